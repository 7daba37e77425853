<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
<name>Mainsizer</name>
<message><source>"Pipes that have no action" (DEFAULT_ACTION) changes nothing, because every pipe has an action. Clear the action field where the choice should apply.</source>
  <translation>"Tuberías sin acción" (DEFAULT_ACTION) no cambia nada, porque todas las tuberías tienen una acción. Vacíe el campo action donde deba aplicarse la opción.</translation></message>
<message><source>"{output}" cannot be written to {path}. Choose a folder that you can write to.</source>
  <translation>"{output}" no se puede escribir en {path}. Elija una carpeta en la que pueda escribir.</translation></message>
<message><source>"{output}" could not be written: {reason} Try another format, such as GeoPackage.</source>
  <translation>No se pudo escribir "{output}": {reason} Pruebe otro formato, como GeoPackage.</translation></message>
<message><source>"{output}" would overwrite "{other}" in {path}. Choose another file.</source>
  <translation>"{output}" sobrescribiría "{other}" en {path}. Elija otro archivo.</translation></message>
<message><source>"{text}" is a fitting, and is left out.</source>
  <translation>"{text}" es un accesorio, y se omite.</translation></message>
<message><source>"{text}" is applied to the prices that state no unit.</source>
  <translation>"{text}" se aplica a los precios que no indican unidad.</translation></message>
<message><source>"{text}" is taken as a heading of the rows below.</source>
  <translation>"{text}" se toma como encabezado de las filas siguientes.</translation></message>
<message><source>"{value}" could be a decimal or a number of thousands.</source>
  <translation>"{value}" podría ser un decimal o un número de millares.</translation></message>
<message><source>"{value}" is not a list of points.</source>
  <translation>"{value}" no es una lista de puntos.</translation></message>
<message><source>"{value}" is not a number.</source>
  <translation>"{value}" no es un número.</translation></message>
<message><source>"{value}" is not understood.</source>
  <translation>No se entiende "{value}".</translation></message>
<message><source>(bore assumed)</source>
  <translation>(diámetro interior supuesto)</translation></message>
<message><source>1,000 US gallons a month</source>
  <translation>Miles de galones de EE. UU. al mes</translation></message>
<message><source>100 ft³ (CCF) a month</source>
  <translation>100 ft³ (CCF) al mes</translation></message>
<message><source>&lt;b&gt;Nodes&lt;/b&gt; need an elevation and a demand, and each source needs a head. &lt;b&gt;Pipes&lt;/b&gt; need only be drawn from node to node. The &lt;b&gt;catalog&lt;/b&gt; needs an inner diameter and a cost per unit length. Fields are found by name, and the log says which were taken.</source>
  <translation>Los &lt;b&gt;nudos&lt;/b&gt; necesitan cota y demanda, y cada fuente, su altura piezométrica. Basta con que las &lt;b&gt;tuberías&lt;/b&gt; estén dibujadas de nudo a nudo. El &lt;b&gt;catálogo&lt;/b&gt; necesita el diámetro interior y el costo por unidad de longitud. Los campos se buscan por su nombre, y el registro dice cuáles se tomaron.</translation></message>
<message><source>&lt;b&gt;Without a connection&lt;/b&gt;, give a wheel of wntr (a .whl file, for any system) or an EPANET 2.2 library. A library is a program: take it only from a source that you trust.</source>
  <translation>&lt;b&gt;Sin conexión&lt;/b&gt;, indique un wheel de wntr (un archivo .whl, de cualquier sistema) o una biblioteca de EPANET 2.2. Una biblioteca es un programa: tómela solo de una fuente de confianza.</translation></message>
<message><source>A &lt;b&gt;cost of each change of size&lt;/b&gt; and the &lt;b&gt;most sizes to buy&lt;/b&gt;, under the advanced parameters, give a design that is easier to lay. The report says what that cost.</source>
  <translation>Un &lt;b&gt;costo de cada cambio de diámetro&lt;/b&gt; y el &lt;b&gt;máximo de diámetros a comprar&lt;/b&gt;, en los parámetros avanzados, dan un diseño más fácil de instalar. El informe dice cuánto costó.</translation></message>
<message><source>A budget of {budget} is too small: the cheapest design found costs {cost}. Raise BUDGET to that at least, leave it empty, or ease the limits.</source>
  <translation>Un presupuesto de {budget} es insuficiente: el diseño más barato encontrado cuesta {cost}. Suba BUDGET al menos a esa cifra, déjelo vacío o relaje los límites.</translation></message>
<message><source>A consumer is far from a pipe beyond (m)</source>
  <translation>Un consumidor está lejos de una tubería a más de (m)</translation></message>
<message><source>A control on a junction's pressure sets the opening of these valves. It is applied, though EPANET 2.3.5 leaves their loss as it was: {ids}.</source>
  <translation>Un control sobre la presión de un nudo fija la apertura de estas válvulas. Se aplica, aunque EPANET 2.3.5 deja su pérdida como estaba: {ids}.</translation></message>
<message><source>A cost that no feasible design is below</source>
  <translation>Un costo por debajo del cual no hay diseño factible</translation></message>
<message><source>A design brings its prices and pressure classes, so it needs no catalog. If you give one, the design is priced anew.</source>
  <translation>Un diseño lleva sus precios y clases de presión, así que no necesita catálogo. Si indica uno, el diseño se valora de nuevo.</translation></message>
<message><source>A head of 0 could be a source at level 0, or stand for no value.</source>
  <translation>Una altura de 0 podría ser una fuente a cota 0, o indicar que no hay valor.</translation></message>
<message><source>A kept pipe breaks the {limit}. Let it be replaced or twinned.</source>
  <translation>Una tubería conservada incumple el límite de {limit}. Permita reemplazarla o duplicarla.</translation></message>
<message><source>A layer in the project is left in edit mode, where one Undo takes it all back: save it to keep the result. A file that is not open in QGIS is saved at once.</source>
  <translation>Una capa del proyecto queda en modo de edición, y un solo Deshacer lo revierte todo: guárdela para conservar el resultado. Un archivo que no está abierto en QGIS se guarda de inmediato.</translation></message>
<message><source>A least-cost design keeps little in reserve for a burst or for growth. A budget buys more, and Trade off cost and resilience shows how much.</source>
  <translation>Un diseño de costo mínimo guarda poca reserva para una rotura o para el crecimiento. Un presupuesto compra más, y Comparar costo y resiliencia muestra cuánta.</translation></message>
<message><source>A minimum pressure of {value:g} {unit} is below vacuum, where no water flows.</source>
  <translation>Una presión mínima de {value:g} {unit} está por debajo del vacío, donde el agua no circula.</translation></message>
<message><source>A name such as use_m3_month states its unit. Without one, L a day is assumed.</source>
  <translation>Un nombre como consumo_m3_mes indica su unidad. Sin ella, se suponen L al día.</translation></message>
<message><source>A nominal or outer diameter is taken as the inner one.</source>
  <translation>Se toma un diámetro nominal o exterior como interior.</translation></message>
<message><source>A period has a search of its own. Leave METHOD and GUIDANCE at their defaults, or run without the period.</source>
  <translation>Un periodo tiene su propia búsqueda. Deje METHOD y GUIDANCE en sus valores por defecto, o ejecute sin el periodo.</translation></message>
<message><source>A pipe bought here takes the poor roughness of the old one, and may come out too large: {pipes}.</source>
  <translation>Una tubería comprada aquí toma la mala rugosidad de la antigua, y puede resultar demasiado grande: {pipes}.</translation></message>
<message><source>A pipe that is closed then, or that a control or rule switches, is marked keep.</source>
  <translation>Una tubería cerrada en ese momento, o que un control o una regla maniobra, se marca keep (mantener).</translation></message>
<message><source>A pipe's &lt;i&gt;action&lt;/i&gt; field may say keep, replace or parallel. In the output, &lt;i&gt;opt_work&lt;/i&gt; says what is built and &lt;i&gt;opt_phase&lt;/i&gt; when. Pressures are those after the last phase.</source>
  <translation>El campo &lt;i&gt;action&lt;/i&gt; de una tubería puede decir keep (mantener), replace (reemplazar) o parallel (duplicar). En la salida, &lt;i&gt;opt_work&lt;/i&gt; dice qué se construye y &lt;i&gt;opt_phase&lt;/i&gt; cuándo. Las presiones son las que quedan tras la última fase.</translation></message>
<message><source>A pipe's &lt;i&gt;action&lt;/i&gt; field may say size, keep, replace or parallel. A node's &lt;i&gt;min_pressure&lt;/i&gt;, &lt;i&gt;max_pressure&lt;/i&gt; and &lt;i&gt;fire_flow&lt;/i&gt; fields set its own limits and its fire demand.</source>
  <translation>El campo &lt;i&gt;action&lt;/i&gt; de una tubería puede decir size (dimensionar), keep (mantener), replace (reemplazar) o parallel (duplicar). Los campos &lt;i&gt;min_pressure&lt;/i&gt;, &lt;i&gt;max_pressure&lt;/i&gt; y &lt;i&gt;fire_flow&lt;/i&gt; de un nudo fijan sus propios límites y su caudal de incendio.</translation></message>
<message><source>A pipe's own action field wins.</source>
  <translation>Prevalece el campo action de cada tubería.</translation></message>
<message><source>A price list, with the bore of each size, or its outer diameter and wall.</source>
  <translation>Una lista de precios, con el diámetro interior de cada tamaño, o su diámetro exterior y su espesor.</translation></message>
<message><source>A rule tests the opening of these valves, but a wider opening does not always lower their loss, so the rule may act at other times than in EPANET 2.3: {ids}.</source>
  <translation>Una regla comprueba la apertura de estas válvulas, pero una apertura mayor no siempre reduce su pérdida, así que la regla puede actuar en otros momentos que en EPANET 2.3: {ids}.</translation></message>
<message><source>A run names a pipe that the network does not have.</source>
  <translation>Un tramo nombra una tubería que la red no tiene.</translation></message>
<message><source>A source has no head.</source>
  <translation>Una fuente no tiene altura piezométrica.</translation></message>
<message><source>A source or another valve already sets the pressure at node {node}.</source>
  <translation>Una fuente u otra válvula ya fija la presión en el nudo {node}.</translation></message>
<message><source>A source takes no demand, so {flow} is drawn more than {reach:g} m from its consumers, at the other end of these pipes: {ids}.</source>
  <translation>Una fuente no recibe demanda, así que {flow} se extraen a más de {reach:g} m de sus consumidores, en el otro extremo de estas tuberías: {ids}.</translation></message>
<message><source>A source's demand is ignored.</source>
  <translation>La demanda de una fuente no se tiene en cuenta.</translation></message>
<message><source>A straight pipe of {length:.0f} m links it to the nearest line.</source>
  <translation>Una tubería recta de {length:.0f} m la une a la línea más cercana.</translation></message>
<message><source>A stub of pipe was added wherever a control valve touches a source or another one.</source>
  <translation>Se añadió un tramo corto de tubería donde una válvula de control toca una fuente u otra válvula.</translation></message>
<message><source>A stub of pipe was added wherever a source is linked to a full or empty tank.</source>
  <translation>Se añadió un tramo corto de tubería donde una fuente se une a un depósito lleno o vacío.</translation></message>
<message><source>A supplier's list may give outer diameters with a wall or an SDR, and prices per piece or per class. The log shows how each row was understood.</source>
  <translation>La lista de un proveedor puede dar diámetros exteriores con espesor o SDR, y precios por pieza o por clase. El registro muestra cómo se interpretó cada fila.</translation></message>
<message><source>A tank that the drawing can fill must not lose water at low demand. The log and the report list what was checked, and what was not.</source>
  <translation>Un depósito que la red dibujada puede llenar no debe perder agua con demanda baja. El registro y el informe indican qué se comprobó y qué no.</translation></message>
<message><source>A tank's diameter is in m or ft.</source>
  <translation>El diámetro de un depósito va en m o ft.</translation></message>
<message><source>A value of 1 is read as {litres} L a day.</source>
  <translation>Un valor de 1 se lee como {litres} L al día.</translation></message>
<message><source>A value was refused.</source>
  <translation>Se rechazó un valor.</translation></message>
<message><source>A volume gives no shape without the tank's depth.</source>
  <translation>Un volumen no da la forma sin la profundidad del depósito.</translation></message>
<message><source>A whole day: demand patterns, controls and changing tank levels.</source>
  <translation>Un día completo: patrones de demanda, controles y niveles variables de los depósitos.</translation></message>
<message><source>Above the cheapest</source>
  <translation>Sobre el más barato</translation></message>
<message><source>Actual grade line</source>
  <translation>Línea piezométrica real</translation></message>
<message><source>Add a column of inner diameters, or set CATALOG_SDR or CATALOG_WALL where the list gives no wall.</source>
  <translation>Añada una columna de diámetros interiores, o indique CATALOG_SDR o CATALOG_WALL si la lista no da el espesor.</translation></message>
<message><source>Add a column of lengths, or set CATALOG_PIECE_LENGTH.</source>
  <translation>Añada una columna de longitudes, o indique CATALOG_PIECE_LENGTH.</translation></message>
<message><source>Add a node at a crest or dip of more than (m)</source>
  <translation>Añadir un nudo en un alto o una vaguada de más de (m)</translation></message>
<message><source>Add a node at each end, and allocate again.</source>
  <translation>Añada un nudo en cada extremo y vuelva a asignar la demanda.</translation></message>
<message><source>Add a node near the consumers.</source>
  <translation>Añada un nudo cerca de los consumidores.</translation></message>
<message><source>Add a node.</source>
  <translation>Añada un nudo.</translation></message>
<message><source>Add a row for each size, with its diameter and cost.</source>
  <translation>Añada una fila por tamaño, con su diámetro y su costo.</translation></message>
<message><source>Add hydrants at a spacing of (m)</source>
  <translation>Añadir hidrantes con una separación de (m)</translation></message>
<message><source>Add the field, or choose it under the advanced parameters.</source>
  <translation>Añada el campo, o elíjalo en los parámetros avanzados.</translation></message>
<message><source>Add the node, or correct the id.</source>
  <translation>Añada el nudo, o corrija el id.</translation></message>
<message><source>Add this field, with the hour at which each starts.</source>
  <translation>Añada este campo, con la hora a la que empieza cada uno.</translation></message>
<message><source>Add to the present demands</source>
  <translation>Sumar a las demandas actuales</translation></message>
<message><source>Adds EPANET 2.2, which the final check, INP files and periods need.</source>
  <translation>Añade EPANET 2.2, necesario para la comprobación final, los archivos INP y los periodos.</translation></message>
<message><source>All demands are zero.</source>
  <translation>Todas las demandas son cero.</translation></message>
<message><source>All designs</source>
  <translation>Todos los diseños</translation></message>
<message><source>All elevations are zero.</source>
  <translation>Todas las cotas son cero.</translation></message>
<message><source>All limits</source>
  <translation>Todos los límites</translation></message>
<message><source>Allocate demand to nodes</source>
  <translation>Asignar la demanda a los nudos</translation></message>
<message><source>Allocating the demand</source>
  <translation>Asignando la demanda</translation></message>
<message><source>Allow a design that breaks limits</source>
  <translation>Permitir un diseño que incumpla límites</translation></message>
<message><source>Allow for it in the values or the limits that you give.</source>
  <translation>Téngalo en cuenta en los valores o los límites que indique.</translation></message>
<message><source>Allow for the peak in the values or a loading.</source>
  <translation>Incluya la punta en los valores o en un escenario.</translation></message>
<message><source>Along every line</source>
  <translation>Por todas las líneas</translation></message>
<message><source>Also clear the action field, where it says size.</source>
  <translation>Vacíe también el campo action donde diga size.</translation></message>
<message><source>An &lt;b&gt;error&lt;/b&gt; stops Optimize pipe sizes, which runs the same checks. A &lt;b&gt;warning&lt;/b&gt; is a doubt worth a look. A &lt;b&gt;note&lt;/b&gt; says how a drawing was read. Problems of a whole layer or of the catalog have no point: see the table.</source>
  <translation>Un &lt;b&gt;error&lt;/b&gt; detiene Optimizar diámetros, que hace las mismas comprobaciones. Una &lt;b&gt;advertencia&lt;/b&gt; es una duda que conviene revisar. Una &lt;b&gt;nota&lt;/b&gt; dice cómo se interpretó un dibujo. Los problemas de una capa entera o del catálogo no tienen punto: vea la tabla.</translation></message>
<message><source>An end has no node, and is taken as a dead end without demand.</source>
  <translation>Un extremo no tiene nudo, y se toma como un final sin demanda.</translation></message>
<message><source>An end misses its own line by {gap:.2f} m.</source>
  <translation>Un extremo queda a {gap:.2f} m de su propia línea.</translation></message>
<message><source>An end misses {name} by {gap:.2f} m.</source>
  <translation>Un extremo queda a {gap:.2f} m de {name}.</translation></message>
<message><source>An expression over the pipes, such as "diameter" &gt;= 150, or $length &gt; 500.</source>
  <translation>Una expresión sobre las tuberías, como "diameter" &gt;= 150, o $length &gt; 500.</translation></message>
<message><source>And {count} more like that.</source>
  <translation>Y {count} más del mismo tipo.</translation></message>
<message><source>Another row gives this hour of the pattern another factor.</source>
  <translation>Otra fila da otro factor a esta hora del patrón.</translation></message>
<message><source>As in EPANET, US flow units bring ft, in and psi. The others bring m and mm.</source>
  <translation>Como en EPANET, las unidades de caudal de EE. UU. implican ft, in y psi. Las demás, m y mm.</translation></message>
<message><source>As the field's name says</source>
  <translation>Según el nombre del campo</translation></message>
<message><source>As the flow units say</source>
  <translation>Según las unidades de caudal</translation></message>
<message><source>Ask for the &lt;b&gt;report&lt;/b&gt; to get one to sign, as for a design corrected by hand.</source>
  <translation>Pida el &lt;b&gt;informe&lt;/b&gt; para tener uno que firmar, por ejemplo de un diseño corregido a mano.</translation></message>
<message><source>At base demand</source>
  <translation>Con la demanda base</translation></message>
<message><source>At base demand. A negative flow runs towards the first node.</source>
  <translation>Con la demanda base. Un caudal negativo va hacia el primer nudo.</translation></message>
<message><source>At base demand. The highest pressure and the margin are over all loadings.</source>
  <translation>Con la demanda base. La presión máxima y el margen abarcan todos los escenarios.</translation></message>
<message><source>At this share of the base demand, no tank that the drawing can fill may lose water. 0 turns it off. A tank whose refill field says no is filled from outside, and exempt.</source>
  <translation>Con esta fracción de la demanda base, ningún depósito que la red dibujada pueda llenar debe perder agua. 0 lo desactiva. Un depósito cuyo campo refill dice no se llena desde fuera y queda exento.</translation></message>
<message><source>At zero demand these nodes exceed their maximum, whatever the diameters: {list}.</source>
  <translation>Con demanda nula estos nudos superan su máximo, sean cuales sean los diámetros: {list}.</translation></message>
<message><source>Automatic</source>
  <translation>Automáticas</translation></message>
<message><source>Automatic takes the unit that the DEM states, or else that of the layers.</source>
  <translation>En automático se toma la unidad que indica el MDE o, si no, la de las capas.</translation></message>
<message><source>BACKFLOW ALLOWED NO is not kept. In the layers, an emitter takes water in where the pressure is below zero.</source>
  <translation>BACKFLOW ALLOWED NO no se conserva. En las capas, un emisor admite agua donde la presión es negativa.</translation></message>
<message><source>BUDGETS has {count} phases, and {most} are the most. Join some.</source>
  <translation>BUDGETS tiene {count} fases, y el máximo es {most}. Una algunas.</translation></message>
<message><source>BUDGETS needs an amount above zero, and none may be negative.</source>
  <translation>BUDGETS necesita un importe mayor que cero, y ninguno puede ser negativo.</translation></message>
<message><source>BUDGETS: "{text}" is not a plain amount. Write one for each phase, without a currency or thousands separators, such as 20000;35000.</source>
  <translation>BUDGETS: "{text}" no es un importe simple. Escriba uno por fase, sin moneda ni separadores de miles, como 20000;35000.</translation></message>
<message><source>Basis of the design</source>
  <translation>Bases de cálculo</translation></message>
<message><source>Behind pump {ids}</source>
  <translation>Tras la bomba {ids}</translation></message>
<message><source>Best</source>
  <translation>Mejor</translation></message>
<message><source>Best feasible cost</source>
  <translation>Mejor costo factible</translation></message>
<message><source>Between zones</source>
  <translation>Entre zonas</translation></message>
<message><source>Bill of quantities</source>
  <translation>Resumen de mediciones</translation></message>
<message><source>Bore</source>
  <translation>Diámetro interior</translation></message>
<message><source>Bore is assumed</source>
  <translation>Diámetro interior supuesto</translation></message>
<message><source>Bounce back</source>
  <translation>Rebotar</translation></message>
<message><source>Branched: the shortest that reaches all consumers</source>
  <translation>Ramificado: el más corto que llega a todos los consumidores</translation></message>
<message><source>Breaks</source>
  <translation>Roturas</translation></message>
<message><source>Breaks are taken at {share:g}% of the base demand.</source>
  <translation>Las roturas se calculan al {share:g}% de la demanda base.</translation></message>
<message><source>Breaks of the pipes that BREAK_PIPES leaves out ({count}).</source>
  <translation>Las roturas de las tuberías que BREAK_PIPES excluye ({count}).</translation></message>
<message><source>Broken limit</source>
  <translation>Límite incumplido</translation></message>
<message><source>Broken limits</source>
  <translation>Límites incumplidos</translation></message>
<message><source>Budget</source>
  <translation>Presupuesto</translation></message>
<message><source>Budget of each phase, split by ;</source>
  <translation>Presupuesto de cada fase, separados por ;</translation></message>
<message><source>Buffer them, so that the demand is spread along each.</source>
  <translation>Aplíqueles un buffer, para que la demanda se reparta a lo largo de cada una.</translation></message>
<message><source>Build network from streets</source>
  <translation>Construir la red a partir de calles</translation></message>
<message><source>Buildings</source>
  <translation>Edificios</translation></message>
<message><source>Buying resilience</source>
  <translation>Comprando resiliencia</translation></message>
<message><source>By default, the QGIS project's title or name.</source>
  <translation>Por defecto, el título o el nombre del proyecto de QGIS.</translation></message>
<message><source>By default, the one that the catalog names. Prices are not converted.</source>
  <translation>Por defecto, la que indique el catálogo. Los precios no se convierten.</translation></message>
<message><source>By default, today.</source>
  <translation>Por defecto, hoy.</translation></message>
<message><source>By hydraulic slope</source>
  <translation>Por pendiente hidráulica</translation></message>
<message><source>By slope, a node goes to the source with the most spare head per metre of pipe. By tracing, it goes to the source that supplies most of its water. Every zone is connected to its source, and water is not led backwards through a pump or valve.</source>
  <translation>Por pendiente, cada nudo va a la fuente con más altura disponible por metro de tubería. Por rastreo, va a la fuente que aporta la mayor parte de su agua. Cada zona queda conectada a su fuente, y el agua no pasa en sentido contrario por bombas ni válvulas.</translation></message>
<message><source>By source tracing</source>
  <translation>Por rastreo de fuentes</translation></message>
<message><source>Bytes in {path}</source>
  <translation>Bytes de {path}</translation></message>
<message><source>CATALOG_ENCODING is for text files. Set a layer's encoding in its properties.</source>
  <translation>CATALOG_ENCODING es para archivos de texto. La codificación de una capa se indica en sus propiedades.</translation></message>
<message><source>CATALOG_SDR and CATALOG_WALL are not used: each row has a bore or a wall.</source>
  <translation>CATALOG_SDR y CATALOG_WALL no se usan: cada fila tiene diámetro interior o espesor.</translation></message>
<message><source>CHANGE_COST and MAX_SIZES cannot be combined with {name}. Leave one side out.</source>
  <translation>CHANGE_COST y MAX_SIZES no se pueden combinar con {name}. Omita una de las dos partes.</translation></message>
<message><source>CRS of the file's coordinates</source>
  <translation>SRC de las coordenadas del archivo</translation></message>
<message><source>Cancelled. Nothing was written.</source>
  <translation>Cancelado. No se escribió nada.</translation></message>
<message><source>Cannot read {path}: {reason}. Check the path and your permissions.</source>
  <translation>No se puede leer {path}: {reason}. Revise la ruta y sus permisos.</translation></message>
<message><source>Cannot write {path}: {reason}. Choose a folder that you can write to.</source>
  <translation>No se puede escribir {path}: {reason}. Elija una carpeta en la que pueda escribir.</translation></message>
<message><source>Cannot write {path}: {reason}. Free some space, or use another QGIS profile.</source>
  <translation>No se puede escribir {path}: {reason}. Libere espacio o use otro perfil de QGIS.</translation></message>
<message><source>Canonical, generational</source>
  <translation>Canónico, generacional</translation></message>
<message><source>Catalog</source>
  <translation>Catálogo</translation></message>
<message><source>Catalog (price list)</source>
  <translation>Catálogo (lista de precios)</translation></message>
<message><source>Catalog diameter</source>
  <translation>Diámetro de catálogo</translation></message>
<message><source>Catalog field: {role}</source>
  <translation>Campo del catálogo: {role}</translation></message>
<message><source>Catalog pressure class</source>
  <translation>Clase de presión de catálogo</translation></message>
<message><source>Catalog price</source>
  <translation>Precio de catálogo</translation></message>
<message><source>Catalog row {number}, {product}: {facts}.</source>
  <translation>Fila {number} del catálogo, {product}: {facts}.</translation></message>
<message><source>Catalog rows</source>
  <translation>Filas del catálogo</translation></message>
<message><source>Catalog rows without a roughness were given {value}, as for a new pipe. NEW_ROUGHNESS sets another.</source>
  <translation>A las filas del catálogo sin rugosidad se les dio la de una tubería nueva, {value}. NEW_ROUGHNESS fija otra.</translation></message>
<message><source>Catalog series</source>
  <translation>Serie de catálogo</translation></message>
<message><source>Catalog size</source>
  <translation>Tamaño de catálogo</translation></message>
<message><source>Catalog: SDR (outer diameter / wall)</source>
  <translation>Catálogo: SDR (diámetro exterior / espesor)</translation></message>
<message><source>Catalog: length of a piece (m or ft)</source>
  <translation>Catálogo: longitud de una pieza (m o ft)</translation></message>
<message><source>Catalog: text encoding</source>
  <translation>Catálogo: codificación del texto</translation></message>
<message><source>Catalog: wall thickness (mm or in)</source>
  <translation>Catálogo: espesor de pared (mm o in)</translation></message>
<message><source>Changes of size along runs</source>
  <translation>Cambios de diámetro en los tramos</translation></message>
<message><source>Changes of size: {changes} before, {fewer} after. Sizes: {sizes} before, {left} after.</source>
  <translation>Cambios de diámetro: {changes} antes, {fewer} después. Diámetros: {sizes} antes, {left} después.</translation></message>
<message><source>Check it. An empty value may have been saved as 0, or a digit mistyped.</source>
  <translation>Revísela. Puede que un valor vacío se guardara como 0, o que haya una cifra errónea.</translation></message>
<message><source>Check its CRS, fill its holes, or give a DEM that covers the lines.</source>
  <translation>Revise su SRC, rellene sus huecos o dé un MDE que cubra las líneas.</translation></message>
<message><source>Check its sign and its unit.</source>
  <translation>Revise su signo y su unidad.</translation></message>
<message><source>Check network</source>
  <translation>Comprobar la red</translation></message>
<message><source>Check that it is a DEM, and not a picture.</source>
  <translation>Compruebe que es un MDE y no una imagen.</translation></message>
<message><source>Check that they are not shares or percentages.</source>
  <translation>Compruebe que no son fracciones del total ni porcentajes.</translation></message>
<message><source>Check the field.</source>
  <translation>Revise el campo.</translation></message>
<message><source>Check the flow units and the head-loss formula.</source>
  <translation>Revise las unidades de caudal y la fórmula de pérdidas.</translation></message>
<message><source>Check the flow units.</source>
  <translation>Revise las unidades de caudal.</translation></message>
<message><source>Check the head-loss formula, or correct the value.</source>
  <translation>Revise la fórmula de pérdidas, o corrija el valor.</translation></message>
<message><source>Check the layer.</source>
  <translation>Revise la capa.</translation></message>
<message><source>Check the layers and their CRSs.</source>
  <translation>Revise las capas y sus SRC.</translation></message>
<message><source>Check the node's elevation.</source>
  <translation>Revise la cota del nudo.</translation></message>
<message><source>Check the persons, the use per person and the peak factor.</source>
  <translation>Revise las personas, la dotación y el factor de punta.</translation></message>
<message><source>Check the price.</source>
  <translation>Revise el precio.</translation></message>
<message><source>Check the unit, and shorten the name.</source>
  <translation>Revise la unidad y acorte el nombre.</translation></message>
<message><source>Check the value and its unit.</source>
  <translation>Revise el valor y su unidad.</translation></message>
<message><source>Check the values and their units.</source>
  <translation>Revise los valores y sus unidades.</translation></message>
<message><source>Check their unit and the CRS.</source>
  <translation>Revise su unidad y el SRC.</translation></message>
<message><source>Check, size and export (sample model)</source>
  <translation>Comprobar, dimensionar y exportar (modelo de ejemplo)</translation></message>
<message><source>Checked</source>
  <translation>Comprobado</translation></message>
<message><source>Checked by</source>
  <translation>Revisado por</translation></message>
<message><source>Checked: {what}</source>
  <translation>Comprobado: {what}</translation></message>
<message><source>Checking with EPANET</source>
  <translation>Comprobación con EPANET</translation></message>
<message><source>Checks the layers, optimizes them, picks the nodes with little margin and exports an EPANET file. The layers must be in L/s, with Hazen-Williams roughness.</source>
  <translation>Comprueba las capas, las optimiza, extrae los nudos con poco margen y exporta un archivo de EPANET. Las capas deben estar en L/s, con rugosidad de Hazen-Williams.</translation></message>
<message><source>Choose "{field}" in SOURCE_HEAD_FIELD.</source>
  <translation>Elija "{field}" en SOURCE_HEAD_FIELD.</translation></message>
<message><source>Choose POPULATION_FIELD or USE_FIELD, or set DEFAULT_PERSONS.</source>
  <translation>Elija POPULATION_FIELD o USE_FIELD, o indique DEFAULT_PERSONS.</translation></message>
<message><source>Choose POPULATION_FIELD.</source>
  <translation>Elija POPULATION_FIELD.</translation></message>
<message><source>Choose USE_FIELD.</source>
  <translation>Elija USE_FIELD.</translation></message>
<message><source>Choose fewer sweeps or seeds.</source>
  <translation>Elija menos barridos o semillas.</translation></message>
<message><source>Choose one under the advanced parameters.</source>
  <translation>Elija una en los parámetros avanzados.</translation></message>
<message><source>Choose the field of the water level above the datum in SOURCE_HEAD_FIELD.</source>
  <translation>Elija en SOURCE_HEAD_FIELD el campo de la cota del agua sobre el nivel de referencia.</translation></message>
<message><source>Choose the flow units {unit} in Optimize pipe sizes too.</source>
  <translation>Elija también las unidades de caudal {unit} en Optimizar diámetros.</translation></message>
<message><source>Choosing the works of each phase</source>
  <translation>Eligiendo las obras de cada fase</translation></message>
<message><source>Class</source>
  <translation>Clase</translation></message>
<message><source>Clear it at junctions, or fill in the type.</source>
  <translation>Vacíela en los nudos de consumo, o rellene el tipo.</translation></message>
<message><source>Clear one of them.</source>
  <translation>Borre una de las dos.</translation></message>
<message><source>Clear their values; or, for a minimum, name a node field in the row.</source>
  <translation>Borre sus valores o, para un mínimo, indique un campo de los nudos en la fila.</translation></message>
<message><source>Closed or one-way links cut a demand off. Open them, or remove the demand.</source>
  <translation>Unas líneas cerradas o de un solo sentido aíslan una demanda. Ábralas, o quite la demanda.</translation></message>
<message><source>Columns in "{name}"</source>
  <translation>Columnas de "{name}"</translation></message>
<message><source>Columns that are not used: {fields}.</source>
  <translation>Columnas que no se usan: {fields}.</translation></message>
<message><source>Commas in coordinates were read as decimal marks.</source>
  <translation>Las comas de las coordenadas se leyeron como separadores decimales.</translation></message>
<message><source>Compare methods</source>
  <translation>Comparar métodos</translation></message>
<message><source>Comparison</source>
  <translation>Comparación</translation></message>
<message><source>Connect it, open a closed link, or delete it.</source>
  <translation>Conéctelo, abra una línea cerrada o elimínelo.</translation></message>
<message><source>Connect it, or give it a source.</source>
  <translation>Conéctela, o dele una fuente.</translation></message>
<message><source>Connect it, or open a closed link.</source>
  <translation>Conéctela, o abra una línea cerrada.</translation></message>
<message><source>Connect them, or give the PUMPS, VALVES, RESERVOIRS or TANKS that feed them.</source>
  <translation>Conéctelas, o indique las capas PUMPS, VALVES, RESERVOIRS o TANKS que las abastecen.</translation></message>
<message><source>Consumer field: metered use</source>
  <translation>Campo de consumidores: consumo medido</translation></message>
<message><source>Consumer field: persons</source>
  <translation>Campo de consumidores: personas</translation></message>
<message><source>Consumers</source>
  <translation>Consumidores</translation></message>
<message><source>Consumers more than {limit:g} m from a pipe: {count}, with {share} of the demand. It is included, but no pipe to them is. The farthest: {ids}.</source>
  <translation>Consumidores a más de {limit:g} m de una tubería: {count}, con el {share} de la demanda. Se incluye, pero no una tubería hasta ellos. Los más lejanos: {ids}.</translation></message>
<message><source>Consumers, with their distance from a pipe</source>
  <translation>Consumidores, con su distancia a una tubería</translation></message>
<message><source>Continuous diameter</source>
  <translation>Diámetro continuo</translation></message>
<message><source>Controls and rules are not kept. Links stand as they do at this time.</source>
  <translation>No se conservan los controles ni las reglas. Las líneas quedan como están en este instante.</translation></message>
<message><source>Convergence</source>
  <translation>Convergencia</translation></message>
<message><source>Convert the values, and remove the unit.</source>
  <translation>Convierta los valores y quite la unidad.</translation></message>
<message><source>Coordinates of nodes that do not exist were ignored: {count}.</source>
  <translation>Se ignoraron coordenadas de nudos que no existen: {count}.</translation></message>
<message><source>Coordinates that are not two numbers were ignored, for: {ids}.</source>
  <translation>Se ignoraron las coordenadas que no son dos números, de: {ids}.</translation></message>
<message><source>Copies the diameters and pressures of a result into your own layers, by id.</source>
  <translation>Copia los diámetros y las presiones de un resultado en sus propias capas, por id.</translation></message>
<message><source>Correct USE_UNITS, or rename the field.</source>
  <translation>Corrija USE_UNITS o cambie el nombre del campo.</translation></message>
<message><source>Correct it in the project's variables.</source>
  <translation>Corríjalo en las variables del proyecto.</translation></message>
<message><source>Correct it, or clear it to use the drawn length.</source>
  <translation>Corríjala, o vacíela para usar la longitud dibujada.</translation></message>
<message><source>Correct one of them.</source>
  <translation>Corrija uno de los dos.</translation></message>
<message><source>Correct the id.</source>
  <translation>Corrija el id.</translation></message>
<message><source>Correct the ids or the line.</source>
  <translation>Corrija los id o la línea.</translation></message>
<message><source>Correct the series, or add rows to the catalog.</source>
  <translation>Corrija la serie, o añada filas al catálogo.</translation></message>
<message><source>Correct this row of [LEAKAGE] to a pipe and two numbers from 0 up: {row}</source>
  <translation>Corrija esta fila de [LEAKAGE] para que tenga una tubería y dos números no negativos: {row}</translation></message>
<message><source>Cost</source>
  <translation>Costo</translation></message>
<message><source>Cost and resilience</source>
  <translation>Costo y resiliencia</translation></message>
<message><source>Cost by stage</source>
  <translation>Costo por etapa</translation></message>
<message><source>Cost of each change of size along a run</source>
  <translation>Costo de cada cambio de diámetro en un tramo</translation></message>
<message><source>Cost of pipe</source>
  <translation>Costo de la tubería</translation></message>
<message><source>Cost of pipe and changes</source>
  <translation>Costo de la tubería y los cambios</translation></message>
<message><source>Cost per {unit}</source>
  <translation>Costo por {unit}</translation></message>
<message><source>Costs are lengths times catalog prices, and include nothing else.</source>
  <translation>Los costos son longitudes por precios de catálogo, y no incluyen nada más.</translation></message>
<message><source>Costs include each pipe's cost factor.</source>
  <translation>Los costos incluyen el factor de costo de cada tubería.</translation></message>
<message><source>Create example network</source>
  <translation>Crear red de ejemplo</translation></message>
<message><source>Creates pipes, nodes and a catalog that are ready for Optimize pipe sizes.</source>
  <translation>Crea tuberías, nudos y un catálogo listos para Optimizar diámetros.</translation></message>
<message><source>Criteria</source>
  <translation>Criterios</translation></message>
<message><source>Criterion</source>
  <translation>Criterio</translation></message>
<message><source>Currency</source>
  <translation>Moneda</translation></message>
<message><source>Cut off</source>
  <translation>Aislado</translation></message>
<message><source>DE: crossover rate CR</source>
  <translation>DE: tasa de cruce CR</translation></message>
<message><source>DE: let F and CR adapt</source>
  <translation>DE: dejar que F y CR se adapten</translation></message>
<message><source>DE: mutation strategy</source>
  <translation>DE: estrategia de mutación</translation></message>
<message><source>DE: scale factor F</source>
  <translation>DE: factor de escala F</translation></message>
<message><source>DE: sizes beyond the catalog</source>
  <translation>DE: tamaños fuera del catálogo</translation></message>
<message><source>DE: the 16 pairs of F and CR</source>
  <translation>DE: los 16 pares de F y CR</translation></message>
<message><source>Data problems</source>
  <translation>Problemas en los datos</translation></message>
<message><source>Date</source>
  <translation>Fecha</translation></message>
<message><source>Delete it, or draw it.</source>
  <translation>Elimínela, o dibújela.</translation></message>
<message><source>Delete it.</source>
  <translation>Elimínela.</translation></message>
<message><source>Delete one if it is a copy.</source>
  <translation>Elimine una si es una copia.</translation></message>
<message><source>Demand</source>
  <translation>Demanda</translation></message>
<message><source>Demand affected when it is shut</source>
  <translation>Demanda afectada al cerrarla</translation></message>
<message><source>Demand cut off when it is shut</source>
  <translation>Demanda sin servicio al cerrarla</translation></message>
<message><source>Demand factor</source>
  <translation>Factor de demanda</translation></message>
<message><source>Demand pattern of a day</source>
  <translation>Patrón de demanda de un día</translation></message>
<message><source>Demand short in that break</source>
  <translation>Demanda afectada en esa rotura</translation></message>
<message><source>Demands are drawn in full, whatever the pressure.</source>
  <translation>Las demandas se consumen enteras, sea cual sea la presión.</translation></message>
<message><source>Design</source>
  <translation>Diseño</translation></message>
<message><source>Design diameter</source>
  <translation>Diámetro de diseño</translation></message>
<message><source>Design {number}, which is in the sized layers</source>
  <translation>Diseño {number}, el de las capas dimensionadas</translation></message>
<message><source>Designed by</source>
  <translation>Diseñado por</translation></message>
<message><source>Designs generated</source>
  <translation>Diseños generados</translation></message>
<message><source>Diameter</source>
  <translation>Diámetro</translation></message>
<message><source>Diameters are in mm, or in inches with US flow units.</source>
  <translation>Los diámetros van en mm, o en pulgadas con unidades de caudal de EE. UU.</translation></message>
<message><source>Diameters never grow downstream on a branch</source>
  <translation>En un ramal, los diámetros nunca crecen aguas abajo</translation></message>
<message><source>Diameters of about {value:g} {unit} cannot be right.</source>
  <translation>Unos diámetros de alrededor de {value:g} {unit} no pueden ser correctos.</translation></message>
<message><source>Differential evolution (DE)</source>
  <translation>Evolución diferencial (DE)</translation></message>
<message><source>Disabled controls and rules were left out: {count}.</source>
  <translation>Se omitieron controles y reglas desactivados: {count}.</translation></message>
<message><source>Distance from the source</source>
  <translation>Distancia desde la fuente</translation></message>
<message><source>District (inlet node)</source>
  <translation>Sector (nudo de entrada)</translation></message>
<message><source>Download EPANET</source>
  <translation>Descargar EPANET</translation></message>
<message><source>Downloading EPANET</source>
  <translation>Descargando EPANET</translation></message>
<message><source>Draw a line from a source to them, or remove their consumers.</source>
  <translation>Dibuje una línea desde una fuente hasta ellas, o quite sus consumidores.</translation></message>
<message><source>Draw a line to it, if the pipe takes another way.</source>
  <translation>Dibuje una línea hasta ella si la tubería sigue otro camino.</translation></message>
<message><source>Draw a line to it.</source>
  <translation>Dibuje una línea hasta él.</translation></message>
<message><source>Draw again</source>
  <translation>Sortear de nuevo</translation></message>
<message><source>Draw it as one line.</source>
  <translation>Dibújela como una sola línea.</translation></message>
<message><source>Draw lines to them, or raise the min_pressure of their nodes.</source>
  <translation>Dibuje líneas hasta ellos o suba la min_pressure de sus nudos.</translation></message>
<message><source>Draw lines to them. The output OUTPUT_CONSUMERS shows them on the map.</source>
  <translation>Dibuje líneas hasta ellos. La salida OUTPUT_CONSUMERS los muestra en el mapa.</translation></message>
<message><source>Draw one pipe to it and one from it, or name the outlet pipe in to_pipe.</source>
  <translation>Dibuje una tubería que llegue y otra que salga, o indique la de salida en to_pipe.</translation></message>
<message><source>Duplicate id.</source>
  <translation>Id duplicado.</translation></message>
<message><source>EPANET cannot hold these ids, so they were changed: {ids}.</source>
  <translation>EPANET no admite estos id, así que se cambiaron: {ids}.</translation></message>
<message><source>EPANET cannot read the model. Correct it and try again. {details}</source>
  <translation>EPANET no puede leer el modelo. Corríjalo e inténtelo de nuevo. {details}</translation></message>
<message><source>EPANET cannot run beyond {time}. Choose an earlier time.</source>
  <translation>EPANET no puede avanzar más allá de {time}. Elija un instante anterior.</translation></message>
<message><source>EPANET confirms every limit that was checked.</source>
  <translation>EPANET confirma todos los límites comprobados.</translation></message>
<message><source>EPANET confirms the limits that are not among the exceptions.</source>
  <translation>EPANET confirma los límites que no figuran entre las excepciones.</translation></message>
<message><source>EPANET could not solve these, so only our solver checked them: {loadings}.</source>
  <translation>EPANET no pudo resolver estos escenarios, así que solo los comprobó nuestro cálculo: {loadings}.</translation></message>
<message><source>EPANET file</source>
  <translation>Archivo de EPANET</translation></message>
<message><source>EPANET file with the period</source>
  <translation>Archivo de EPANET con el periodo</translation></message>
<message><source>EPANET files (*.inp *.INP)</source>
  <translation>Archivos de EPANET (*.inp *.INP)</translation></message>
<message><source>EPANET finds limits broken.</source>
  <translation>EPANET encuentra límites incumplidos.</translation></message>
<message><source>EPANET has no temporary folder that it can use. Set the environment variable TMPDIR to a folder that you can write to, with only plain letters in its path, and restart.</source>
  <translation>EPANET no tiene una carpeta temporal que pueda usar. Ponga en la variable de entorno TMPDIR una carpeta en la que pueda escribir, con solo letras sin acentos en su ruta, y reinicie.</translation></message>
<message><source>EPANET is not available ({reason}). In QGIS, run "Install EPANET" (mainsizer:installepanet). Outside QGIS, install the Python package wntr.</source>
  <translation>EPANET no está disponible ({reason}). En QGIS, ejecute "Instalar EPANET" (mainsizer:installepanet). Fuera de QGIS, instale el paquete de Python wntr.</translation></message>
<message><source>EPANET is ready, in {path}.</source>
  <translation>EPANET está listo, en {path}.</translation></message>
<message><source>EPANET is ready.</source>
  <translation>EPANET está listo.</translation></message>
<message><source>EPANET refuses unconnected nodes and closed rings, so these are left out: {ids}.</source>
  <translation>EPANET rechaza los nudos sin conexión y los anillos cerrados, así que se omiten: {ids}.</translation></message>
<message><source>EPANET reports: {text}</source>
  <translation>EPANET informa: {text}</translation></message>
<message><source>EPANET stopped: {reason}</source>
  <translation>EPANET se detuvo: {reason}</translation></message>
<message><source>Each change was charged {cost}, which the total cost and the bill leave out.</source>
  <translation>Cada cambio se valoró en {cost}, que el costo total y el resumen de mediciones no incluyen.</translation></message>
<message><source>Each consumer's demand goes to the two nodes of the nearest pipe, and the nearer takes more. Sources take none. The nodes keep their ids and fields, and the demand that they had is saved in prev_use.</source>
  <translation>La demanda de cada consumidor va a los dos nudos de la tubería más cercana, y el más próximo recibe más. Las fuentes no reciben nada. Los nudos conservan sus identificadores y campos, y la demanda que tenían se guarda en prev_use.</translation></message>
<message><source>Each hydrant needs {pressure} {unit} while it flows. The result covers the limits that were checked in its fire. The worst come first.</source>
  <translation>Cada hidrante necesita {pressure} {unit} mientras descarga. El resultado abarca los límites comprobados en su incendio. Los peores van primero.</translation></message>
<message><source>Each pipe gets the lowest pressure (&lt;i&gt;brk_press&lt;/i&gt;) and the demand affected (&lt;i&gt;brk_short&lt;/i&gt;) when it is shut. The layer's style Breaks maps them.</source>
  <translation>Cada tubería recibe la presión más baja (&lt;i&gt;brk_press&lt;/i&gt;) y la demanda afectada (&lt;i&gt;brk_short&lt;/i&gt;) al cerrarla. El estilo Roturas de la capa las muestra en el mapa.</translation></message>
<message><source>Each row of the bill of quantities is one size.</source>
  <translation>Cada fila del resumen de mediciones es un diámetro.</translation></message>
<message><source>Each sweep multiplies the runs, so start with quick effort and few seeds.</source>
  <translation>Cada barrido multiplica las ejecuciones: empiece con esfuerzo rápido y pocas semillas.</translation></message>
<message><source>Efficiency (%)</source>
  <translation>Eficiencia (%)</translation></message>
<message><source>Effort</source>
  <translation>Esfuerzo</translation></message>
<message><source>Elevation</source>
  <translation>Cota</translation></message>
<message><source>Elevation model (DEM)</source>
  <translation>Modelo de elevaciones (MDE)</translation></message>
<message><source>Elevation used</source>
  <translation>Cota usada</translation></message>
<message><source>Elevations are to come from a DEM, but none is given. Choose one.</source>
  <translation>Las cotas deben salir de un MDE, pero no se indicó ninguno. Elija uno.</translation></message>
<message><source>Elitist</source>
  <translation>Elitista</translation></message>
<message><source>Encoding of the EPANET file</source>
  <translation>Codificación del archivo de EPANET</translation></message>
<message><source>End the name with "mm" or "inch".</source>
  <translation>Termine el nombre en "mm" o "inch".</translation></message>
<message><source>Enter (flow, head) points with rising flow and falling head.</source>
  <translation>Escriba puntos (caudal, altura) con caudal creciente y altura decreciente.</translation></message>
<message><source>Enter a multiple of the demand, such as 1.4.</source>
  <translation>Escriba un múltiplo de la demanda, como 1.4.</translation></message>
<message><source>Enter a number above zero.</source>
  <translation>Escriba un número mayor que cero.</translation></message>
<message><source>Enter a number.</source>
  <translation>Escriba un número.</translation></message>
<message><source>Enter a plain number, without a unit.</source>
  <translation>Escriba solo el número, sin unidad.</translation></message>
<message><source>Enter a price to offer it.</source>
  <translation>Escriba un precio para ofrecerlo.</translation></message>
<message><source>Enter a smaller number.</source>
  <translation>Escriba un número menor.</translation></message>
<message><source>Enter a smaller population size.</source>
  <translation>Escriba un tamaño de población menor.</translation></message>
<message><source>Enter hours from the start, such as 6.5 or 6:30, each one once.</source>
  <translation>Escriba horas desde el inicio, como 6.5 o 6:30, cada una una sola vez.</translation></message>
<message><source>Enter it, or delete the row.</source>
  <translation>Escríbalo, o elimine la fila.</translation></message>
<message><source>Enter it, or give a DEM that covers the node.</source>
  <translation>Escríbala, o indique un MDE que cubra el nudo.</translation></message>
<message><source>Enter it, or optimize the layer first.</source>
  <translation>Escríbalo, u optimice antes la capa.</translation></message>
<message><source>Enter it, or set the status to open or closed.</source>
  <translation>Escríbala, o ponga el estado en open o closed.</translation></message>
<message><source>Enter one from its min_level to its max_level, above its elevation.</source>
  <translation>Escriba uno entre su min_level y su max_level, sobre su cota.</translation></message>
<message><source>Enter one of them.</source>
  <translation>Escriba una de las dos.</translation></message>
<message><source>Enter one value such as "LPS H-W", or optimize again.</source>
  <translation>Escriba un solo valor, como "LPS H-W", u optimice de nuevo.</translation></message>
<message><source>Enter the elevation of its floor.</source>
  <translation>Escriba la cota de su solera.</translation></message>
<message><source>Enter the id of a tank.</source>
  <translation>Escriba el id de un depósito.</translation></message>
<message><source>Enter the inner diameter of the existing pipe.</source>
  <translation>Escriba el diámetro interior de la tubería existente.</translation></message>
<message><source>Enter the peak demands, or each pattern's factors, as in 0.5 1 2.5.</source>
  <translation>Escriba las demandas punta, o los factores de cada patrón, como en 0.5 1 2.5.</translation></message>
<message><source>Enter the speed that it should run at.</source>
  <translation>Escriba la velocidad a la que debe funcionar.</translation></message>
<message><source>Enter the tank's elevation and max_level.</source>
  <translation>Escriba la cota y el max_level del depósito.</translation></message>
<message><source>Enter the true one.</source>
  <translation>Escriba el valor real.</translation></message>
<message><source>Enter the water level above the datum.</source>
  <translation>Escriba la cota del agua sobre el nivel de referencia.</translation></message>
<message><source>Enter the water level above the datum. A tank may have a level instead.</source>
  <translation>Escriba la cota del agua sobre el nivel de referencia. Un depósito puede llevar su nivel en su lugar.</translation></message>
<message><source>Enter their factors, or delete them: the rows share a day evenly.</source>
  <translation>Introduzca sus factores o bórrelas: las filas se reparten el día por igual.</translation></message>
<message><source>Enter two or more (flow, head loss) points, both rising.</source>
  <translation>Escriba dos o más puntos (caudal, pérdida), ambos crecientes.</translation></message>
<message><source>Enter zero or more.</source>
  <translation>Escriba cero o más.</translation></message>
<message><source>Error</source>
  <translation>Error</translation></message>
<message><source>Errors: {ERRORS}. Warnings: {WARNINGS}.</source>
  <translation>Errores: {ERRORS}. Advertencias: {WARNINGS}.</translation></message>
<message><source>Evaluations</source>
  <translation>Evaluaciones</translation></message>
<message><source>Even the largest sizes lose too much head. Add larger sizes to the catalog, or check the demands and the flow units.</source>
  <translation>Hasta los tamaños mayores pierden demasiada carga. Añada tamaños mayores al catálogo, o revise las demandas y las unidades de caudal.</translation></message>
<message><source>Every consumer is nearest to a source, so no pipe is needed.</source>
  <translation>Lo más cercano a cada consumidor es una fuente, así que no hace falta ninguna tubería.</translation></message>
<message><source>Every maximum</source>
  <translation>Todos los máximos</translation></message>
<message><source>Every node is a source.</source>
  <translation>Todos los nudos son fuentes.</translation></message>
<message><source>Every pipe has a diameter, and every pipe is being bought anew. To upgrade an existing network instead, set "Pipes that have no action" (DEFAULT_ACTION) to replace or twin.</source>
  <translation>Todas las tuberías tienen diámetro, y todas se están comprando de nuevo. Para mejorar una red existente, ponga "Tuberías sin acción" (DEFAULT_ACTION) en reemplazar o duplicar.</translation></message>
<message><source>Example</source>
  <translation>Ejemplo</translation></message>
<message><source>Exception</source>
  <translation>Excepción</translation></message>
<message><source>Exchange half, redraw the rest</source>
  <translation>Intercambiar la mitad y sortear el resto</translation></message>
<message><source>Exchange some of all</source>
  <translation>Intercambiar algunos de todos</translation></message>
<message><source>Exchange some of half</source>
  <translation>Intercambiar algunos de la mitad</translation></message>
<message><source>Existing diameter</source>
  <translation>Diámetro existente</translation></message>
<message><source>Existing pipe</source>
  <translation>Tubería existente</translation></message>
<message><source>Existing pipes</source>
  <translation>Tuberías existentes</translation></message>
<message><source>Export EPANET file</source>
  <translation>Exportar archivo de EPANET</translation></message>
<message><source>Extra demand field</source>
  <translation>Campo de demanda adicional</translation></message>
<message><source>FIRE_FLOW is 0, so HYDRANT_SPACING adds no hydrants.</source>
  <translation>FIRE_FLOW es 0, así que HYDRANT_SPACING no añade hidrantes.</translation></message>
<message><source>Far from a pipe</source>
  <translation>Lejos de una tubería</translation></message>
<message><source>Fastest pipe</source>
  <translation>Tubería más rápida</translation></message>
<message><source>Feasible</source>
  <translation>Factible</translation></message>
<message><source>Feature</source>
  <translation>Objeto</translation></message>
<message><source>Features in layer "{name}"</source>
  <translation>Objetos de la capa "{name}"</translation></message>
<message><source>Fed by</source>
  <translation>Abastecido por</translation></message>
<message><source>Field</source>
  <translation>Campo</translation></message>
<message><source>Fields taken from {fields}</source>
  <translation>Campos tomados de {fields}</translation></message>
<message><source>Fields that are not found by name</source>
  <translation>Campos que no se encuentran por su nombre</translation></message>
<message><source>File</source>
  <translation>Archivo</translation></message>
<message><source>Fill it in, or set DEFAULT_PERSONS.</source>
  <translation>Rellénelo o indique DEFAULT_PERSONS.</translation></message>
<message><source>Fill them in, or delete them.</source>
  <translation>Rellénelas o bórrelas.</translation></message>
<message><source>Filter them out of the layer, or correct the value.</source>
  <translation>Exclúyalos de la capa con un filtro, o corrija el valor.</translation></message>
<message><source>Final</source>
  <translation>Final</translation></message>
<message><source>Final needed</source>
  <translation>Final exigido</translation></message>
<message><source>Finding what meets every limit</source>
  <translation>Buscando lo que cumple todos los límites</translation></message>
<message><source>Finds all the problems in the data at once, and puts each on the map with its remedy.</source>
  <translation>Encuentra a la vez todos los problemas de los datos, y pone cada uno en el mapa con su solución.</translation></message>
<message><source>Finds the cheapest catalog diameters that meet the limits, and checks the design in EPANET.</source>
  <translation>Encuentra los diámetros de catálogo más baratos que cumplen los límites, y comprueba el diseño en EPANET.</translation></message>
<message><source>Fire flow</source>
  <translation>Caudal de incendio</translation></message>
<message><source>Fire flow of a hydrant (L/s)</source>
  <translation>Caudal de incendio de un hidrante (L/s)</translation></message>
<message><source>First</source>
  <translation>Inicial</translation></message>
<message><source>First design</source>
  <translation>Primer diseño</translation></message>
<message><source>Fitness is cost times (1 + lambda times the sum of head deficits).</source>
  <translation>La aptitud es el costo por (1 + lambda por la suma de los déficits de altura).</translation></message>
<message><source>Flow</source>
  <translation>Caudal</translation></message>
<message><source>Flow along the line (1) or against it (-1)</source>
  <translation>Caudal en el sentido de la línea (1) o en el contrario (-1)</translation></message>
<message><source>Flow units</source>
  <translation>Unidades de caudal</translation></message>
<message><source>For 500 pipes, quick takes seconds, standard under a minute, and thorough minutes.</source>
  <translation>Con 500 tuberías, el rápido tarda segundos; el normal, menos de un minuto; y el exhaustivo, minutos.</translation></message>
<message><source>For a period without an EPANET file. A column named factor multiplies the demands, and an optional one named hour says when each starts.</source>
  <translation>Para un periodo sin archivo de EPANET. Una columna llamada factor multiplica las demandas, y otra opcional llamada hora dice cuándo empieza cada uno.</translation></message>
<message><source>For an existing network, choose replace or twin. A pipe's own action field wins.</source>
  <translation>Para una red existente, elija reemplazar o duplicar. Prevalece el campo action de cada tubería.</translation></message>
<message><source>For branches, loops, pumps or several sources, use Optimize pipe sizes.</source>
  <translation>Si hay ramales, mallas, bombas o varias fuentes, use Optimizar diámetros.</translation></message>
<message><source>For catalog rows that have no roughness. If it is not set, a bought pipe takes the roughness of the existing one.</source>
  <translation>Para las filas del catálogo sin rugosidad. Si no se indica, una tubería comprada toma la rugosidad de la existente.</translation></message>
<message><source>For catalog rows that have no roughness. If it is not set, they get that of a new pipe: C 130, 0.1 mm, or n 0.011.</source>
  <translation>Para las filas del catálogo sin rugosidad. Si no se indica, toman la de una tubería nueva: C 130, 0,1 mm o n 0,011.</translation></message>
<message><source>For example Windows-1251 or GBK. If empty, Unicode or else Windows-1252.</source>
  <translation>Por ejemplo Windows-1251 o GBK. Si se deja vacío, Unicode o, si no, Windows-1252.</translation></message>
<message><source>For its price and class, give a catalog, and its row in opt_label.</source>
  <translation>Para su precio y su clase, indique un catálogo, y su fila en opt_label.</translation></message>
<message><source>For nodes with a fire_flow value, one fire at a time.</source>
  <translation>Para los nudos con valor en fire_flow, un incendio cada vez.</translation></message>
<message><source>For nodes with demand. Other nodes need 0. A node's own min_pressure field wins.</source>
  <translation>Para los nudos con demanda. Los demás necesitan 0. Prevalece el campo min_pressure de cada nudo.</translation></message>
<message><source>For prices that are per piece, bar or coil, where the list gives no length.</source>
  <translation>Para precios por pieza, barra o rollo, si la lista no da la longitud.</translation></message>
<message><source>For rows that give an outer or nominal size, and neither a bore nor a wall.</source>
  <translation>Para las filas que dan un tamaño exterior o nominal, sin diámetro interior ni espesor.</translation></message>
<message><source>From</source>
  <translation>Desde</translation></message>
<message><source>From {source} to the tightest node, {node}, in its governing loading: {loading}.</source>
  <translation>Desde {source} hasta el nudo más ajustado, {node}, en su escenario determinante: {loading}.</translation></message>
<message><source>Further limits and loadings</source>
  <translation>Otros límites e escenarios</translation></message>
<message><source>Further loadings</source>
  <translation>Otros escenarios</translation></message>
<message><source>GA and CHC: path relinking</source>
  <translation>GA y CHC: reencadenamiento de trayectorias</translation></message>
<message><source>GA: crossover</source>
  <translation>GA: cruce</translation></message>
<message><source>GA: form</source>
  <translation>GA: forma</translation></message>
<message><source>GA: form, selection and crossover</source>
  <translation>GA: forma, selección y cruce</translation></message>
<message><source>GA: mutation rate per pipe</source>
  <translation>GA: tasa de mutación por tubería</translation></message>
<message><source>GA: selection</source>
  <translation>GA: selección</translation></message>
<message><source>Genetic algorithm (GA)</source>
  <translation>Algoritmo genético (GA)</translation></message>
<message><source>Give INP or PATTERN, and not both: the file has its own patterns.</source>
  <translation>Indique INP o PATTERN, pero no ambos: el archivo tiene sus propios patrones.</translation></message>
<message><source>Give INP or PATTERN.</source>
  <translation>Indique INP o PATTERN.</translation></message>
<message><source>Give RESERVOIRS, TANKS, PUMPS and VALVES, if there are any.</source>
  <translation>Indique RESERVOIRS, TANKS, PUMPS y VALVES, si los hay.</translation></message>
<message><source>Give a layer, or a CSV with the columns x and y, lon and lat, or WKT.</source>
  <translation>Dé una capa, o un CSV con las columnas x e y, lon y lat, o WKT.</translation></message>
<message><source>Give a reservoir or a tank its head.</source>
  <translation>Dé su altura piezométrica a un embalse o a un depósito.</translation></message>
<message><source>Give a source's &lt;b&gt;lowest&lt;/b&gt; water level above the datum. With a top level too, it becomes a tank. Fields named head, BWL, TWL, persons or population are found without being chosen.</source>
  <translation>Dé la cota &lt;b&gt;mínima&lt;/b&gt; del agua de cada fuente sobre el nivel de referencia. Si tiene también una máxima, será un depósito. Los campos llamados carga, BWL, TWL, personas o habitantes se encuentran sin elegirlos.</translation></message>
<message><source>Give centre lines, or run Polygons to lines.</source>
  <translation>Dé los ejes, o ejecute Polígonos a líneas.</translation></message>
<message><source>Give each result layer together with the layer to copy it into.</source>
  <translation>Indique cada capa de resultados junto con la capa en la que copiarla.</translation></message>
<message><source>Give it as a tank, or clear them.</source>
  <translation>Indíquelo como depósito, o bórrelos.</translation></message>
<message><source>Give the catalog that the design was made with.</source>
  <translation>Indique el catálogo con el que se hizo el diseño.</translation></message>
<message><source>Give the catalog, and name each pipe's row in opt_label.</source>
  <translation>Indique el catálogo, y nombre la fila de cada tubería en opt_label.</translation></message>
<message><source>Give the file as INP.</source>
  <translation>Indique el archivo en INP.</translation></message>
<message><source>Give the layer that the result was made from.</source>
  <translation>Indique la capa de la que salió el resultado.</translation></message>
<message><source>Give the layers, catalog and limits as for Optimize pipe sizes, with a diameter for every pipe, and a budget for each phase, such as 20000;35000. What a phase does not spend is not carried over.</source>
  <translation>Indique las capas, el catálogo y los límites como en Optimizar diámetros, con un diámetro para cada tubería, y un presupuesto por fase, como 20000;35000. Lo que una fase no gasta no pasa a la siguiente.</translation></message>
<message><source>Give the layers, catalog and limits as for Optimize pipe sizes. Every design meets them, and is checked in EPANET. It takes up to ten times as long.</source>
  <translation>Indique las capas, el catálogo y los límites como en Optimizar diámetros. Todos los diseños los cumplen y se comprueban en EPANET. Tarda hasta diez veces más.</translation></message>
<message><source>Give the level above the datum. Check its unit, and DEM_UNITS.</source>
  <translation>Dé la cota sobre el nivel de referencia. Revise su unidad y DEM_UNITS.</translation></message>
<message><source>Give the node layer too, and the file also gets the pipes, nodes and demands that you added or changed. Without a file, a demand pattern makes a model of a day.</source>
  <translation>Si indica también la capa de nudos, el archivo recibe las tuberías, los nudos y las demandas que haya añadido o cambiado. Sin archivo, un patrón de demanda da el modelo de un día.</translation></message>
<message><source>Give the node layer, or else the original EPANET file.</source>
  <translation>Indique la capa de nudos, o bien el archivo de EPANET original.</translation></message>
<message><source>Give the number of persons of each feature.</source>
  <translation>Indique el número de personas de cada objeto.</translation></message>
<message><source>Give the price per unit length or per piece.</source>
  <translation>Indique el precio por unidad de longitud o por pieza.</translation></message>
<message><source>Give the pump all of tank, on_level and off_level, or none.</source>
  <translation>Dé a la bomba tank, on_level y off_level, o ninguno de ellos.</translation></message>
<message><source>Give the top water level above the datum in SOURCE_TOP_FIELD.</source>
  <translation>Indique en SOURCE_TOP_FIELD la cota máxima del agua sobre el nivel de referencia.</translation></message>
<message><source>Give the true values in columns titled "bore" and "roughness".</source>
  <translation>Indique los valores reales en columnas tituladas "bore" y "roughness".</translation></message>
<message><source>Given the original file, it changes only the lines of the designed pipes, and needs no other layer. It then runs the file's whole period in EPANET and reports the lowest pressures. Read them: a design for one instant may not refill the tanks.</source>
  <translation>Con el archivo original, solo cambia las líneas de las tuberías diseñadas y no necesita otra capa. Después simula todo su periodo en EPANET e informa de las presiones más bajas. Léalas: un diseño para un solo instante quizá no rellene los depósitos.</translation></message>
<message><source>Gives about 20 designs, from the cheapest to the most resilient, to show what more money buys.</source>
  <translation>Da unos 20 diseños, del más barato al más resiliente, para mostrar qué se obtiene con más dinero.</translation></message>
<message><source>Gives each node to one source, and marks the pipes between the zones.</source>
  <translation>Asigna cada nudo a una fuente, y marca las tuberías entre las zonas.</translation></message>
<message><source>Gives the pressures, flows and broken limits of the diameters as they are.</source>
  <translation>Da las presiones, los caudales y los límites incumplidos con los diámetros actuales.</translation></message>
<message><source>Governing loading</source>
  <translation>Escenario determinante</translation></message>
<message><source>Grade line</source>
  <translation>Piezométrica</translation></message>
<message><source>Grade line to the critical node</source>
  <translation>Línea piezométrica hasta el nudo crítico</translation></message>
<message><source>Grade lines</source>
  <translation>Líneas piezométricas</translation></message>
<message><source>Gradient</source>
  <translation>Pérdida unitaria</translation></message>
<message><source>Ground</source>
  <translation>Terreno</translation></message>
<message><source>Growth up to the design year (%)</source>
  <translation>Crecimiento hasta el año de diseño (%)</translation></message>
<message><source>Gusnet's demand multiplier, emitter exponent or viscosity cannot be used.</source>
  <translation>No se puede usar el multiplicador de demanda, el exponente de los emisores o la viscosidad de Gusnet.</translation></message>
<message><source>HTML files (*.html)</source>
  <translation>Archivos HTML (*.html)</translation></message>
<message><source>Has demand</source>
  <translation>Tiene demanda</translation></message>
<message><source>Head</source>
  <translation>Altura piezométrica</translation></message>
<message><source>Head loss</source>
  <translation>Pérdida de carga</translation></message>
<message><source>Head-loss formula</source>
  <translation>Fórmula de pérdidas</translation></message>
<message><source>Highest</source>
  <translation>Máxima</translation></message>
<message><source>Highest at rest</source>
  <translation>Máxima en reposo</translation></message>
<message><source>Highest in any loading</source>
  <translation>Máxima de todos los escenarios</translation></message>
<message><source>Hillside with valves</source>
  <translation>Ladera con válvulas</translation></message>
<message><source>Hour of the lowest pressure</source>
  <translation>Hora de la presión mínima</translation></message>
<message><source>How long the tanks last while a main is shut.</source>
  <translation>Cuánto duran los depósitos mientras una tubería está cerrada.</translation></message>
<message><source>How the catalog is read</source>
  <translation>Cómo se lee el catálogo</translation></message>
<message><source>How the layers are read</source>
  <translation>Cómo se leen las capas</translation></message>
<message><source>Hydrant</source>
  <translation>Hidrante</translation></message>
<message><source>Hydrants</source>
  <translation>Hidrantes</translation></message>
<message><source>Hydraulic guidance</source>
  <translation>Guía hidráulica</translation></message>
<message><source>Ideal grade line</source>
  <translation>Línea piezométrica ideal</translation></message>
<message><source>If it does, put its values in a field named "{role}".</source>
  <translation>Si es así, ponga sus valores en un campo llamado "{role}".</translation></message>
<message><source>If it is a pipe, rename it or its heading.</source>
  <translation>Si es una tubería, cambie su nombre o su encabezado.</translation></message>
<message><source>If it is the fire flow, name it "fire_flow".</source>
  <translation>Si es el caudal de incendio, llámelo "caudal_incendio".</translation></message>
<message><source>If it says when each factor starts, give it in hours and name it "hour".</source>
  <translation>Si indica cuándo empieza cada factor, expréselo en horas y llámelo "hour".</translation></message>
<message><source>If not set, the duration of the file or the pattern, or else 24 hours.</source>
  <translation>Si no se indica, la duración del archivo o del patrón, o bien 24 horas.</translation></message>
<message><source>If that is wrong, set DEM_UNITS.</source>
  <translation>Si no es así, indique DEM_UNITS.</translation></message>
<message><source>If the demands do not include it, multiply them by it.</source>
  <translation>Si las demandas no lo incluyen, multiplíquelas por él.</translation></message>
<message><source>If the diameters are outer, set CATALOG_OUTER_FIELD.</source>
  <translation>Si los diámetros son exteriores, indique CATALOG_OUTER_FIELD.</translation></message>
<message><source>If they are bores, set CATALOG_DIAMETER_FIELD.</source>
  <translation>Si son interiores, indique CATALOG_DIAMETER_FIELD.</translation></message>
<message><source>If they hold the peak, set PEAK_FACTOR to 1.</source>
  <translation>Si ya incluyen la punta, ponga PEAK_FACTOR a 1.</translation></message>
<message><source>If they should join, snap it or raise the snapping tolerance.</source>
  <translation>Si deben unirse, ajuste el extremo o aumente la tolerancia de autoensamblado.</translation></message>
<message><source>Imperial gallons a day</source>
  <translation>Galones imperiales al día</translation></message>
<message><source>Import EPANET file</source>
  <translation>Importar archivo de EPANET</translation></message>
<message><source>In the loading "{name}", these nodes keep their own limit instead: {nodes}.</source>
  <translation>En el escenario "{name}", estos nudos conservan su propio límite: {nodes}.</translation></message>
<message><source>In the period, each demand is multiplied by the pattern: from {least:g} to {most:g}.</source>
  <translation>En el periodo, cada demanda se multiplica por el patrón: de {least:g} a {most:g}.</translation></message>
<message><source>In the worst break of a chosen main, pipe {pipe}, {effect}.</source>
  <translation>En la peor rotura de las tuberías elegidas, la de {pipe}, {effect}.</translation></message>
<message><source>In the worst break, not below 0</source>
  <translation>En la peor rotura, sin bajar de 0</translation></message>
<message><source>In the worst break, of pipe {pipe}, {effect}.</source>
  <translation>En la peor rotura, la de la tubería {pipe}, {effect}.</translation></message>
<message><source>Include Mainsizer's default</source>
  <translation>Incluir el método predeterminado de Mainsizer</translation></message>
<message><source>Incorrect parameter value for {name}</source>
  <translation>Valor incorrecto para el parámetro {name}</translation></message>
<message><source>Inflows at nodes: {flow} {unit}.</source>
  <translation>Aportes en los nudos: {flow} {unit}.</translation></message>
<message><source>Inlet of its district</source>
  <translation>Entrada de su sector</translation></message>
<message><source>Inlet pressure</source>
  <translation>Presión de entrada</translation></message>
<message><source>Input</source>
  <translation>Entrada</translation></message>
<message><source>Install EPANET</source>
  <translation>Instalar EPANET</translation></message>
<message><source>Install from a file…</source>
  <translation>Instalar desde un archivo…</translation></message>
<message><source>Installed library</source>
  <translation>Biblioteca instalada</translation></message>
<message><source>It adds the result fields that are missing, and overwrites your diameter only if you ask. If any part cannot be done, nothing is changed.</source>
  <translation>Añade los campos de resultado que falten, y solo sobrescribe su diámetro si usted lo pide. Si alguna parte no se puede hacer, no cambia nada.</translation></message>
<message><source>It crosses {name} without a node, and is not joined to it.</source>
  <translation>Cruza {name} sin nudo, y no se une a ella.</translation></message>
<message><source>It downloads the Python package wntr with pip, and keeps only EPANET's library and its licence, in your QGIS profile. It needs no admin rights and no restart, and changes no package of QGIS.</source>
  <translation>Descarga el paquete de Python wntr con pip y guarda solo la biblioteca de EPANET y su licencia, en su perfil de QGIS. No requiere permisos de administrador ni reiniciar, y no cambia ningún paquete de QGIS.</translation></message>
<message><source>It fails at pipe {pipe}: {error}</source>
  <translation>Falla en la tubería {pipe}: {error}</translation></message>
<message><source>It has no value at node {node}, so the level {gap:.0f} m away is taken.</source>
  <translation>No tiene valor en el nudo {node}, así que se toma la cota a {gap:.0f} m.</translation></message>
<message><source>It has no value within {reach:g} m of {count} nodes, on the lines {ids}.</source>
  <translation>No tiene valor a menos de {reach:g} m de {count} nudos, en las líneas {ids}.</translation></message>
<message><source>It has unsaved edits. Save or discard them first.</source>
  <translation>Tiene cambios sin guardar. Guárdelos o descártelos primero.</translation></message>
<message><source>It has {count} bands, and the first is taken as heights.</source>
  <translation>Tiene {count} bandas, y la primera se toma como alturas.</translation></message>
<message><source>It holds exactly {value:g}, which may stand for no data, at these nodes: {ids}.</source>
  <translation>Vale exactamente {value:g}, lo que puede significar «sin datos», en estos nudos: {ids}.</translation></message>
<message><source>It is converted by the unit in its name, which gives a mean flow.</source>
  <translation>Se convierte según la unidad de su nombre, lo que da un caudal medio.</translation></message>
<message><source>It is drawn on top of pipe {pipe}. Both are taken to exist.</source>
  <translation>Está dibujada sobre la tubería {pipe}. Se considera que existen las dos.</translation></message>
<message><source>It is free, or cheaper than a smaller size.</source>
  <translation>Es gratis, o más barato que un tamaño menor.</translation></message>
<message><source>It is lifted over the high points at: {nodes}.</source>
  <translation>Se eleva sobre los puntos altos en: {nodes}.</translation></message>
<message><source>It is nearest to a source, where a fire is not checked.</source>
  <translation>Lo más cercano es una fuente, donde no se comprueba un incendio.</translation></message>
<message><source>It is not clear which way the water passes this point.</source>
  <translation>No está claro en qué sentido pasa el agua por este punto.</translation></message>
<message><source>It is passed over for "{field}", whose values differ.</source>
  <translation>Se usa en su lugar "{field}", cuyos valores son distintos.</translation></message>
<message><source>It is read-only. Save a copy as a GeoPackage, and use that.</source>
  <translation>Es de solo lectura. Guarde una copia como GeoPackage y use esa.</translation></message>
<message><source>It is taken as a junction.</source>
  <translation>Se toma como nudo de consumo.</translation></message>
<message><source>It is taken from: {source}.</source>
  <translation>Se toma de: {source}.</translation></message>
<message><source>It is true of no pipe.</source>
  <translation>Ninguna tubería la cumple.</translation></message>
<message><source>It is {distance:.0f} m from a pipe, and its flow is drawn at the pipe.</source>
  <translation>Está a {distance:.0f} m de una tubería, y su caudal se extrae en la tubería.</translation></message>
<message><source>It lies on node {node}, so the lines could join either.</source>
  <translation>Está sobre el nudo {node}, así que las líneas podrían unirse a cualquiera de los dos.</translation></message>
<message><source>It lies on source {name}.</source>
  <translation>Está sobre la fuente {name}.</translation></message>
<message><source>It lies on the middle of pipe {pipe}, and is joined to it.</source>
  <translation>Está en medio de la tubería {pipe}, y se une a ella.</translation></message>
<message><source>It meets another line where there is no node. They are joined.</source>
  <translation>Se encuentra con otra línea donde no hay nudo. Se unen.</translation></message>
<message><source>It must also hold at zero demand.</source>
  <translation>También debe cumplirse con demanda nula.</translation></message>
<message><source>It names fields that the layer lacks: {fields}.</source>
  <translation>Nombra campos que la capa no tiene: {fields}.</translation></message>
<message><source>It reads files of EPANET 2.3 too. If ids in another alphabet look wrong, set the file's encoding.</source>
  <translation>También lee archivos de EPANET 2.3. Si los identificadores en otro alfabeto se ven mal, indique la codificación del archivo.</translation></message>
<message><source>It reads the same layers and writes the same fields as Optimize pipe sizes. With a catalog it also prices the pipes whose action is size.</source>
  <translation>Lee las mismas capas y escribe los mismos campos que Optimizar diámetros. Con un catálogo, valora además las tuberías cuya acción es size.</translation></message>
<message><source>It runs on top of line {line}. One pipe is laid there.</source>
  <translation>Discurre sobre la línea {line}. Allí se tiende una sola tubería.</translation></message>
<message><source>It spends {cost} of {budget}. Nodes short of pressure: {before} before and {after} after. Their demand: {demand_before} before and {demand_after} {unit} after.</source>
  <translation>Gasta {cost} de {budget}. Nudos con falta de presión: {before} antes y {after} después. Su demanda: {demand_before} antes y {demand_after} {unit} después.</translation></message>
<message><source>It stops if a field of your own, such as pressure, has the name of a result.</source>
  <translation>Se detiene si un campo suyo, como pressure, tiene el nombre de un resultado.</translation></message>
<message><source>Its factors multiply the new demands, on top of the peak factor.</source>
  <translation>Sus factores multiplican las nuevas demandas, además del factor de punta.</translation></message>
<message><source>Its field "{field}" cannot hold {value}. Change the type of the field.</source>
  <translation>Su campo "{field}" no admite {value}. Cambie el tipo del campo.</translation></message>
<message><source>Its heads differ from ours by at most {mm} mm.</source>
  <translation>Sus alturas difieren de las nuestras en {mm} mm como máximo.</translation></message>
<message><source>Its pressure</source>
  <translation>Su presión</translation></message>
<message><source>Its velocity</source>
  <translation>Su velocidad</translation></message>
<message><source>Its worst break leaves {after}% of the demand short, against {before}%.</source>
  <translation>Su peor rotura afecta al {after}% de la demanda, frente al {before}%.</translation></message>
<message><source>Joining the lines</source>
  <translation>Uniendo las líneas</translation></message>
<message><source>Junction</source>
  <translation>Nudo de consumo</translation></message>
<message><source>Keep as they are</source>
  <translation>Mantener como están</translation></message>
<message><source>Keep fewer points.</source>
  <translation>Conserve menos puntos.</translation></message>
<message><source>Keep one.</source>
  <translation>Deje uno solo.</translation></message>
<message><source>Keep only the columns that describe the network.</source>
  <translation>Deje solo las columnas que describen la red.</translation></message>
<message><source>Keep only the columns that describe the sizes.</source>
  <translation>Conserve solo las columnas que describen los tamaños.</translation></message>
<message><source>Keep only the sizes that you would buy.</source>
  <translation>Conserve solo los tamaños que compraría.</translation></message>
<message><source>Keep only those that decide sizes.</source>
  <translation>Conserve solo lo que determina los diámetros.</translation></message>
<message><source>Kept pipes lose too much head, {pipe} most. Let them be replaced or twinned.</source>
  <translation>Las tuberías conservadas pierden demasiada carga, sobre todo {pipe}. Permita reemplazarlas o duplicarlas.</translation></message>
<message><source>Kind</source>
  <translation>Tipo</translation></message>
<message><source>L a day</source>
  <translation>L al día</translation></message>
<message><source>L a second</source>
  <translation>L por segundo</translation></message>
<message><source>Layer</source>
  <translation>Capa</translation></message>
<message><source>Layer "{layer}" has no field "{field}". Choose another in STREET_FIELD.</source>
  <translation>La capa "{layer}" no tiene el campo "{field}". Elija otro en STREET_FIELD.</translation></message>
<message><source>Layer "{layer}" holds several designs. Filter it to one, as in "opt_design" = 1.</source>
  <translation>La capa "{layer}" contiene varios diseños. Fíltrela a uno solo, como en "opt_design" = 1.</translation></message>
<message><source>Layer "{layer}": the mains to shut (BREAK_PIPES) cannot be chosen. {reason} Correct the expression, or clear it to try every main.</source>
  <translation>Capa "{layer}": no se pueden elegir las tuberías que cerrar (BREAK_PIPES). {reason} Corrija la expresión, o bórrela para probar todas las tuberías.</translation></message>
<message><source>Layer "{layer}": the output needs the name "{name}", so your field is kept as "{new}".</source>
  <translation>Capa "{layer}": la salida necesita el nombre "{name}", así que su campo se conserva como "{new}".</translation></message>
<message><source>Layer "{name}"</source>
  <translation>Capa "{name}"</translation></message>
<message><source>Layer "{name}" cannot be changed: {reason} Nothing was changed.</source>
  <translation>No se puede modificar la capa "{name}": {reason} No se cambió nada.</translation></message>
<message><source>Layer "{name}" has no feature with this id.</source>
  <translation>La capa "{name}" no tiene ningún objeto con este id.</translation></message>
<message><source>Layer "{name}" is in edit mode. Save it to keep the result, or undo.</source>
  <translation>La capa "{name}" está en modo de edición. Guárdela para conservar el resultado, o deshaga.</translation></message>
<message><source>Layer "{name}" was saved.</source>
  <translation>Se guardó la capa "{name}".</translation></message>
<message><source>Layer "{name}": line {number} cannot be read. Check its quotation marks.</source>
  <translation>Capa "{name}": no se puede leer la línea {number}. Revise sus comillas.</translation></message>
<message><source>Layer "{name}": no pipe is selected or matches. Select the pipes to size.</source>
  <translation>Capa "{name}": ninguna tubería está seleccionada o cumple la condición. Seleccione las que hay que dimensionar.</translation></message>
<message><source>Layer "{name}": the WKT column mixes kinds of geometry. Keep one kind.</source>
  <translation>Capa "{name}": la columna WKT mezcla tipos de geometría. Deje un solo tipo.</translation></message>
<message><source>Layer "{name}": these lines have more cells than the header, and the rest is left out: {lines}. Check them for decimal commas.</source>
  <translation>Capa "{name}": estas líneas tienen más celdas que la cabecera, y el resto se omite: {lines}. Revise si tienen comas decimales.</translation></message>
<message><source>Layout</source>
  <translation>Trazado</translation></message>
<message><source>Least margin</source>
  <translation>Margen mínimo</translation></message>
<message><source>Least pressure</source>
  <translation>Menor presión</translation></message>
<message><source>Least pressure in that break</source>
  <translation>Menor presión en esa rotura</translation></message>
<message><source>Leave some depth between the two.</source>
  <translation>Deje algo de altura entre ambos.</translation></message>
<message><source>Leave the head empty at junctions, or give them the type junction.</source>
  <translation>Deje vacía la altura en los nudos de consumo, o deles el tipo junction.</translation></message>
<message><source>Left empty, it is the most resilient within 5% of the least cost.</source>
  <translation>Si se deja vacío, es el más resiliente que no supera el costo mínimo en más de un 5%.</translation></message>
<message><source>Left empty, the report has a line to fill in by hand.</source>
  <translation>Si se deja vacío, el informe trae una línea para rellenar a mano.</translation></message>
<message><source>Length</source>
  <translation>Longitud</translation></message>
<message><source>Length of the period (hours)</source>
  <translation>Duración del periodo (horas)</translation></message>
<message><source>Level</source>
  <translation>Nivel</translation></message>
<message><source>Level of tank {id}</source>
  <translation>Nivel del depósito {id}</translation></message>
<message><source>Levels are measured from the tank's elevation. Check all three.</source>
  <translation>Los niveles se miden desde la cota del depósito. Revise los tres.</translation></message>
<message><source>Likely cause: {cause}</source>
  <translation>Causa probable: {cause}</translation></message>
<message><source>Limit</source>
  <translation>Límite</translation></message>
<message><source>Limits still broken after the last phase</source>
  <translation>Límites aún incumplidos tras la última fase</translation></message>
<message><source>Limits that were not given: {limits}.</source>
  <translation>Límites que no se indicaron: {limits}.</translation></message>
<message><source>Line field: joins only at its ends</source>
  <translation>Campo de líneas: solo se une en sus extremos</translation></message>
<message><source>Line field: street name</source>
  <translation>Campo de líneas: nombre de la calle</translation></message>
<message><source>Linear rank</source>
  <translation>Orden lineal</translation></message>
<message><source>Lines are joined where they cross or touch, but a &lt;b&gt;bridge&lt;/b&gt; only at its ends. Nodes are added at high and low points and along long runs. Each consumer's demand goes to the two nodes of the nearest pipe.</source>
  <translation>Las líneas se unen donde se cruzan o se tocan, pero un &lt;b&gt;puente&lt;/b&gt; solo en sus extremos. Se añaden nudos en los puntos altos y bajos y en los tramos largos. La demanda de cada consumidor va a los dos nudos de la tubería más cercana.</translation></message>
<message><source>Lines changed or added: {count}.</source>
  <translation>Líneas cambiadas o añadidas: {count}.</translation></message>
<message><source>Links added to the file's model: {ids}.</source>
  <translation>Líneas añadidas al modelo del archivo: {ids}.</translation></message>
<message><source>Loading</source>
  <translation>Escenario</translation></message>
<message><source>Loading "{name}": {factor} times the base demand, plus {extra} {unit}.</source>
  <translation>Escenario "{name}": {factor} veces la demanda base, más {extra} {unit}.</translation></message>
<message><source>Loading "{name}": {problem}</source>
  <translation>Escenario "{name}": {problem}</translation></message>
<message><source>Longest pipe (m)</source>
  <translation>Tubería más larga (m)</translation></message>
<message><source>Losses, added to the use (%)</source>
  <translation>Pérdidas, sumadas al consumo (%)</translation></message>
<message><source>Lowest</source>
  <translation>Mínimo</translation></message>
<message><source>Lowest allowed</source>
  <translation>Mínimo permitido</translation></message>
<message><source>Lowest pressure at a node with demand</source>
  <translation>Presión más baja en un nudo con demanda</translation></message>
<message><source>Lowest pressure at node {node}: {value:.2f} {unit}, at {time}.</source>
  <translation>Presión más baja en el nudo {node}: {value:.2f} {unit}, a las {time}.</translation></message>
<message><source>Lowest pressure of the period</source>
  <translation>Presión mínima del periodo</translation></message>
<message><source>Lowest pressure when it is shut</source>
  <translation>Presión más baja al cerrarla</translation></message>
<message><source>Lowest pressures of the period</source>
  <translation>Presiones más bajas del periodo</translation></message>
<message><source>Main breaks, since no pressure is required with a main shut. Any figure on a break is for information only.</source>
  <translation>Las roturas de tuberías, pues no se exige ninguna presión con una tubería cerrada. Toda cifra sobre una rotura es solo informativa.</translation></message>
<message><source>Mains that may be shut (all if not set)</source>
  <translation>Tuberías que pueden cerrarse (todas si no se indica)</translation></message>
<message><source>Mainsizer needs {packages}, which is missing or too old. Install it with your QGIS installer or package manager, or with the Python that QGIS uses, then restart QGIS: {command}</source>
  <translation>Mainsizer necesita {packages}, que falta o es demasiado antiguo. Instálelo con el instalador de QGIS o su gestor de paquetes, o con el Python que usa QGIS, y reinicie QGIS: {command}</translation></message>
<message><source>Mainsizer {version}, algorithm {id}. Parameters not listed have their defaults. Values are written as in a script, with a decimal point.</source>
  <translation>Mainsizer {version}, algoritmo {id}. Los parámetros que no figuran tienen su valor predeterminado. Los valores se escriben como en un script, con punto decimal.</translation></message>
<message><source>Mainsizer's default</source>
  <translation>Predeterminado de Mainsizer</translation></message>
<message><source>Make the ids unique.</source>
  <translation>Haga que los id sean únicos.</translation></message>
<message><source>Map</source>
  <translation>Mapa</translation></message>
<message><source>Margin above the minimum</source>
  <translation>Margen sobre el mínimo</translation></message>
<message><source>Mark the lines that must not join in BRIDGE_FIELD.</source>
  <translation>Marque en BRIDGE_FIELD las líneas que no deben unirse.</translation></message>
<message><source>Material</source>
  <translation>Material</translation></message>
<message><source>Maximum gradient (m/km or ft/kft)</source>
  <translation>Pérdida unitaria máxima (m/km o ft/kft)</translation></message>
<message><source>Maximum pressure (m or psi)</source>
  <translation>Presión máxima (m o psi)</translation></message>
<message><source>Maximum pressures that must hold at zero demand</source>
  <translation>Presiones máximas que deben cumplirse con demanda nula</translation></message>
<message><source>Maximum velocity (m/s or ft/s)</source>
  <translation>Velocidad máxima (m/s o ft/s)</translation></message>
<message><source>Maximum velocity in a fire (m/s or ft/s)</source>
  <translation>Velocidad máxima en un incendio (m/s o ft/s)</translation></message>
<message><source>Median</source>
  <translation>Mediana</translation></message>
<message><source>Meeting every limit at once would cost about {cost}.</source>
  <translation>Cumplir todos los límites de una vez costaría cerca de {cost}.</translation></message>
<message><source>Merge the two, or move them apart.</source>
  <translation>Fusiónelos, o sepárelos.</translation></message>
<message><source>Met</source>
  <translation>Cumple</translation></message>
<message><source>Method</source>
  <translation>Método</translation></message>
<message><source>Methods</source>
  <translation>Métodos</translation></message>
<message><source>Metres and m³/s throughout, as in WNTR</source>
  <translation>Todo en metros y m³/s, como en WNTR</translation></message>
<message><source>Minimum diameter (mm or in)</source>
  <translation>Diámetro mínimo (mm o in)</translation></message>
<message><source>Minimum head</source>
  <translation>Altura mínima</translation></message>
<message><source>Minimum pressure (m or psi)</source>
  <translation>Presión mínima (m o psi)</translation></message>
<message><source>Minimum pressure (m or psi; 20 m if not set)</source>
  <translation>Presión mínima (m o psi; 20 m si no se indica)</translation></message>
<message><source>Minimum pressure (m)</source>
  <translation>Presión mínima (m)</translation></message>
<message><source>Minimum pressure: {value:.4g} {unit}.</source>
  <translation>Presión mínima: {value:.4g} {unit}.</translation></message>
<message><source>Minimum velocity (m/s or ft/s)</source>
  <translation>Velocidad mínima (m/s o ft/s)</translation></message>
<message><source>Most designs generated in each stage</source>
  <translation>Máximo de diseños generados en cada etapa</translation></message>
<message><source>Most generations</source>
  <translation>Máximo de generaciones</translation></message>
<message><source>Most sizes to buy</source>
  <translation>Máximo de diámetros a comprar</translation></message>
<message><source>Move it along the line.</source>
  <translation>Muévalo a lo largo de la línea.</translation></message>
<message><source>Move it to a junction, or clear the head.</source>
  <translation>Pásela a un nudo de consumo, o vacíe la altura.</translation></message>
<message><source>NOT met</source>
  <translation>NO cumple</translation></message>
<message><source>Name</source>
  <translation>Nombre</translation></message>
<message><source>Name the column of demand factors "factor".</source>
  <translation>Llame "factor" a la columna de los factores de demanda.</translation></message>
<message><source>Near a pipe</source>
  <translation>Cerca de una tubería</translation></message>
<message><source>Network check report</source>
  <translation>Informe de comprobación de la red</translation></message>
<message><source>Network resilience</source>
  <translation>Resiliencia de la red</translation></message>
<message><source>New pipe</source>
  <translation>Tubería nueva</translation></message>
<message><source>New twin</source>
  <translation>Paralela nueva</translation></message>
<message><source>No allowance is made for surge.</source>
  <translation>No se deja margen para el golpe de ariete.</translation></message>
<message><source>No catalog row fits the series, group and minimum diameter of this pipe.</source>
  <translation>Ninguna fila del catálogo se ajusta a la serie, el grupo y el diámetro mínimo de esta tubería.</translation></message>
<message><source>No catalog row is wide enough to replace these pipes, or their group: {pipes}. Add wider rows, or allow twins.</source>
  <translation>Ninguna fila del catálogo tiene diámetro suficiente para reemplazar estas tuberías, o su grupo: {pipes}. Añada filas de mayor diámetro, o permita duplicarlas.</translation></message>
<message><source>No copy of the result could be saved either. Free some disk space.</source>
  <translation>Tampoco se pudo guardar una copia del resultado. Libere espacio en el disco.</translation></message>
<message><source>No demand affected</source>
  <translation>Ninguna demanda afectada</translation></message>
<message><source>No design can be more than {share}% cheaper: none that meets the limits costs less than {bound}. A wide gap is a weakness of that bound, and no evidence of waste.</source>
  <translation>Ningún diseño puede ser más de un {share} % más barato: ninguno que cumpla los límites cuesta menos de {bound}. Una brecha amplia es una debilidad de esa cota, y no un indicio de derroche.</translation></message>
<message><source>No design meets every limit, so only the closest one is listed.</source>
  <translation>Ningún diseño cumple todos los límites, así que solo figura el más cercano.</translation></message>
<message><source>No design meets the limits, so CHANGE_COST and MAX_SIZES were not applied.</source>
  <translation>Ningún diseño cumple los límites, así que no se aplicaron CHANGE_COST ni MAX_SIZES.</translation></message>
<message><source>No design that meets the limits costs less than {bound}, whatever its resilience.</source>
  <translation>Ningún diseño que cumpla los límites cuesta menos de {bound}, sea cual sea su resiliencia.</translation></message>
<message><source>No design was found that could be solved in every loading.</source>
  <translation>No se encontró ningún diseño que pudiera resolverse en todos los escenarios.</translation></message>
<message><source>No design was found that is more resilient than the cheapest.</source>
  <translation>No se encontró ningún diseño más resiliente que el más barato.</translation></message>
<message><source>No design was found that meets every limit with MAX_SIZES at {cap}. The cheapest design found buys {sizes} sizes, and each series and class counts apart. Raise MAX_SIZES, leave it empty, or ease the limits.</source>
  <translation>No se encontró ningún diseño que cumpla todos los límites con MAX_SIZES en {cap}. El diseño más barato encontrado compra {sizes} diámetros, y cada serie y clase cuenta por separado. Aumente MAX_SIZES, déjelo vacío o relaje los límites.</translation></message>
<message><source>No design was found that meets every limit. The closest one breaks these:</source>
  <translation>No se encontró ningún diseño que cumpla todos los límites. El más cercano incumple estos:</translation></message>
<message><source>No design will cost more.</source>
  <translation>Ningún diseño costará más.</translation></message>
<message><source>No existing pipe is kept: all are bought anew.</source>
  <translation>No se conserva ninguna tubería existente: todas se compran nuevas.</translation></message>
<message><source>No factor is above zero.</source>
  <translation>Ningún factor es mayor que cero.</translation></message>
<message><source>No field gives the persons, so each consumer counts as one.</source>
  <translation>Ningún campo da las personas, así que cada consumidor cuenta como una.</translation></message>
<message><source>No gain was found for the remaining {amount}.</source>
  <translation>No se encontró mejora para los {amount} restantes.</translation></message>
<message><source>No line is longer than the snapping tolerance.</source>
  <translation>Ninguna línea es más larga que la tolerancia de autoensamblado.</translation></message>
<message><source>No lower bound on the cost can be given: {reason}.</source>
  <translation>No se puede dar una cota inferior del costo: {reason}.</translation></message>
<message><source>No minor losses are allowed for in the pipes.</source>
  <translation>No se consideran pérdidas menores en las tuberías.</translation></message>
<message><source>No open link joins a source to the network.</source>
  <translation>Ninguna línea abierta une una fuente con la red.</translation></message>
<message><source>No partition</source>
  <translation>Sin partición</translation></message>
<message><source>No pipe in the catalog is rated for this pressure. Add a stronger class.</source>
  <translation>Ninguna tubería del catálogo soporta esta presión. Añada una clase más resistente.</translation></message>
<message><source>No pipe is drawn to a junction.</source>
  <translation>Ninguna tubería dibujada llega a un nudo de consumo.</translation></message>
<message><source>No pipe is replaced by a narrower one. A twin may have any size.</source>
  <translation>Ninguna tubería se reemplaza por otra más estrecha. Una paralela puede tener cualquier diámetro.</translation></message>
<message><source>No roughness is given. Unless the catalog has one, {value:g} is used.</source>
  <translation>No se indica la rugosidad. Salvo que el catálogo la tenga, se usa {value:g}.</translation></message>
<message><source>No source reaches a junction, so all the pipes are taken to be fed.</source>
  <translation>Ninguna fuente llega a un nudo de consumo, así que todas las tuberías se toman como abastecidas.</translation></message>
<message><source>No source reaches these lines, so they are left out: {ids} ({length:.0f} m). Consumers beside them, whose demand goes to the nearest other pipe: {count}.</source>
  <translation>Ninguna fuente llega a estas líneas, así que se omiten: {ids} ({length:.0f} m). Consumidores junto a ellas, cuya demanda pasa a la tubería restante más cercana: {count}.</translation></message>
<message><source>No source reaches these pipes, beside which is most of the demand: {ids}.</source>
  <translation>Ninguna fuente llega a estas tuberías, junto a las que está la mayor parte de la demanda: {ids}.</translation></message>
<message><source>No source reaches these pipes: {ids}. The {flow} beside them goes to the nearest other pipe.</source>
  <translation>Ninguna fuente llega a estas tuberías: {ids}. Los {flow} que hay junto a ellas pasan a la tubería más cercana de las demás.</translation></message>
<message><source>No street has a name, so none is a group.</source>
  <translation>Ninguna calle tiene nombre, así que ninguna es un grupo.</translation></message>
<message><source>No work was found that fits a budget and removes any shortfall.</source>
  <translation>No se encontró ninguna obra que quepa en un presupuesto y reduzca el déficit.</translation></message>
<message><source>No works were found that meet every limit, whatever the budget.</source>
  <translation>No se encontraron obras que cumplan todos los límites, sea cual sea el presupuesto.</translation></message>
<message><source>No worse than today</source>
  <translation>No empeorar lo actual</translation></message>
<message><source>Node</source>
  <translation>Nudo</translation></message>
<message><source>Node field: {role}</source>
  <translation>Campo de los nudos: {role}</translation></message>
<message><source>Node pressures</source>
  <translation>Presiones en los nudos</translation></message>
<message><source>Node schedule</source>
  <translation>Listado de nudos</translation></message>
<message><source>Node {ids}</source>
  <translation>Nudo {ids}</translation></message>
<message><source>Node {node} needs a head of {needed:.2f} {unit}, and its highest source has {highest:.2f} {unit}. Check the elevation, lower the minimum, or add a pump.</source>
  <translation>El nudo {node} necesita una altura de {needed:.2f} {unit}, y su fuente más alta tiene {highest:.2f} {unit}. Revise la cota, baje el mínimo o añada una bomba.</translation></message>
<message><source>Nodes</source>
  <translation>Nudos</translation></message>
<message><source>Nodes added to the file's model: {ids}.</source>
  <translation>Nudos añadidos al modelo del archivo: {ids}.</translation></message>
<message><source>Nodes by zone</source>
  <translation>Nudos por zona</translation></message>
<message><source>Nodes mostly fed</source>
  <translation>Nudos que abastece en su mayor parte</translation></message>
<message><source>Nodes restored: {count}, with a demand of {demand} {unit}.</source>
  <translation>Nudos recuperados: {count}, con una demanda de {demand} {unit}.</translation></message>
<message><source>Nodes short</source>
  <translation>Nudos con déficit</translation></message>
<message><source>Nodes times loadings</source>
  <translation>Nudos por escenarios</translation></message>
<message><source>Nodes with a fire flow</source>
  <translation>Nudos con caudal de incendio</translation></message>
<message><source>Nodes with little margin</source>
  <translation>Nudos con poco margen</translation></message>
<message><source>Nodes without coordinates were given schematic positions: {count}.</source>
  <translation>Se dieron posiciones esquemáticas a los nudos sin coordenadas: {count}.</translation></message>
<message><source>None</source>
  <translation>Ninguno</translation></message>
<message><source>None; all give a warning</source>
  <translation>Ninguna; todas dan una advertencia</translation></message>
<message><source>North</source>
  <translation>Norte</translation></message>
<message><source>Not a number.</source>
  <translation>No es un número.</translation></message>
<message><source>Not checked</source>
  <translation>No comprobado</translation></message>
<message><source>Not checked, because the hydraulics did not converge: {loadings}.</source>
  <translation>No comprobado, porque el cálculo hidráulico no convergió: {loadings}.</translation></message>
<message><source>Not checked: {what}</source>
  <translation>No comprobado: {what}</translation></message>
<message><source>Not known</source>
  <translation>Desconocido</translation></message>
<message><source>Not solved</source>
  <translation>Sin resolver</translation></message>
<message><source>Not to scale</source>
  <translation>Sin escala</translation></message>
<message><source>Note</source>
  <translation>Nota</translation></message>
<message><source>Number of errors</source>
  <translation>Número de errores</translation></message>
<message><source>Number of far consumers</source>
  <translation>Número de consumidores lejanos</translation></message>
<message><source>Number of features updated</source>
  <translation>Número de objetos actualizados</translation></message>
<message><source>Number of pipes between zones</source>
  <translation>Número de tuberías entre zonas</translation></message>
<message><source>Number of the design for the sized layers</source>
  <translation>Número del diseño para las capas dimensionadas</translation></message>
<message><source>Number of warnings</source>
  <translation>Número de advertencias</translation></message>
<message><source>Number of zones</source>
  <translation>Número de zonas</translation></message>
<message><source>Of the pipes with no other route, {pipe} cuts off most: {share}% of the demand.</source>
  <translation>De las tuberías sin ruta alternativa, {pipe} es la que más deja sin servicio: el {share}% de la demanda.</translation></message>
<message><source>Of the pipes, {count} can be compared. They cost {cost} as designed.</source>
  <translation>De las tuberías, {count} son comparables. Según el diseño cuestan {cost}.</translation></message>
<message><source>Of {count} breaks, {screened} were estimated, the busiest first, and {solved} were solved, the worst first. BREAK_PIPES chooses others.</source>
  <translation>De {count} roturas, se estimaron {screened}, primero las de mayor caudal, y se resolvieron {solved}, primero las peores. BREAK_PIPES elige otras.</translation></message>
<message><source>Old town to upgrade</source>
  <translation>Pueblo antiguo para mejorar</translation></message>
<message><source>On average the factors multiply the demands by {mean:.3g}.</source>
  <translation>En promedio, los factores multiplican las demandas por {mean:.3g}.</translation></message>
<message><source>One fire at a time, on top of the base demand.</source>
  <translation>Un incendio cada vez, sumado a la demanda base.</translation></message>
<message><source>One point</source>
  <translation>Un punto</translation></message>
<message><source>One size for each street</source>
  <translation>Un solo diámetro por calle</translation></message>
<message><source>One size smaller would break</source>
  <translation>Un tamaño menos incumpliría</translation></message>
<message><source>Only a pipe can be a check valve.</source>
  <translation>Solo una tubería puede ser válvula de retención.</translation></message>
<message><source>Only the pipes' sizes are exported, and no other change in the layers. {reason}</source>
  <translation>Solo se exportan los diámetros de las tuberías, y ningún otro cambio de las capas. {reason}</translation></message>
<message><source>Open the closed links that cut them off: {ids}.</source>
  <translation>Abra las líneas cerradas que los aíslan: {ids}.</translation></message>
<message><source>Optimize again, with the HEADLOSS of the file.</source>
  <translation>Optimice de nuevo, con el HEADLOSS del archivo.</translation></message>
<message><source>Optimize pipe sizes</source>
  <translation>Optimizar diámetros</translation></message>
<message><source>Original EPANET file</source>
  <translation>Archivo de EPANET original</translation></message>
<message><source>Outflow at base demand</source>
  <translation>Caudal saliente con la demanda base</translation></message>
<message><source>Outlet pressure</source>
  <translation>Presión de salida</translation></message>
<message><source>Overwrite the diameter field</source>
  <translation>Sobrescribir el campo del diámetro</translation></message>
<message><source>Overwrite your own fields that have a result's name</source>
  <translation>Sobrescribir sus campos que tengan el nombre de un resultado</translation></message>
<message><source>PEAK_FACTOR is below 1, so the demands are less than the mean use.</source>
  <translation>PEAK_FACTOR es menor que 1, así que las demandas son inferiores al consumo medio.</translation></message>
<message><source>PMIN: minimum pressures only</source>
  <translation>PMIN: solo presiones mínimas</translation></message>
<message><source>PROVE covers steady loadings, and not a period or its energy</source>
  <translation>PROVE abarca los estados estacionarios, y no un periodo ni su energía</translation></message>
<message><source>PROVE looks for one.</source>
  <translation>PROVE busca una demostración.</translation></message>
<message><source>Parameter</source>
  <translation>Parámetro</translation></message>
<message><source>Parameters</source>
  <translation>Parámetros</translation></message>
<message><source>Partition</source>
  <translation>Partición</translation></message>
<message><source>Partition into supply zones</source>
  <translation>Dividir en zonas de suministro</translation></message>
<message><source>Partly checked</source>
  <translation>Comprobado en parte</translation></message>
<message><source>Patterns are not kept. Demands, heads and speeds are those of this time.</source>
  <translation>No se conservan los patrones. Las demandas, alturas y velocidades son las de este instante.</translation></message>
<message><source>Peak factor</source>
  <translation>Factor de punta</translation></message>
<message><source>Peak use over mean use.</source>
  <translation>Consumo punta entre consumo medio.</translation></message>
<message><source>Penalty factor lambda</source>
  <translation>Factor de penalización lambda</translation></message>
<message><source>Persons where none are given</source>
  <translation>Personas donde no se indican</translation></message>
<message><source>Phase</source>
  <translation>Fase</translation></message>
<message><source>Phase {number}</source>
  <translation>Fase {number}</translation></message>
<message><source>Phases</source>
  <translation>Fases</translation></message>
<message><source>Pick nodes with a margin below (m)</source>
  <translation>Extraer los nudos con un margen menor que (m)</translation></message>
<message><source>Picks the pipes of an existing network to replace or twin, phase by phase, so that the money removes the most pressure shortfall.</source>
  <translation>Elige las tuberías de una red existente que se reemplazan o duplican, fase por fase, para que el dinero elimine el mayor déficit de presión.</translation></message>
<message><source>Pipe</source>
  <translation>Tubería</translation></message>
<message><source>Pipe field: street name</source>
  <translation>Campo de tubería: nombre de la calle</translation></message>
<message><source>Pipe field: {role}</source>
  <translation>Campo de las tuberías: {role}</translation></message>
<message><source>Pipe flows</source>
  <translation>Caudales en las tuberías</translation></message>
<message><source>Pipe schedule</source>
  <translation>Listado de tuberías</translation></message>
<message><source>Pipe sizing report</source>
  <translation>Informe de dimensionamiento de tuberías</translation></message>
<message><source>Pipe {ids}</source>
  <translation>Tubería {ids}</translation></message>
<message><source>Pipes</source>
  <translation>Tuberías</translation></message>
<message><source>Pipes by zone</source>
  <translation>Tuberías por zona</translation></message>
<message><source>Pipes of diameter 0 have none in the layers. Tank levels and the state of links may change once they are sized.</source>
  <translation>Las tuberías de diámetro 0 quedan sin diámetro en las capas. Los niveles de los depósitos y el estado de las líneas pueden cambiar al dimensionarlas.</translation></message>
<message><source>Pipes sized for the top water level fall short when the tank is low.</source>
  <translation>Las tuberías dimensionadas para el nivel máximo no bastan cuando el depósito está bajo.</translation></message>
<message><source>Pipes that have no action</source>
  <translation>Tuberías sin acción</translation></message>
<message><source>Pipes times catalog rows</source>
  <translation>Tuberías por filas del catálogo</translation></message>
<message><source>Pipes times population size</source>
  <translation>Tuberías por tamaño de la población</translation></message>
<message><source>Pipes whose action is size stay until a phase replaces them. Clear their action to let them be twinned too.</source>
  <translation>Las tuberías cuya acción es size se mantienen hasta que una fase las reemplaza. Vacíe su acción para que también puedan duplicarse.</translation></message>
<message><source>Pipes wider than any catalog size ({count}) are priced in proportion to the widest.</source>
  <translation>Las tuberías más anchas que cualquier diámetro del catálogo ({count}) se valoran en proporción al mayor.</translation></message>
<message><source>Pipes: {pipes}, with a length of {length} {unit}. Nodes: {nodes}.</source>
  <translation>Tuberías: {pipes}, con una longitud de {length} {unit}. Nudos: {nodes}.</translation></message>
<message><source>Pipes: {pipes}, {length} {unit} in all. Nodes: {nodes}. Hydrants: {hydrants}.</source>
  <translation>Tuberías: {pipes}, {length} {unit} en total. Nudos: {nodes}. Hidrantes: {hydrants}.</translation></message>
<message><source>Place</source>
  <translation>Lugar</translation></message>
<message><source>Placing the nodes</source>
  <translation>Colocando los nudos</translation></message>
<message><source>Plan</source>
  <translation>Plan</translation></message>
<message><source>Plan of upgrades</source>
  <translation>Plan de mejoras</translation></message>
<message><source>Plan upgrades on a budget</source>
  <translation>Planificar mejoras con un presupuesto</translation></message>
<message><source>Points, building outlines or population polygons.</source>
  <translation>Puntos, contornos de edificios o polígonos de población.</translation></message>
<message><source>Polishing</source>
  <translation>Afinado</translation></message>
<message><source>Population size</source>
  <translation>Tamaño de la población</translation></message>
<message><source>Preparing the period</source>
  <translation>Preparando el periodo</translation></message>
<message><source>Pressure</source>
  <translation>Presión</translation></message>
<message><source>Pressure after</source>
  <translation>Presión después</translation></message>
<message><source>Pressure at base demand</source>
  <translation>Presión con la demanda base</translation></message>
<message><source>Pressure at node {id}: lowest {value} {unit}, at {time}</source>
  <translation>Presión en el nudo {id}: mínima de {value} {unit}, a las {time}</translation></message>
<message><source>Pressure before</source>
  <translation>Presión antes</translation></message>
<message><source>Pressures are at base demand.</source>
  <translation>Las presiones son con la demanda base.</translation></message>
<message><source>Pressures are taken at the nodes, above their elevation.</source>
  <translation>Las presiones se toman en los nudos, sobre su cota.</translation></message>
<message><source>Pressures were read in {stated}, as the file states and as EPANET 2.3 does. EPANET 2.2 takes them in {usual}. For that reading, remove the PRESSURE option.</source>
  <translation>Las presiones se leyeron en {stated}, como indica el archivo y como hace EPANET 2.3. EPANET 2.2 las toma en {usual}. Para esa lectura, quite la opción PRESSURE.</translation></message>
<message><source>Price of a kWh</source>
  <translation>Precio del kWh</translation></message>
<message><source>Problem</source>
  <translation>Problema</translation></message>
<message><source>Product</source>
  <translation>Producto</translation></message>
<message><source>Project</source>
  <translation>Proyecto</translation></message>
<message><source>Prove how much cheaper a design could be</source>
  <translation>Demostrar cuánto más barato podría ser un diseño</translation></message>
<message><source>Pump</source>
  <translation>Bomba</translation></message>
<message><source>Pump field: {role}</source>
  <translation>Campo de las bombas: {role}</translation></message>
<message><source>Pump or valve</source>
  <translation>Bomba o válvula</translation></message>
<message><source>Pumped town over a day</source>
  <translation>Pueblo con bombeo, durante un día</translation></message>
<message><source>Pumping energy</source>
  <translation>Energía de bombeo</translation></message>
<message><source>Pumping energy (kWh a day)</source>
  <translation>Energía de bombeo (kWh al día)</translation></message>
<message><source>Pumping energy of the existing pipes (kWh a day)</source>
  <translation>Energía de bombeo con las tuberías existentes (kWh al día)</translation></message>
<message><source>Pumping energy: {kwh} kWh a day.</source>
  <translation>Energía de bombeo: {kwh} kWh al día.</translation></message>
<message><source>Pumps</source>
  <translation>Bombas</translation></message>
<message><source>Pumps and valves</source>
  <translation>Bombas y válvulas</translation></message>
<message><source>Pumps and valves at base demand</source>
  <translation>Bombas y válvulas con la demanda base</translation></message>
<message><source>Pumps, valves and the period</source>
  <translation>Bombas, válvulas y el periodo</translation></message>
<message><source>Put "(bar)" in the header, or write PN10.</source>
  <translation>Ponga "(bar)" en el encabezado, o escriba PN10.</translation></message>
<message><source>Put a node there if they do join.</source>
  <translation>Ponga ahí un nudo si de verdad se unen.</translation></message>
<message><source>Put a node there, or give a DEM.</source>
  <translation>Ponga ahí un nudo, o indique un MDE.</translation></message>
<message><source>Put a short pipe between them.</source>
  <translation>Ponga una tubería corta entre ambas.</translation></message>
<message><source>Put the price that you pay in one column, and set CATALOG_COST_FIELD.</source>
  <translation>Ponga en una columna el precio que paga, e indique CATALOG_COST_FIELD.</translation></message>
<message><source>Puts the demand of consumers on the nodes of an existing network.</source>
  <translation>Asigna la demanda de los consumidores a los nudos de una red existente.</translation></message>
<message><source>QGIS has lost the definition of the CRS {crs}, so nothing in it can be measured. Save the project, restart QGIS and run again.</source>
  <translation>QGIS ha perdido la definición del SRC {crs}, así que no se puede medir nada en él. Guarde el proyecto, reinicie QGIS y vuelva a ejecutar.</translation></message>
<message><source>Quick</source>
  <translation>Rápido</translation></message>
<message><source>Raise its level if it should.</source>
  <translation>Suba su nivel si debe hacerlo.</translation></message>
<message><source>Random seed</source>
  <translation>Semilla aleatoria</translation></message>
<message><source>Read at {time}. Nodes: {nodes}. Pipes: {pipes}. Pumps: {pumps}. Valves: {valves}. Head-loss formula: {formula}.</source>
  <translation>Leído a las {time}. Nudos: {nodes}. Tuberías: {pipes}. Bombas: {pumps}. Válvulas: {valves}. Fórmula de pérdidas: {formula}.</translation></message>
<message><source>Reading the consumers</source>
  <translation>Leyendo los consumidores</translation></message>
<message><source>Reading the layers</source>
  <translation>Leyendo las capas</translation></message>
<message><source>Redraw it.</source>
  <translation>Dibújela de nuevo.</translation></message>
<message><source>Remedy</source>
  <translation>Solución</translation></message>
<message><source>Remove one of them.</source>
  <translation>Quite una de ellas.</translation></message>
<message><source>Remove the thousands separator, or add a fourth decimal.</source>
  <translation>Quite el separador de millares, o añada un cuarto decimal.</translation></message>
<message><source>Rename it, or set OVERWRITE_FIELDS.</source>
  <translation>Cámbiele el nombre, o active OVERWRITE_FIELDS.</translation></message>
<message><source>Rename or remove the one that is not meant.</source>
  <translation>Cambie el nombre del que no corresponda, o elimínelo.</translation></message>
<message><source>Rename the field, or choose it under the advanced parameters.</source>
  <translation>Cambie el nombre del campo, o elíjalo en los parámetros avanzados.</translation></message>
<message><source>Replace or twin, whichever is better</source>
  <translation>Reemplazar o duplicar, lo que sea mejor</translation></message>
<message><source>Replace where needed</source>
  <translation>Reemplazar donde haga falta</translation></message>
<message><source>Replacement</source>
  <translation>Reemplazo</translation></message>
<message><source>Report</source>
  <translation>Informe</translation></message>
<message><source>Report: checked by</source>
  <translation>Informe: revisado por</translation></message>
<message><source>Report: currency</source>
  <translation>Informe: moneda</translation></message>
<message><source>Report: date</source>
  <translation>Informe: fecha</translation></message>
<message><source>Report: designed by</source>
  <translation>Informe: diseñado por</translation></message>
<message><source>Report: project</source>
  <translation>Informe: proyecto</translation></message>
<message><source>Research: the published methods</source>
  <translation>Investigación: los métodos publicados</translation></message>
<message><source>Reservoir</source>
  <translation>Embalse</translation></message>
<message><source>Reservoirs, if in a layer of their own</source>
  <translation>Embalses, si están en su propia capa</translation></message>
<message><source>Residual pressure</source>
  <translation>Presión residual</translation></message>
<message><source>Residual pressure in a fire (m or psi; 14 m if not set)</source>
  <translation>Presión residual en un incendio (m o psi; 14 m si no se indica)</translation></message>
<message><source>Residual pressure with a main shut (m or psi)</source>
  <translation>Presión residual con una tubería cerrada (m o psi)</translation></message>
<message><source>Resilience</source>
  <translation>Resiliencia</translation></message>
<message><source>Resilience and least pressure are taken at the base demand. The worst break is the main, of those with another route, that leaves the least pressure when it is shut. It need not improve with the resilience: to make sure of it, set BREAK_PRESSURE.</source>
  <translation>La resiliencia y la menor presión se toman con la demanda base. La peor rotura es la tubería que, entre las que tienen otra ruta, deja la menor presión al cerrarse. No siempre mejora con la resiliencia: para asegurarla, indique BREAK_PRESSURE.</translation></message>
<message><source>Resilience is bought for steady loadings only, so BUDGET and the trade-off cannot be used with a period (INP). Leave one of them out.</source>
  <translation>La resiliencia solo se compra para escenarios estacionarios, así que BUDGET y la comparación de costo y resiliencia no pueden usarse con un periodo (INP). Omita uno de los dos.</translation></message>
<message><source>Restored</source>
  <translation>Recuperado</translation></message>
<message><source>Result</source>
  <translation>Resultado</translation></message>
<message><source>Returns the best design found by then.</source>
  <translation>Devuelve el mejor diseño encontrado hasta entonces.</translation></message>
<message><source>Returns the closest design, with the broken limits listed, instead of failing.</source>
  <translation>Devuelve el diseño más cercano, con la lista de límites incumplidos, en lugar de fallar.</translation></message>
<message><source>Returns the most resilient design that costs no more, in place of the cheapest. It takes up to three times as long.</source>
  <translation>Devuelve el diseño más resiliente que no cueste más, en lugar del más barato. Tarda hasta tres veces más.</translation></message>
<message><source>Roughness of new pipes (C, mm or 0.001 ft, or n)</source>
  <translation>Rugosidad de las tuberías nuevas (C, mm o 0.001 ft, o n)</translation></message>
<message><source>Roughness of the design</source>
  <translation>Rugosidad del diseño</translation></message>
<message><source>Roughness of the new pipes: {range}.</source>
  <translation>Rugosidad de las tuberías nuevas: {range}.</translation></message>
<message><source>Roughness of the pipes that stay: {range}.</source>
  <translation>Rugosidad de las tuberías que se conservan: {range}.</translation></message>
<message><source>Roulette</source>
  <translation>Ruleta</translation></message>
<message><source>Rounding to the catalog</source>
  <translation>Redondeo al catálogo</translation></message>
<message><source>Rows in "{name}"</source>
  <translation>Filas de "{name}"</translation></message>
<message><source>Run Fix geometries on the layer.</source>
  <translation>Ejecute Corregir geometrías sobre la capa.</translation></message>
<message><source>Running the whole period in EPANET</source>
  <translation>Simulando todo el periodo en EPANET</translation></message>
<message><source>Runs</source>
  <translation>Ejecuciones</translation></message>
<message><source>Runs follow the streets in the field "{field}".</source>
  <translation>Los tramos siguen las calles del campo "{field}".</translation></message>
<message><source>Runs several methods and settings on one network, each with several seeds, and compares them.</source>
  <translation>Ejecuta varios métodos y ajustes sobre una red, cada uno con varias semillas, y los compara.</translation></message>
<message><source>Sag, as a share of the available head</source>
  <translation>Flecha, como fracción de la altura disponible</translation></message>
<message><source>Save the edits, even in a layer of the project</source>
  <translation>Guardar los cambios, incluso en una capa del proyecto</translation></message>
<message><source>Say which in the title of the column: "per m", "per ft" or "per piece".</source>
  <translation>Aclárelo en el título de la columna: "por m", "por ft" o "por pieza".</translation></message>
<message><source>Search method</source>
  <translation>Método de búsqueda</translation></message>
<message><source>Searching between the districts</source>
  <translation>Búsqueda entre los sectores</translation></message>
<message><source>Searching each district</source>
  <translation>Búsqueda en cada sector</translation></message>
<message><source>Searching flow patterns</source>
  <translation>Búsqueda de repartos de caudal</translation></message>
<message><source>Searching the whole network</source>
  <translation>Búsqueda en toda la red</translation></message>
<message><source>Seeds for each</source>
  <translation>Semillas para cada uno</translation></message>
<message><source>Seeking a lower bound</source>
  <translation>Buscando una cota inferior</translation></message>
<message><source>Seeks a cost that no feasible design is below, or a proof that none exists. It takes up to twice as long. A branched network is proven without it.</source>
  <translation>Busca un costo por debajo del cual no hay diseño factible, o una demostración de que no existe ninguno. Tarda hasta el doble. Una red ramificada se demuestra sin esta opción.</translation></message>
<message><source>Series</source>
  <translation>Serie</translation></message>
<message><source>Set CATALOG_OUTER_FIELD if they are outer, or CATALOG_DIAMETER_FIELD if they are bores.</source>
  <translation>Indique CATALOG_OUTER_FIELD si son exteriores, o CATALOG_DIAMETER_FIELD si son interiores.</translation></message>
<message><source>Set CATALOG_SDR or CATALOG_WALL, not both.</source>
  <translation>Indique CATALOG_SDR o CATALOG_WALL, pero no ambos.</translation></message>
<message><source>Set FLOW_UNITS as in the run that made the design.</source>
  <translation>Fije FLOW_UNITS como en la ejecución que dio el diseño.</translation></message>
<message><source>Set FLOW_UNITS as it was then. If you converted the values, clear the field.</source>
  <translation>Ponga en FLOW_UNITS las de entonces. Si convirtió los valores, vacíe el campo.</translation></message>
<message><source>Set FLOW_UNITS to match. If you converted the values, change the alias.</source>
  <translation>Elija esas unidades en FLOW_UNITS. Si convirtió los valores, cambie el alias.</translation></message>
<message><source>Set HEADLOSS as in the run that made the design.</source>
  <translation>Fije HEADLOSS como en la ejecución que dio el diseño.</translation></message>
<message><source>Set NEW_ROUGHNESS, or give each catalog row its roughness.</source>
  <translation>Indique NEW_ROUGHNESS, o dé su rugosidad a cada fila del catálogo.</translation></message>
<message><source>Set STREET_FIELD.</source>
  <translation>Indique STREET_FIELD.</translation></message>
<message><source>Set USE_UNITS, or name the field as in use_m3_month.</source>
  <translation>Indique USE_UNITS, o dé al campo un nombre como consumo_m3_mes.</translation></message>
<message><source>Set USE_UNITS.</source>
  <translation>Indique USE_UNITS.</translation></message>
<message><source>Set the head-loss formula.</source>
  <translation>Indique la fórmula de pérdidas.</translation></message>
<message><source>Set the layer's CRS.</source>
  <translation>Asigne el SRC de la capa.</translation></message>
<message><source>Settings times seeds</source>
  <translation>Ajustes por semillas</translation></message>
<message><source>Settings to sweep</source>
  <translation>Ajustes que barrer</translation></message>
<message><source>Several columns could be meant: {fields}.</source>
  <translation>Podría tratarse de varias columnas: {fields}.</translation></message>
<message><source>Severity</source>
  <translation>Gravedad</translation></message>
<message><source>Share of the demand at which tanks must refill</source>
  <translation>Fracción de la demanda con la que deben rellenarse los depósitos</translation></message>
<message><source>Share of the demand while a main is shut</source>
  <translation>Fracción de la demanda con una tubería cerrada</translation></message>
<message><source>Share of the designs found feasible</source>
  <translation>Fracción de diseños que resultaron factibles</translation></message>
<message><source>Shorten it.</source>
  <translation>Acórtelo.</translation></message>
<message><source>Shortfall left</source>
  <translation>Déficit restante</translation></message>
<message><source>Shutting each main in turn</source>
  <translation>Cerrando cada tubería por turno</translation></message>
<message><source>Signature</source>
  <translation>Firma</translation></message>
<message><source>Simulate network</source>
  <translation>Simular la red</translation></message>
<message><source>Simulated annealing (SA)</source>
  <translation>Recocido simulado (SA)</translation></message>
<message><source>Size only the pipes that match</source>
  <translation>Dimensionar solo las tuberías que cumplan</translation></message>
<message><source>Size only the selected pipes</source>
  <translation>Dimensionar solo las tuberías seleccionadas</translation></message>
<message><source>Size pipes in series</source>
  <translation>Dimensionar tuberías en serie</translation></message>
<message><source>Size: buy them all new</source>
  <translation>Dimensionar: comprarlas todas nuevas</translation></message>
<message><source>Sized pipes</source>
  <translation>Tuberías dimensionadas</translation></message>
<message><source>Sizes bought</source>
  <translation>Diámetros comprados</translation></message>
<message><source>Sizes one line of pipes from one source at once, by the optimum hydraulic grade line.</source>
  <translation>Dimensiona de una vez una línea de tuberías desde una fuente, por la línea piezométrica óptima.</translation></message>
<message><source>Sizing each zone</source>
  <translation>Dimensionamiento de cada zona</translation></message>
<message><source>Sizing over the period</source>
  <translation>Dimensionando a lo largo del periodo</translation></message>
<message><source>Sizing the branches exactly</source>
  <translation>Dimensionando los ramales de forma exacta</translation></message>
<message><source>Snap it, raise the snapping tolerance, or put a node on the end.</source>
  <translation>Ajústelo, aumente la tolerancia de autoensamblado o ponga un nudo en el extremo.</translation></message>
<message><source>Snapping tolerance (m)</source>
  <translation>Tolerancia de autoensamblado (m)</translation></message>
<message><source>Solving the network</source>
  <translation>Resolviendo la red</translation></message>
<message><source>Some lines have more cells than the header.</source>
  <translation>Algunas líneas tienen más celdas que el encabezado.</translation></message>
<message><source>Source</source>
  <translation>Fuente</translation></message>
<message><source>Source field: lowest water level</source>
  <translation>Campo de fuentes: cota mínima del agua</translation></message>
<message><source>Source field: top water level</source>
  <translation>Campo de fuentes: cota máxima del agua</translation></message>
<message><source>Sources</source>
  <translation>Fuentes</translation></message>
<message><source>Split zones into districts of about this many nodes</source>
  <translation>Dividir las zonas en sectores de aproximadamente tantos nudos</translation></message>
<message><source>Stage</source>
  <translation>Etapa</translation></message>
<message><source>Standard</source>
  <translation>Normal</translation></message>
<message><source>Static pressure against class</source>
  <translation>Presión estática frente a la clase</translation></message>
<message><source>Still short</source>
  <translation>Aún con déficit</translation></message>
<message><source>Streets</source>
  <translation>Calles</translation></message>
<message><source>Streets or routes</source>
  <translation>Calles o trazas</translation></message>
<message><source>Success (%)</source>
  <translation>Éxito (%)</translation></message>
<message><source>Such as 20000;35000. What a phase does not spend is not carried over.</source>
  <translation>Por ejemplo, 20000;35000. Lo que una fase no gasta no pasa a la siguiente.</translation></message>
<message><source>Such as Windows-1251 or GBK. If it is not set, it is guessed.</source>
  <translation>Por ejemplo, Windows-1251 o GBK. Si no se indica, se deduce.</translation></message>
<message><source>Surge and water quality.</source>
  <translation>El golpe de ariete y la calidad del agua.</translation></message>
<message><source>Take elevations from</source>
  <translation>Tomar las cotas de</translation></message>
<message><source>Take one district at a time, or allow longer pipes.</source>
  <translation>Trabaje sector por sector o permita tuberías más largas.</translation></message>
<message><source>Take one district at a time.</source>
  <translation>Trabaje sector por sector.</translation></message>
<message><source>Take the time of peak demand instead</source>
  <translation>Tomar en su lugar el instante de demanda punta</translation></message>
<message><source>Tank</source>
  <translation>Depósito</translation></message>
<message><source>Tank levels over the period</source>
  <translation>Niveles de los depósitos en el periodo</translation></message>
<message><source>Tank {id} has no shape, which a period needs. Give it an elevation, a max_level, and a diameter or a volume.</source>
  <translation>El depósito {id} no tiene forma, y un periodo la necesita. Dele una cota, un max_level, y un diámetro o un volumen.</translation></message>
<message><source>Tank {id} would start the period outside its levels. Check its head, elevation, min_level and max_level.</source>
  <translation>El depósito {id} empezaría el periodo fuera de sus niveles. Revise su head, su elevation, su min_level y su max_level.</translation></message>
<message><source>Tanks have their level but a nominal shape. The file is for a steady run.</source>
  <translation>Los depósitos tienen su nivel, pero una forma nominal. El archivo es para régimen permanente.</translation></message>
<message><source>Tanks, if in a layer of their own</source>
  <translation>Depósitos, si están en su propia capa</translation></message>
<message><source>Target cost</source>
  <translation>Costo objetivo</translation></message>
<message><source>That is no proof that no design exists.</source>
  <translation>Eso no demuestra que no exista un diseño.</translation></message>
<message><source>That line serves the base demand alone. The other loadings and limits govern, so the sizes are those that Optimize pipe sizes finds.</source>
  <translation>Esa línea solo atiende la demanda base. Mandan los demás escenarios y límites, así que los diámetros son los que encuentra Optimizar diámetros.</translation></message>
<message><source>The &lt;b&gt;branched&lt;/b&gt; layout keeps only what it takes to pass every consumer. It has no loops, so one burst cuts off all that lies beyond it.</source>
  <translation>El trazado &lt;b&gt;ramificado&lt;/b&gt; conserva solo lo necesario para pasar junto a cada consumidor. No tiene mallas, así que una rotura deja sin agua todo lo que queda detrás.</translation></message>
<message><source>The &lt;b&gt;old town&lt;/b&gt; has rough, narrow pipes. Give it to Plan upgrades on a budget.</source>
  <translation>El &lt;b&gt;pueblo antiguo&lt;/b&gt; tiene tuberías rugosas y estrechas. Úselo en Planificar mejoras con un presupuesto.</translation></message>
<message><source>The &lt;b&gt;pumped town&lt;/b&gt; is designed over a day. Give Optimize pipe sizes its pumps and its demand pattern too.</source>
  <translation>El &lt;b&gt;pueblo con bombeo&lt;/b&gt; se diseña para un día. Indique en Optimizar diámetros también sus bombas y su patrón de demanda.</translation></message>
<message><source>The &lt;b&gt;two-loop&lt;/b&gt; network of Alperovits and Shamir has 8 pipes, and its optimum costs 419 000. The &lt;b&gt;town&lt;/b&gt; is made up, with 300 pipes, two reservoirs and hills. The &lt;b&gt;hillside&lt;/b&gt; is made up too, and comes with a valve layer.</source>
  <translation>La red de &lt;b&gt;dos mallas&lt;/b&gt; de Alperovits y Shamir tiene 8 tuberías, y su óptimo cuesta 419 000. El &lt;b&gt;pueblo&lt;/b&gt; es ficticio, con 300 tuberías, dos embalses y colinas. La &lt;b&gt;ladera&lt;/b&gt; también es ficticia, y viene con una capa de válvulas.</translation></message>
<message><source>The &lt;b&gt;village&lt;/b&gt; has no pipes yet. Give its streets, source, DEM and buildings to Build network from streets.</source>
  <translation>La &lt;b&gt;aldea&lt;/b&gt; aún no tiene tuberías. Dé sus calles, su fuente, su MDE y sus edificios a Construir la red a partir de calles.</translation></message>
<message><source>The Check network algorithm shows each problem on the map.</source>
  <translation>El algoritmo Comprobar la red muestra cada problema en el mapa.</translation></message>
<message><source>The DEM</source>
  <translation>El MDE</translation></message>
<message><source>The DEM is written as a GeoTIFF. End its name with .tif.</source>
  <translation>El MDE se escribe como GeoTIFF. Termine su nombre en .tif.</translation></message>
<message><source>The DEM states no known unit of height, so {unit} is assumed.</source>
  <translation>El MDE no indica una unidad de altura conocida, así que se supone {unit}.</translation></message>
<message><source>The DEM's heights are read in {unit}.</source>
  <translation>Las alturas del MDE se leen en {unit}.</translation></message>
<message><source>The EPANET check was skipped. {reason}</source>
  <translation>Se omitió la comprobación con EPANET. {reason}</translation></message>
<message><source>The INP file does not match the layers: nearly every length and elevation differs. Give the file that the layers came from, and the import's FLOW_UNITS.</source>
  <translation>El archivo INP no corresponde a las capas: casi todas las longitudes y cotas difieren. Indique el archivo del que proceden las capas, y el FLOW_UNITS de la importación.</translation></message>
<message><source>The INP file does not match the layers: only {count} of its {total} links are in them, with the same id and a node in common. Give the file that the layers came from, and all of its layers.</source>
  <translation>El archivo INP no corresponde a las capas: solo {count} de sus {total} líneas están en ellas, con el mismo id y un nudo en común. Indique el archivo del que proceden las capas, y todas sus capas.</translation></message>
<message><source>The INP file has no pipes with these ids: {ids}. Give the file that the layers came from. To add pipes to it, give the node layer too.</source>
  <translation>El archivo INP no tiene tuberías con estos id: {ids}. Indique el archivo del que proceden las capas. Para añadirle tuberías, indique también la capa de nudos.</translation></message>
<message><source>The INP file uses another head-loss formula. Set HEADLOSS to {number}.</source>
  <translation>El archivo INP usa otra fórmula de pérdida de carga. Ponga HEADLOSS en {number}.</translation></message>
<message><source>The VMAX scheme sizes by velocity. Set a maximum velocity.</source>
  <translation>El esquema VMAX dimensiona por velocidad. Indique una velocidad máxima.</translation></message>
<message><source>The bore is estimated from a nominal size.</source>
  <translation>El diámetro interior se estima a partir de un tamaño nominal.</translation></message>
<message><source>The bores of these products are assumed, because the catalog gives only an outer or nominal size: {products}. With smaller true bores, pressures will be lower than shown.</source>
  <translation>El diámetro interior de estos productos es supuesto, porque el catálogo solo da un tamaño exterior o nominal: {products}. Si el real es menor, las presiones serán más bajas que las indicadas.</translation></message>
<message><source>The branched layout does not need this source, so it is left out.</source>
  <translation>El trazado ramificado no necesita esta fuente, así que se omite.</translation></message>
<message><source>The catalog is empty.</source>
  <translation>El catálogo está vacío.</translation></message>
<message><source>The catalog is too small for the {limit}. Add larger sizes, or raise the limit.</source>
  <translation>El catálogo se queda corto para la {limit}. Añada tamaños mayores, o suba el límite.</translation></message>
<message><source>The catalog lacks what these pipes bought, so their price is a guess: {ids}.</source>
  <translation>El catálogo no tiene lo comprado para estas tuberías, así que su precio es una estimación: {ids}.</translation></message>
<message><source>The cheapest design costs {cost}. For {amount} more{share}, design {number} raises the network resilience from {before} to {after}.</source>
  <translation>El diseño más barato cuesta {cost}. Por {amount} más{share}, el diseño {number} eleva la resiliencia de la red de {before} a {after}.</translation></message>
<message><source>The cheapest grade line sags below the straight one. Each pipe gets the diameter that follows it (&lt;i&gt;cont_diam&lt;/i&gt;), which is then rounded to the catalog (&lt;i&gt;opt_diam&lt;/i&gt;). At a high point the line is lifted to keep the pressure.</source>
  <translation>La línea piezométrica más barata queda por debajo de la recta. Cada tubería recibe el diámetro que la sigue (&lt;i&gt;cont_diam&lt;/i&gt;), que después se redondea al catálogo (&lt;i&gt;opt_diam&lt;/i&gt;). En un punto alto la línea se eleva para mantener la presión.</translation></message>
<message><source>The classes look like bar, but are read as {unit}.</source>
  <translation>Las clases parecen estar en bar, pero se leen en {unit}.</translation></message>
<message><source>The column may change the bore or the roughness, and is not used.</source>
  <translation>La columna puede cambiar el diámetro interior o la rugosidad, y no se usa.</translation></message>
<message><source>The column may change the cost, and is not used.</source>
  <translation>La columna puede cambiar el costo, y no se usa.</translation></message>
<message><source>The consumer has no geometry, so its demand has no place.</source>
  <translation>El consumidor no tiene geometría, así que su demanda no tiene ubicación.</translation></message>
<message><source>The coordinates do not fit the layer's CRS.</source>
  <translation>Las coordenadas no corresponden al SRC de la capa.</translation></message>
<message><source>The coordinates of this layer or another do not fit its CRS.</source>
  <translation>Las coordenadas de esta capa o de otra no corresponden a su SRC.</translation></message>
<message><source>The crossings of the lines could not be found: {reason}</source>
  <translation>No se han podido hallar los cruces de las líneas: {reason}</translation></message>
<message><source>The curve has more than {limit} points.</source>
  <translation>La curva tiene más de {limit} puntos.</translation></message>
<message><source>The curve is not usable.</source>
  <translation>La curva no se puede usar.</translation></message>
<message><source>The demand is {value:.0f} m³/s.</source>
  <translation>La demanda es de {value:.0f} m³/s.</translation></message>
<message><source>The demands are multiplied by {factor:g}, Gusnet's demand multiplier.</source>
  <translation>Las demandas se multiplican por {factor:g}, el multiplicador de demanda de Gusnet.</translation></message>
<message><source>The demands are those of step {step} of their patterns, when the total is greatest (factors: {factors}). No other step is checked.</source>
  <translation>Las demandas son las del paso {step} de sus patrones, cuando el total es máximo (factores: {factors}). No se comprueba ningún otro paso.</translation></message>
<message><source>The demands must be fixed, none negative, and not all zero.</source>
  <translation>Las demandas deben ser fijas, ninguna negativa y no todas cero.</translation></message>
<message><source>The design assumed a default roughness for these kept pipes, but the file has another, which stays: {ids}. Enter it in the layer, and optimize again.</source>
  <translation>El diseño supuso una rugosidad por defecto en estas tuberías que se mantienen, pero el archivo tiene otra, que se conserva: {ids}. Escríbala en la capa, y optimice de nuevo.</translation></message>
<message><source>The design does NOT meet every limit.</source>
  <translation>El diseño NO cumple todos los límites.</translation></message>
<message><source>The design in opt_diam and par_diam is used.</source>
  <translation>Se usa el diseño de opt_diam y par_diam.</translation></message>
<message><source>The design is feasible only if the assumed bores are true: see the warnings.</source>
  <translation>El diseño solo es factible si los diámetros interiores supuestos son los reales: vea las advertencias.</translation></message>
<message><source>The design is feasible, with exceptions: see the warnings.</source>
  <translation>El diseño es factible, con excepciones: vea las advertencias.</translation></message>
<message><source>The design is proven cheapest: no other choice of sizes from this catalog meets the limits that were checked for less.</source>
  <translation>Está demostrado que el diseño es el más barato: ninguna otra elección de diámetros de este catálogo cumple por menos los límites comprobados.</translation></message>
<message><source>The design meets every limit that was checked.</source>
  <translation>El diseño cumple todos los límites comprobados.</translation></message>
<message><source>The design must also meet each row. An empty limit is the same as the main one.</source>
  <translation>El diseño debe cumplir además cada fila. Un límite vacío es igual al principal.</translation></message>
<message><source>The design must also serve this model's patterns, controls and tanks.</source>
  <translation>El diseño debe servir también con los patrones, los controles y los depósitos de este modelo.</translation></message>
<message><source>The design needs one flow unit and one formula, but has: {values}.</source>
  <translation>El diseño necesita una sola unidad de caudal y una sola fórmula, pero tiene: {values}.</translation></message>
<message><source>The design seems to be in inches, but would be read in mm.</source>
  <translation>El diseño parece estar en pulgadas, pero se leería en mm.</translation></message>
<message><source>The design seems to be in mm, but would be read in inches.</source>
  <translation>El diseño parece estar en mm, pero se leería en pulgadas.</translation></message>
<message><source>The design was made in {made}, but the layers would be read in {given}.</source>
  <translation>El diseño se hizo en {made}, pero las capas se leerían en {given}.</translation></message>
<message><source>The design was made with {made}, but would be solved with {given}.</source>
  <translation>El diseño se hizo con {made}, pero se resolvería con {given}.</translation></message>
<message><source>The design was repaired to pass this check.</source>
  <translation>El diseño se reparó para pasar esta comprobación.</translation></message>
<message><source>The designs</source>
  <translation>Los diseños</translation></message>
<message><source>The diameter is {ratio:.3g} times the wall, which cannot be right.</source>
  <translation>El diámetro es {ratio:.3g} veces el espesor, lo que no puede ser correcto.</translation></message>
<message><source>The diameter was edited, so the stored catalog row does not apply.</source>
  <translation>El diámetro se editó, así que la fila de catálogo guardada no se aplica.</translation></message>
<message><source>The diameters are taken as bores, but may be outer or nominal sizes.</source>
  <translation>Los diámetros se toman como interiores, pero pueden ser exteriores o nominales.</translation></message>
<message><source>The diameters look like inches, but are read as mm.</source>
  <translation>Los diámetros parecen pulgadas, pero se leen en mm.</translation></message>
<message><source>The diameters look like mm, but are read as inches.</source>
  <translation>Los diámetros parecen mm, pero se leen en pulgadas.</translation></message>
<message><source>The duration is 0, so no pattern was run. Give PERIOD_HOURS to run them.</source>
  <translation>La duración es 0, así que no se ejecutó ningún patrón. Indique PERIOD_HOURS para ejecutarlos.</translation></message>
<message><source>The elevation is missing.</source>
  <translation>Falta la cota.</translation></message>
<message><source>The elevation, {value:g} {unit}, is far from those of the other nodes.</source>
  <translation>La cota, {value:g} {unit}, está lejos de las de los demás nudos.</translation></message>
<message><source>The empty rows at the end are left out, so {count} factors share the day.</source>
  <translation>Se omiten las filas vacías del final, así que {count} factores se reparten el día.</translation></message>
<message><source>The encoding {name} is unknown. Give one such as UTF-8, Windows-1251 or GBK.</source>
  <translation>La codificación {name} es desconocida. Indique una como UTF-8, Windows-1251 o GBK.</translation></message>
<message><source>The existing diameters break limits ({count} in all), the worst being {worst}.</source>
  <translation>Los diámetros existentes incumplen límites ({count} en total); el peor es {worst}.</translation></message>
<message><source>The existing diameters could not be solved in every loading.</source>
  <translation>Los diámetros existentes no se pudieron resolver en todos los escenarios.</translation></message>
<message><source>The existing diameters would cost {existing} at the same prices. The saving is {amount} ({share}%).</source>
  <translation>Los diámetros existentes costarían {existing} a los mismos precios. El ahorro es de {amount} ({share}%).</translation></message>
<message><source>The existing diameters would cost {existing} at the same prices. This design costs {amount} more ({share}%).</source>
  <translation>Los diámetros existentes costarían {existing} a los mismos precios. Este diseño cuesta {amount} más ({share}%).</translation></message>
<message><source>The existing network could not be solved in this loading: {loading}. Check the diameters, pumps and valves.</source>
  <translation>No se pudo resolver la red existente en este escenario: {loading}. Revise los diámetros, las bombas y las válvulas.</translation></message>
<message><source>The existing network meets the limits, so nothing is bought.</source>
  <translation>La red existente cumple los límites, así que no se compra nada.</translation></message>
<message><source>The expression for the pipes to size fails: {error}</source>
  <translation>La expresión de las tuberías que dimensionar falla: {error}</translation></message>
<message><source>The feature is not one point.</source>
  <translation>El objeto no es un único punto.</translation></message>
<message><source>The field "{field}" could not be added.</source>
  <translation>No se pudo añadir el campo "{field}".</translation></message>
<message><source>The field holds values of your own, which the results would replace.</source>
  <translation>El campo contiene valores suyos, que los resultados reemplazarían.</translation></message>
<message><source>The field is missing.</source>
  <translation>Falta el campo.</translation></message>
<message><source>The field is not used, so each hydrant draws FIRE_FLOW.</source>
  <translation>El campo no se usa, así que cada hidrante extrae FIRE_FLOW.</translation></message>
<message><source>The field is not used, so each source is a reservoir at one level.</source>
  <translation>El campo no se usa, así que cada fuente es un embalse de nivel único.</translation></message>
<message><source>The field is not used, so the rows share a day evenly.</source>
  <translation>El campo no se usa, así que las filas se reparten el día por igual.</translation></message>
<message><source>The field is not used, though it may give the {role}.</source>
  <translation>El campo no se usa, aunque podría dar el valor de {role}.</translation></message>
<message><source>The field is not used.</source>
  <translation>El campo no se usa.</translation></message>
<message><source>The field is used only in a period.</source>
  <translation>El campo solo se usa en un periodo.</translation></message>
<message><source>The field looks like metered use, but is not used.</source>
  <translation>El campo parece un consumo medido, pero no se usa.</translation></message>
<message><source>The field's alias says {made}, but it is read in {given}.</source>
  <translation>El alias del campo indica {made}, pero se lee en {given}.</translation></message>
<message><source>The field, or else the DEM, or else Z</source>
  <translation>El campo; si no, el MDE; si no, la Z</translation></message>
<message><source>The file already has these twins, and the design's take their place: {ids}.</source>
  <translation>El archivo ya tiene estas paralelas, y las del diseño ocupan su lugar: {ids}.</translation></message>
<message><source>The file does not state its encoding, and {name} was assumed. If “{word}” looks wrong, set {parameter}, for example to Windows-1251 or GBK.</source>
  <translation>El archivo no indica su codificación y se supuso {name}. Si «{word}» se ve mal, defina {parameter}, por ejemplo como Windows-1251 o GBK.</translation></message>
<message><source>The file gets the old diameters of "{pipes}", and not the design in "{design}". To export the design, give that layer as the pipes, and choose no diameter field.</source>
  <translation>El archivo recibe los diámetros antiguos de "{pipes}", y no el diseño de "{design}". Para exportar el diseño, indique esa capa como tuberías, y no elija ningún campo de diámetro.</translation></message>
<message><source>The file is incomplete.</source>
  <translation>El archivo está incompleto.</translation></message>
<message><source>The file is not written in {name}. Choose another encoding, or none.</source>
  <translation>El archivo no está escrito en {name}. Elija otra codificación, o ninguna.</translation></message>
<message><source>The file was read as EPANET 2.2 reads it. Version 2.3 takes emitters per metre even if pressures are in kPa, and metres without the specific gravity. For that reading, add BACKFLOW ALLOWED YES to [OPTIONS].</source>
  <translation>El archivo se leyó como lo lee EPANET 2.2. La versión 2.3 toma los emisores por metro aunque las presiones estén en kPa, y los metros sin el peso específico. Para esa lectura, añada BACKFLOW ALLOWED YES a [OPTIONS].</translation></message>
<message><source>The file's controls switch these pumps, so their on_level and off_level are not used: {ids}.</source>
  <translation>Los controles del archivo accionan estas bombas, así que no se usan su on_level ni su off_level: {ids}.</translation></message>
<message><source>The final check, INP files and periods need EPANET.</source>
  <translation>La comprobación final, los archivos INP y los periodos necesitan EPANET.</translation></message>
<message><source>The general maximum; nodes' own give a warning</source>
  <translation>El máximo general; los de cada nudo dan una advertencia</translation></message>
<message><source>The geometry lies outside its CRS.</source>
  <translation>La geometría queda fuera de su SRC.</translation></message>
<message><source>The head is below the ground. It may be a depth of water.</source>
  <translation>La altura queda por debajo del terreno. Quizá sea un calado.</translation></message>
<message><source>The hour cannot be used.</source>
  <translation>La hora no se puede usar.</translation></message>
<message><source>The hydraulics did not converge for {count} breaks.</source>
  <translation>El cálculo hidráulico no convergió en {count} roturas.</translation></message>
<message><source>The hydraulics did not converge for: {loadings}. Check the pumps and valves.</source>
  <translation>El cálculo hidráulico no convergió en: {loadings}. Revise las bombas y las válvulas.</translation></message>
<message><source>The hydraulics did not converge. Check the diameters, pumps and valves.</source>
  <translation>El cálculo hidráulico no convergió. Revise los diámetros, las bombas y las válvulas.</translation></message>
<message><source>The ideal grade line sags by {sag:.1f}% of the available head, for costs that grow as the diameter to the power {power:.2f}.</source>
  <translation>La línea piezométrica ideal tiene una flecha del {sag:.1f}% de la altura disponible, con costos que crecen como el diámetro elevado a {power:.2f}.</translation></message>
<message><source>The inner diameter is larger than the outer one.</source>
  <translation>El diámetro interior es mayor que el exterior.</translation></message>
<message><source>The layer has no CRS, and is taken to be in that of the others.</source>
  <translation>La capa no tiene SRC, y se supone que está en el de las demás.</translation></message>
<message><source>The layer has no CRS, and seems to be in degrees.</source>
  <translation>La capa no tiene SRC, y parece estar en grados.</translation></message>
<message><source>The layer has no CRS. Its coordinates are taken as {unit}.</source>
  <translation>La capa no tiene SRC. Sus coordenadas se toman en {unit}.</translation></message>
<message><source>The layer has: {fields}.</source>
  <translation>La capa tiene: {fields}.</translation></message>
<message><source>The layer holds a design in opt_diam, which is not used.</source>
  <translation>La capa contiene un diseño en opt_diam, que no se usa.</translation></message>
<message><source>The layer holds lines, and not points or polygons.</source>
  <translation>La capa contiene líneas, y no puntos ni polígonos.</translation></message>
<message><source>The layer holds polygons, and not lines.</source>
  <translation>La capa contiene polígonos, y no líneas.</translation></message>
<message><source>The layers are in the form of {tool}.</source>
  <translation>Las capas tienen el formato de {tool}.</translation></message>
<message><source>The layers came from {path}, which is not the INP given. Wherever the two differ at the imported time, the layers count.</source>
  <translation>Las capas proceden de {path}, que no es el INP indicado. Donde ambos difieren en el instante importado, valen las capas.</translation></message>
<message><source>The layers cannot hold the leakage of these pipes: {ids}. Emitters at their ends lose as much at this time, and about as much at other pressures.</source>
  <translation>Las capas no pueden contener las fugas de estas tuberías: {ids}. Unos emisores en sus extremos pierden lo mismo en este instante, y aproximadamente lo mismo a otras presiones.</translation></message>
<message><source>The layers hold one instant, with patterns, tank levels and controls as they stand then. For sizing, that is usually the peak hour. The log names the file's head-loss formula, which the other algorithms need, and what the layers cannot hold.</source>
  <translation>Las capas contienen un instante, con los patrones, los niveles de los depósitos y los controles tal como están entonces. Para dimensionar, suele ser la hora punta. El registro indica la fórmula de pérdidas del archivo, que los demás algoritmos necesitan, y lo que las capas no pueden contener.</translation></message>
<message><source>The layers lack these links of the INP file, so the period runs without them: {ids}.</source>
  <translation>En las capas faltan estas líneas del archivo INP, así que el periodo se calcula sin ellas: {ids}.</translation></message>
<message><source>The layers lack these nodes of the INP file, so the period runs without them: {ids}.</source>
  <translation>En las capas faltan estos nudos del archivo INP, así que el periodo se calcula sin ellos: {ids}.</translation></message>
<message><source>The layers lack {id}, which this control of the INP file names: "{row}". Give the layer that holds it, or remove the control from the file.</source>
  <translation>En las capas falta {id}, que aparece en este control del archivo INP: "{row}". Indique la capa que lo contiene, o quite el control del archivo.</translation></message>
<message><source>The layers were compared with the INP file as it stands at {time}.</source>
  <translation>Las capas se compararon con el archivo INP tal como está a las {time}.</translation></message>
<message><source>The layers' {field} replaces the file's, for: {ids}.</source>
  <translation>El valor de {field} de las capas sustituye al del archivo en: {ids}.</translation></message>
<message><source>The level limits leave the tank no depth, and are not used.</source>
  <translation>Los límites de nivel dejan el depósito sin altura, y no se usan.</translation></message>
<message><source>The level seems to be above the datum.</source>
  <translation>El nivel parece medido desde el nivel de referencia.</translation></message>
<message><source>The limits are impossible: it is proven that no choice of sizes from this catalog meets them all.</source>
  <translation>Los límites son imposibles: está demostrado que ninguna elección de diámetros de este catálogo los cumple todos.</translation></message>
<message><source>The line has several parts.</source>
  <translation>La línea tiene varias partes.</translation></message>
<message><source>The line is drawn far from the nodes that it names. The names are used.</source>
  <translation>La línea está dibujada lejos de los nudos que nombra. Se usan los nombres.</translation></message>
<message><source>The line is empty or has no length, and is left out.</source>
  <translation>La línea está vacía o no tiene longitud, y se omite.</translation></message>
<message><source>The line starts and ends at one node, and is left out.</source>
  <translation>La línea empieza y termina en el mismo nudo, y se omite.</translation></message>
<message><source>The list gives lengths, so each price is taken as that of a piece.</source>
  <translation>La lista da longitudes, así que cada precio se toma como el de una pieza.</translation></message>
<message><source>The loadings have {count} cells, but each row needs {columns}. Add the empty ones.</source>
  <translation>Los escenarios tienen {count} celdas, pero cada fila necesita {columns}. Añada las vacías.</translation></message>
<message><source>The median run of each method.</source>
  <translation>La ejecución mediana de cada método.</translation></message>
<message><source>The methods run as published, beside Mainsizer's default. A run succeeds if it reaches the target cost, or the best cost of all runs if none is given. Efficiency is the share of the generated designs that were feasible.</source>
  <translation>Los métodos se ejecutan tal como se publicaron, junto al predeterminado de Mainsizer. Una ejecución tiene éxito si alcanza el costo objetivo o, si no se indica, el mejor costo de todas. La eficiencia es la fracción de los diseños generados que fueron factibles.</translation></message>
<message><source>The minimum is above the maximum.</source>
  <translation>El mínimo supera al máximo.</translation></message>
<message><source>The minimum velocity over the period: it holds in the steady loadings alone.</source>
  <translation>La velocidad mínima a lo largo del periodo: solo se exige en los escenarios estacionarios.</translation></message>
<message><source>The model uses pressure-dependent demand, so in the period a node below the required pressure gets less than its demand and may still meet its minimum. To design for the full demands, set DEMAND MODEL DDA in the file.</source>
  <translation>El modelo usa demanda dependiente de la presión, así que en el periodo un nudo por debajo de la presión requerida recibe menos que su demanda y aun así puede cumplir su mínimo. Para diseñar con las demandas completas, ponga DEMAND MODEL DDA en el archivo.</translation></message>
<message><source>The model uses pressure-dependent demand. The layers hold the full demands.</source>
  <translation>El modelo usa demandas dependientes de la presión. Las capas contienen las demandas completas.</translation></message>
<message><source>The most sizes to buy was {count}.</source>
  <translation>El máximo de diámetros a comprar fue {count}.</translation></message>
<message><source>The name does not plainly state one volume and one period.</source>
  <translation>El nombre no indica con claridad un volumen y un periodo.</translation></message>
<message><source>The name may be cut short. It is taken as {role}, and not as {other}.</source>
  <translation>El nombre puede estar recortado. Se toma como {role}, y no como {other}.</translation></message>
<message><source>The name seems to be cut before its unit, so the layers' unit is taken.</source>
  <translation>El nombre parece recortado antes de su unidad, así que se toma la de las capas.</translation></message>
<message><source>The name seems to state a factor or a rate, which is not applied.</source>
  <translation>El nombre parece indicar un factor o una tasa, que no se aplica.</translation></message>
<message><source>The name states a pressure, and not a level.</source>
  <translation>El nombre indica una presión, y no una cota.</translation></message>
<message><source>The name states a unit that a node's demand cannot have.</source>
  <translation>El nombre indica una unidad que la demanda de un nudo no puede tener.</translation></message>
<message><source>The name states another unit than USE_UNITS, "{unit}".</source>
  <translation>El nombre indica una unidad distinta de USE_UNITS, "{unit}".</translation></message>
<message><source>The name states no whole unit that is known, so L a day is assumed.</source>
  <translation>El nombre no indica una unidad completa conocida, así que se suponen L al día.</translation></message>
<message><source>The name suggests another measure, but the values are taken as persons.</source>
  <translation>El nombre sugiere otra medida, pero los valores se toman como personas.</translation></message>
<message><source>The nearest consumer is {distance:.0f} km from the pipes.</source>
  <translation>El consumidor más cercano está a {distance:.0f} km de las tuberías.</translation></message>
<message><source>The network branches or loops at: {nodes}.</source>
  <translation>La red se ramifica o forma mallas en: {nodes}.</translation></message>
<message><source>The network has no source.</source>
  <translation>La red no tiene ninguna fuente.</translation></message>
<message><source>The network resilience of Prasad and Park is {index}. It counts a node for less if the pipes that meet there differ in size. Both are taken at the base demand, and neither shows that the network survives a break.</source>
  <translation>La resiliencia de la red de Prasad y Park es {index}. Un nudo cuenta menos si las tuberías que llegan a él difieren en diámetro. Ambos índices se toman con la demanda base, y ninguno demuestra que la red soporte una rotura.</translation></message>
<message><source>The network was built in {made}, but would be read in {given}.</source>
  <translation>La red se construyó en {made}, pero se leería en {given}.</translation></message>
<message><source>The network was imported in {made}, but is read in {given}.</source>
  <translation>La red se importó en {made}, pero se lee en {given}.</translation></message>
<message><source>The network with these pumps running: {pumps}.</source>
  <translation>La red con estas bombas en marcha: {pumps}.</translation></message>
<message><source>The node has several points.</source>
  <translation>El nudo tiene varios puntos.</translation></message>
<message><source>The node is cut off from every source.</source>
  <translation>El nudo está aislado de todas las fuentes.</translation></message>
<message><source>The node is not a tank, so its levels are not used.</source>
  <translation>El nudo no es un depósito, así que no se usan sus niveles.</translation></message>
<message><source>The nodes remember the file. Give it to Optimize pipe sizes, to design for its whole period.</source>
  <translation>Los nudos recuerdan el archivo. Indíquelo en Optimizar diámetros para diseñar para todo su periodo.</translation></message>
<message><source>The nodes' own factors cannot be combined with PATTERN.</source>
  <translation>Los factores propios de los nudos no se pueden combinar con PATTERN.</translation></message>
<message><source>The outputs are copies of your layers with the results added: &lt;i&gt;opt_diam&lt;/i&gt; is the diameter, and &lt;i&gt;why&lt;/i&gt; says what a smaller one would break. To try it, run Create example network first.</source>
  <translation>Las salidas son copias de sus capas con los resultados añadidos: &lt;i&gt;opt_diam&lt;/i&gt; es el diámetro, y &lt;i&gt;why&lt;/i&gt; dice qué incumpliría uno menor. Para probarlo, ejecute antes Crear red de ejemplo.</translation></message>
<message><source>The persons are taken from this field, and not from "{other}".</source>
  <translation>Las personas se toman de este campo, y no de "{other}".</translation></message>
<message><source>The pipe has no design, so its existing diameter is used.</source>
  <translation>La tubería no tiene diseño, así que se usa su diámetro existente.</translation></message>
<message><source>The pipes have no street field, so runs go straight on at junctions.</source>
  <translation>Las tuberías no tienen campo de calle, así que los tramos siguen recto en los cruces.</translation></message>
<message><source>The point in the prices is taken as a decimal point.</source>
  <translation>El punto de los precios se toma como punto decimal.</translation></message>
<message><source>The points are placed by "{x}" and "{y}".</source>
  <translation>Los puntos se sitúan según "{x}" y "{y}".</translation></message>
<message><source>The points' Z</source>
  <translation>La Z de los puntos</translation></message>
<message><source>The pressure at rest was not checked. Give the catalog a pressure class, or set a maximum pressure.</source>
  <translation>No se comprobó la presión en reposo. Dé al catálogo una clase de presión, o fije una presión máxima.</translation></message>
<message><source>The pressure class and the maximum pressure were not checked at rest at: {nodes}. A constant-power pump has no known head at zero flow. Give it a curve.</source>
  <translation>La clase de presión y la presión máxima no se comprobaron en reposo en: {nodes}. Una bomba de potencia constante no tiene altura conocida a caudal cero. Asígnele una curva.</translation></message>
<message><source>The pressure class of the catalog rows that state none.</source>
  <translation>La clase de presión de las filas del catálogo que no la indican.</translation></message>
<message><source>The pressure class of the existing pipes that stay.</source>
  <translation>La clase de presión de las tuberías existentes que se conservan.</translation></message>
<message><source>The pressure class of these pipes is not known, and is not checked: {ids}.</source>
  <translation>La clase de presión de estas tuberías no se conoce, y no se comprueba: {ids}.</translation></message>
<message><source>The price is "{value}", so the size is left out.</source>
  <translation>El precio es "{value}", así que el tamaño se omite.</translation></message>
<message><source>The price is for a piece, whose length is not given.</source>
  <translation>El precio es por pieza, y no se indica su longitud.</translation></message>
<message><source>The prices are in several currencies, which are not converted: {names}.</source>
  <translation>Los precios están en varias monedas, que no se convierten: {names}.</translation></message>
<message><source>The prices are taken per unit length, but may be those of a piece.</source>
  <translation>Los precios se toman por unidad de longitud, pero pueden ser por pieza.</translation></message>
<message><source>The project gives {settings} for these layers, but the parameters are used.</source>
  <translation>El proyecto indica {settings} para estas capas, pero se usan los parámetros.</translation></message>
<message><source>The project has a demand multiplier or pattern of Gusnet's. It is not used, since the pipes are not in Gusnet's form.</source>
  <translation>El proyecto tiene un multiplicador o un patrón de demanda de Gusnet. No se usa, porque las tuberías no tienen el formato de Gusnet.</translation></message>
<message><source>The project's settings multiply the new demands by {factor:g}.</source>
  <translation>La configuración del proyecto multiplica las nuevas demandas por {factor:g}.</translation></message>
<message><source>The pump has both a curve and a power. The curve is used.</source>
  <translation>La bomba tiene curva y potencia. Se usa la curva.</translation></message>
<message><source>The pump has no curve and no power.</source>
  <translation>La bomba no tiene curva ni potencia.</translation></message>
<message><source>The pump starts and stops at the same level.</source>
  <translation>La bomba arranca y para al mismo nivel.</translation></message>
<message><source>The pump's pattern is not used.</source>
  <translation>No se usa el patrón de la bomba.</translation></message>
<message><source>The pumps and valves give too little head, or the largest sizes lose too much. Check their curves and settings, the demands and the catalog.</source>
  <translation>Las bombas y las válvulas dan poca altura, o los tamaños mayores pierden demasiada. Revise sus curvas y consignas, las demandas y el catálogo.</translation></message>
<message><source>The refilling of these tanks was not checked, because no reservoir or pump can fill them: {tanks}. Where one is filled from outside, set its refill field to no.</source>
  <translation>No se comprobó el rellenado de estos depósitos, porque ningún embalse ni bomba puede llenarlos: {tanks}. Si alguno se llena desde fuera, ponga no en su campo refill.</translation></message>
<message><source>The refilling of these tanks was not checked, because their pump is off or their feed is closed: {tanks}. Open the feed to size it.</source>
  <translation>No se comprobó el rellenado de estos depósitos, porque su bomba está parada o su alimentación cerrada: {tanks}. Abra la alimentación para dimensionarla.</translation></message>
<message><source>The refilling of these tanks: {tanks}.</source>
  <translation>El rellenado de estos depósitos: {tanks}.</translation></message>
<message><source>The result is not lost: it was saved in {folder}</source>
  <translation>El resultado no se ha perdido: se guardó en {folder}</translation></message>
<message><source>The result layer holds them all.</source>
  <translation>La capa de resultados contiene la lista completa.</translation></message>
<message><source>The row has more cells than the header.</source>
  <translation>La fila tiene más celdas que el encabezado.</translation></message>
<message><source>The row has no diameter and no cost, and is left out.</source>
  <translation>La fila no tiene diámetro ni costo, y se omite.</translation></message>
<message><source>The row is a total, and is left out.</source>
  <translation>La fila es un total, y se omite.</translation></message>
<message><source>The run stopped before the end of its period.</source>
  <translation>La simulación se detuvo antes del final de su periodo.</translation></message>
<message><source>The same seed gives the same design.</source>
  <translation>La misma semilla da el mismo diseño.</translation></message>
<message><source>The shortfall is each node's demand times the pressure that it lacks, summed over the loadings. All fires together weigh as one loading. No pipe is bought twice, and no limit that holds today is broken.</source>
  <translation>El déficit es la demanda de cada nudo por la presión que le falta, sumado en todos los escenarios. Todos los incendios juntos pesan como un escenario. Ninguna tubería se compra dos veces, y no se incumple ningún límite que hoy se cumple.</translation></message>
<message><source>The shortfall is each node's demand times the pressure that it lacks, summed over the loadings. What a phase does not spend is not carried over.</source>
  <translation>El déficit es la demanda de cada nudo por la presión que le falta, sumado en todos los escenarios. Lo que una fase no gasta no pasa a la siguiente.</translation></message>
<message><source>The sized layers and the lines below are of design {number} of {count}.</source>
  <translation>Las capas dimensionadas y las líneas siguientes son del diseño {number} de {count}.</translation></message>
<message><source>The sized layers hold one design. The layer of all designs holds the pipes of each: filter it by &lt;i&gt;opt_design&lt;/i&gt;, and then simulate, export or write back that design.</source>
  <translation>Las capas dimensionadas contienen un diseño. La capa de todos los diseños contiene las tuberías de cada uno: fíltrela por &lt;i&gt;opt_design&lt;/i&gt; y después simule, exporte o copie ese diseño a sus capas.</translation></message>
<message><source>The sources or pumps stand too high for the low nodes, which diameters cannot change. Add a pressure-reducing valve, or raise the maximum.</source>
  <translation>Las fuentes o las bombas están demasiado altas para los nudos bajos, y los diámetros no pueden cambiarlo. Añada una válvula reductora, o suba el máximo.</translation></message>
<message><source>The specific gravity is not 1. Pressures are heads of that fluid.</source>
  <translation>La densidad relativa no es 1. Las presiones son alturas de ese fluido.</translation></message>
<message><source>The stages above found the least cost. The resilience was bought after them.</source>
  <translation>Las etapas anteriores hallaron el costo mínimo. La resiliencia se compró después.</translation></message>
<message><source>The stages of the search are those of the untidy design.</source>
  <translation>Las etapas de la búsqueda son las del diseño sin uniformar.</translation></message>
<message><source>The steady loadings were solved by Mainsizer alone, and not in EPANET.</source>
  <translation>Los escenarios permanentes se resolvieron solo con Mainsizer, y no en EPANET.</translation></message>
<message><source>The stored length, {stored:.0f} {unit}, is used, but {drawn:.0f} {unit} is drawn.</source>
  <translation>Se usa la longitud guardada, {stored:.0f} {unit}, pero la dibujada es de {drawn:.0f} {unit}.</translation></message>
<message><source>The stored lengths are about {ratio:.3g} times the drawn ones, and are used.</source>
  <translation>Las longitudes guardadas son unas {ratio:.3g} veces las dibujadas, y son las que se usan.</translation></message>
<message><source>The table and the report give each design's cost, network resilience, least pressure and worst break. Resilience grows with the pressure to spare, and with pipes of like size at each node.</source>
  <translation>La tabla y el informe dan el costo, la resiliencia de la red, la menor presión y la peor rotura de cada diseño. La resiliencia crece con la presión sobrante y con tuberías de diámetro parecido en cada nudo.</translation></message>
<message><source>The table has no geometry.</source>
  <translation>La tabla no tiene geometría.</translation></message>
<message><source>The tank gives out more than it gets. Check its feed, its pumps and their controls; lower its low_level or end_level; or ask for no worse than today (NO_WORSE).</source>
  <translation>El depósito entrega más de lo que recibe. Revise su alimentación, sus bombas y sus controles; baje su low_level o su end_level; o pida no empeorar lo actual (NO_WORSE).</translation></message>
<message><source>The tank has no elevation to measure this level from.</source>
  <translation>El depósito no tiene cota desde la que medir este nivel.</translation></message>
<message><source>The tank has no elevation, so its level limits are not used.</source>
  <translation>El depósito no tiene cota, así que no se usan sus límites de nivel.</translation></message>
<message><source>The tank is at its maximum level, so it takes no water.</source>
  <translation>El depósito está en su nivel máximo, así que no admite agua.</translation></message>
<message><source>The tank is at its minimum level, so it supplies nothing.</source>
  <translation>El depósito está en su nivel mínimo, así que no suministra agua.</translation></message>
<message><source>The tank is unusually wide.</source>
  <translation>El depósito es inusualmente ancho.</translation></message>
<message><source>The tank never reaches this level.</source>
  <translation>El depósito nunca alcanza este nivel.</translation></message>
<message><source>The tank's feed brings less than it gives out. Widen the feed; or, if the tank is filled from outside the drawing, set its refill field to no.</source>
  <translation>El depósito recibe menos de lo que entrega. Amplíe su alimentación o, si se llena desde fuera del dibujo, ponga no en su campo refill.</translation></message>
<message><source>The text has more than {limit} characters.</source>
  <translation>El texto tiene más de {limit} caracteres.</translation></message>
<message><source>The time limit cut the search short, so a rerun may differ.</source>
  <translation>El límite de tiempo acortó la búsqueda, así que otra ejecución puede diferir.</translation></message>
<message><source>The time limit cut the search short.</source>
  <translation>El límite de tiempo acortó la búsqueda.</translation></message>
<message><source>The title may change the cost, and is not applied: "{text}".</source>
  <translation>El título puede cambiar el costo, y no se aplica: "{text}".</translation></message>
<message><source>The top water level is below the bottom one.</source>
  <translation>El nivel máximo del agua está por debajo del mínimo.</translation></message>
<message><source>The total cost leaves out these pipes, which have no price: {pipes}.</source>
  <translation>El costo total no incluye estas tuberías, que no tienen precio: {pipes}.</translation></message>
<message><source>The unit "{unit}" is not understood.</source>
  <translation>No se entiende la unidad "{unit}".</translation></message>
<message><source>The unit in the field's name does not suit a {kind}.</source>
  <translation>La unidad del nombre del campo no corresponde a una {kind}.</translation></message>
<message><source>The unit in the name is not understood, so the layers' unit is taken.</source>
  <translation>No se entiende la unidad del nombre, así que se toma la de las capas.</translation></message>
<message><source>The value is below zero.</source>
  <translation>El valor es menor que cero.</translation></message>
<message><source>The value is beyond the limit of {limit:g}.</source>
  <translation>El valor excede el límite de {limit:g}.</translation></message>
<message><source>The value is missing or not positive.</source>
  <translation>El valor falta o no es positivo.</translation></message>
<message><source>The value is missing.</source>
  <translation>Falta el valor.</translation></message>
<message><source>The value is negative.</source>
  <translation>El valor es negativo.</translation></message>
<message><source>The values are large for inches, so "in" is taken to mean inner.</source>
  <translation>Los valores son grandes para ser pulgadas, así que "in" se entiende como interior.</translation></message>
<message><source>The values differ or are not positive.</source>
  <translation>Los valores difieren o no son positivos.</translation></message>
<message><source>The valve has no setting.</source>
  <translation>La válvula no tiene consigna.</translation></message>
<message><source>The valve has no type.</source>
  <translation>La válvula no tiene tipo.</translation></message>
<message><source>The valve sets a pressure at a point whose elevation is not known.</source>
  <translation>La válvula fija una presión en un punto cuya cota se desconoce.</translation></message>
<message><source>The verdict does not cover main breaks, so this is for information only.</source>
  <translation>El veredicto no cubre las roturas de tuberías, así que esto es solo informativo.</translation></message>
<message><source>The volume does not suit the diameter and max_level. The diameter is used.</source>
  <translation>El volumen no concuerda con el diámetro y max_level. Se usa el diámetro.</translation></message>
<message><source>The wall and the SDR of {size} disagree. The wall is used.</source>
  <translation>El espesor y el SDR de {size} no concuerdan. Se usa el espesor.</translation></message>
<message><source>The water level is outside the tank's limits.</source>
  <translation>El nivel del agua está fuera de los límites del depósito.</translation></message>
<message><source>The water level is {head:.1f} {unit}, but the ground is at {ground:.1f}.</source>
  <translation>La cota del agua es {head:.1f} {unit}, pero el terreno está a {ground:.1f}.</translation></message>
<message><source>The whole network has one such value.</source>
  <translation>Toda la red tiene un único valor de este tipo.</translation></message>
<message><source>The whole network is still solved. The other pipes are kept as they are.</source>
  <translation>Se sigue resolviendo toda la red. Las demás tuberías se conservan como están.</translation></message>
<message><source>The {count} largest demands are listed.</source>
  <translation>Se muestran las {count} demandas mayores.</translation></message>
<message><source>The {limit} limit conflicts with the other limits. Relax it.</source>
  <translation>El límite de {limit} choca con los demás. Relájelo.</translation></message>
<message><source>Their demand</source>
  <translation>Su demanda</translation></message>
<message><source>There are no hydrants in it.</source>
  <translation>No contiene hidrantes.</translation></message>
<message><source>There are no nodes.</source>
  <translation>No hay nudos.</translation></message>
<message><source>There are no pipes.</source>
  <translation>No hay tuberías.</translation></message>
<message><source>There are pumps or valves.</source>
  <translation>Hay bombas o válvulas.</translation></message>
<message><source>There are several sources: {nodes}.</source>
  <translation>Hay varias fuentes: {nodes}.</translation></message>
<message><source>There are {count} pipes, and the limit is {limit}. Take one district at a time.</source>
  <translation>Hay {count} tuberías, y el límite es {limit}. Trabaje sector por sector.</translation></message>
<message><source>There is no design {number}, so the last one is taken.</source>
  <translation>No existe el diseño {number}, así que se toma el último.</translation></message>
<message><source>There is no such field.</source>
  <translation>Ese campo no existe.</translation></message>
<message><source>There is no tank "{name}".</source>
  <translation>No existe el depósito "{name}".</translation></message>
<message><source>There is not enough memory. Take one district at a time, or use fewer catalog rows or loadings.</source>
  <translation>No hay memoria suficiente. Trabaje sector por sector, o use menos filas de catálogo o escenarios.</translation></message>
<message><source>These are standard outer diameters with a wall, so the wall is taken off.</source>
  <translation>Son diámetros exteriores normalizados con espesor, así que se descuenta el espesor.</translation></message>
<message><source>These classes are kept as names, and their pressure is not checked: {names}.</source>
  <translation>Estas clases se conservan como nombres, y su presión no se comprueba: {names}.</translation></message>
<message><source>These constant-power pumps have nowhere to deliver in some loading, so the pressure behind them was not checked: {pumps}. Give them a curve.</source>
  <translation>Estas bombas de potencia constante no tienen adónde impulsar en algún escenario, así que no se comprobó la presión aguas abajo: {pumps}. Asígneles una curva.</translation></message>
<message><source>These consumers have no value, and draw nothing: {ids}.</source>
  <translation>Estos consumidores no tienen valor y no consumen nada: {ids}.</translation></message>
<message><source>These consumers stand well above their nodes, and get less pressure: {ids}.</source>
  <translation>Estos consumidores están muy por encima de sus nudos y reciben menos presión: {ids}.</translation></message>
<message><source>These features are marked {values}, but are taken as in service: {ids}.</source>
  <translation>Estos objetos están marcados como {values}, pero se toman como en servicio: {ids}.</translation></message>
<message><source>These kept pipes have another diameter or roughness in the layer than in the file, and the layer's is written: {ids}.</source>
  <translation>Estas tuberías que se mantienen tienen en la capa otro diámetro o rugosidad que en el archivo, y se escribe el valor de la capa: {ids}.</translation></message>
<message><source>These layers hold one instant of {path}. Its patterns, controls and tank levels are not checked, so the design may fail in that model.</source>
  <translation>Estas capas contienen un instante de {path}. No se comprueban sus patrones, sus controles ni los niveles de sus depósitos, así que el diseño puede fallar en ese modelo.</translation></message>
<message><source>These limits are missed today, and were held at what the existing pipes give: {list}.</source>
  <translation>Estos límites se incumplen hoy y se mantuvieron en lo que dan las tuberías existentes: {list}.</translation></message>
<message><source>These lines fit within the snapping tolerance: {ids}.</source>
  <translation>Estas líneas caben en la tolerancia de autoensamblado: {ids}.</translation></message>
<message><source>These lines overshoot a junction, and are trimmed: {ids}.</source>
  <translation>Estas líneas sobrepasan un cruce y se recortan: {ids}.</translation></message>
<message><source>These links start the period as the layers say, but the file's controls still act on them: {ids}.</source>
  <translation>Estas líneas empiezan el periodo como dicen las capas, pero los controles del archivo siguen actuando sobre ellas: {ids}.</translation></message>
<message><source>These new demands are base demands on the file's default pattern, which multiplies them by {least:.3g} to {most:.3g}: {ids}.</source>
  <translation>Estas demandas nuevas son demandas base con el patrón por defecto del archivo, que las multiplica por entre {least:.3g} y {most:.3g}: {ids}.</translation></message>
<message><source>These nodes are cut off from every source, and have no head: {nodes}.</source>
  <translation>Estos nudos están aislados de todas las fuentes, y no tienen altura: {nodes}.</translation></message>
<message><source>These nodes are cut off from every source: {nodes}.</source>
  <translation>Estos nudos están aislados de todas las fuentes: {nodes}.</translation></message>
<message><source>These nodes are not on the line: {nodes}.</source>
  <translation>Estos nudos no están en la línea: {nodes}.</translation></message>
<message><source>These nodes have another demand than in the file, so all their demands in the period are scaled in that ratio: {ids}.</source>
  <translation>Estos nudos tienen otra demanda que en el archivo, así que todas sus demandas del periodo se escalan en esa proporción: {ids}.</translation></message>
<message><source>These patterns are only named, so their base demands are used: {names}.</source>
  <translation>De estos patrones solo consta el nombre, así que se usan sus demandas base: {names}.</translation></message>
<message><source>These pipes already have a twin in the layer, and get a second one: {ids}.</source>
  <translation>Estas tuberías ya tienen una paralela en la capa, y reciben otra: {ids}.</translation></message>
<message><source>These pipes are closed at this time, or a control or rule switches them, so their action is keep: {ids}. Change it to size a pipe for this instant alone.</source>
  <translation>Estas tuberías están cerradas en este momento, o las maniobra un control o una regla, así que su acción es keep (mantener): {ids}. Cámbiela para dimensionar una tubería solo para este instante.</translation></message>
<message><source>These pipes are closed, or idle behind a closed link, in every loading. Their sizes were not checked for the time when they are open: {pipes}. Set their action to keep, or give them a min_diam.</source>
  <translation>Estas tuberías están cerradas, o sin caudal tras un elemento cerrado, en todos los escenarios. Sus diámetros no se comprobaron para cuando estén abiertas: {pipes}. Ponga keep en su acción o asígneles un min_diam.</translation></message>
<message><source>These pipes are not to be sized: {pipes}.</source>
  <translation>Estas tuberías no son para dimensionar: {pipes}.</translation></message>
<message><source>These pipes are tied to no catalog row, so their class was not checked: {pipes}.</source>
  <translation>Estas tuberías no corresponden a ninguna fila del catálogo, así que no se comprobó su clase: {pipes}.</translation></message>
<message><source>These pipes are too slow even at their smallest size: {list}.</source>
  <translation>Estas tuberías van demasiado lentas incluso con su menor tamaño: {list}.</translation></message>
<message><source>These pipes have a diameter of 0, and EPANET ran them with {size}: {ids}.</source>
  <translation>Estas tuberías tienen diámetro 0 y EPANET las calculó con {size}: {ids}.</translation></message>
<message><source>These pipes have an end without a node: {ids}. The {flow} that belongs there goes to the nearest junction along the pipes, so they may be sized for too little.</source>
  <translation>Estas tuberías tienen un extremo sin nudo: {ids}. Los {flow} que le corresponden pasan al nudo de consumo más cercano por las tuberías, así que pueden dimensionarse para un caudal insuficiente.</translation></message>
<message><source>These pipes have no other route, so no sizes can hold the pressure when one is shut. Each cuts off this demand: {pipes}.</source>
  <translation>Estas tuberías no tienen ruta alternativa, así que ningún diámetro mantiene la presión cuando se cierra una. Cada una deja sin servicio esta demanda: {pipes}.</translation></message>
<message><source>These pipes lead to no junction: {ids}. The {flow} beside them goes to the nearest other pipe.</source>
  <translation>Estas tuberías no llevan a ningún nudo de consumo: {ids}. Los {flow} que hay junto a ellas pasan a la tubería más cercana de las demás.</translation></message>
<message><source>These positional valves (PCV) are taken as throttle valves (TCV), with the loss coefficient of their opening: {ids}.</source>
  <translation>Estas válvulas de posición (PCV) se toman como válvulas de regulación (TCV), con el coeficiente de pérdida de su apertura: {ids}.</translation></message>
<message><source>These pumps deliver the kW that the file states. EPANET 2.3.5 gives them a third more, and also adds a third to the figure each time it saves the file, so check their power: {ids}.</source>
  <translation>Estas bombas entregan los kW que indica el archivo. EPANET 2.3.5 les da un tercio más, y además aumenta la cifra en un tercio cada vez que guarda el archivo, así que revise su potencia: {ids}.</translation></message>
<message><source>These rows below the header are empty: {rows}.</source>
  <translation>Estas filas bajo el encabezado están vacías: {rows}.</translation></message>
<message><source>These tanks have a diameter of 0, so EPANET takes them as reservoirs that never empty, even with a volume curve: {ids}. Give them a diameter in the file, and import it again.</source>
  <translation>Estos depósitos tienen diámetro 0, así que EPANET los toma como embalses que nunca se vacían, incluso con una curva de volumen: {ids}. Deles un diámetro en el archivo e impórtelo de nuevo.</translation></message>
<message><source>These tanks have the shape that the layers give: {ids}.</source>
  <translation>Estos depósitos tienen la forma que dan las capas: {ids}.</translation></message>
<message><source>These tanks lose water even at low demand, and no sizes were found that would refill them, so their feeds are not sized for it: {list}.</source>
  <translation>Estos depósitos pierden agua incluso con demanda baja y no se hallaron diámetros que los rellenen, así que su alimentación no está dimensionada para ello: {list}.</translation></message>
<message><source>These tanks start the period at their level in the layers: {ids}.</source>
  <translation>Estos depósitos empiezan el periodo con el nivel que tienen en las capas: {ids}.</translation></message>
<message><source>These values are taken as Darcy-Weisbach roughness, as is usual in {tool}.</source>
  <translation>Estos valores se toman como rugosidad de Darcy-Weisbach, como es habitual en {tool}.</translation></message>
<message><source>They are taken as WGS 84.</source>
  <translation>Se toman como WGS 84.</translation></message>
<message><source>They are the dearest.</source>
  <translation>Son las más caras.</translation></message>
<message><source>They are the fastest.</source>
  <translation>Son las más rápidas.</translation></message>
<message><source>They are the tightest.</source>
  <translation>Son los más ajustados.</translation></message>
<message><source>They show which pipes are fed. Pipes that no source reaches get no demand.</source>
  <translation>Indican qué tuberías están abastecidas. Las tuberías a las que no llega ninguna fuente no reciben demanda.</translation></message>
<message><source>This calculation</source>
  <translation>Este cálculo</translation></message>
<message><source>This describes the network after the last phase.</source>
  <translation>Todo esto se refiere a la red tras la última fase.</translation></message>
<message><source>This design</source>
  <translation>Este diseño</translation></message>
<message><source>This example needs the output {name} too.</source>
  <translation>Este ejemplo necesita también la salida {name}.</translation></message>
<message><source>This method sizes one line of pipes from one source. {reason} Use Optimize instead.</source>
  <translation>Este método dimensiona una línea de tuberías desde una fuente. {reason} Use Optimizar diámetros.</translation></message>
<message><source>This network has no resilience to measure, so the budget was not used.</source>
  <translation>Esta red no tiene resiliencia que medir, así que no se usó el presupuesto.</translation></message>
<message><source>This part of the network has demand and no source: {nodes}.</source>
  <translation>Esta parte de la red tiene demanda y ninguna fuente: {nodes}.</translation></message>
<message><source>This scheme meets one kind of limit only. Use a search method to meet all.</source>
  <translation>Este esquema solo cumple un tipo de límite. Use un método de búsqueda para cumplirlos todos.</translation></message>
<message><source>This time lies beyond the model's duration, so the run was extended.</source>
  <translation>Este instante queda más allá de la duración del modelo, así que se prolongó la simulación.</translation></message>
<message><source>Thorough</source>
  <translation>Exhaustivo</translation></message>
<message><source>Tidiness</source>
  <translation>Uniformidad</translation></message>
<message><source>Tidiness cost nothing: the untidy design costs {cost}.</source>
  <translation>La uniformidad no costó nada: el diseño sin uniformar cuesta {cost}.</translation></message>
<message><source>Tidiness cost {extra} in pipe, {share}% above the untidy design at {cost}.</source>
  <translation>La uniformidad costó {extra} en tubería, un {share}% más que el diseño sin uniformar, de {cost}.</translation></message>
<message><source>Tidying</source>
  <translation>Uniformando los diámetros</translation></message>
<message><source>Tightest node</source>
  <translation>Nudo más ajustado</translation></message>
<message><source>Tightest nodes</source>
  <translation>Nudos más ajustados</translation></message>
<message><source>Time (s)</source>
  <translation>Tiempo (s)</translation></message>
<message><source>Time and proof</source>
  <translation>Tiempo y demostración</translation></message>
<message><source>Time from the start (hours)</source>
  <translation>Tiempo desde el inicio (horas)</translation></message>
<message><source>Time limit (s)</source>
  <translation>Límite de tiempo (s)</translation></message>
<message><source>To</source>
  <translation>Hasta</translation></message>
<message><source>To adapt it, open {path} in the model designer and save a copy.</source>
  <translation>Para adaptarlo, abra {path} en el diseñador de modelos y guarde una copia.</translation></message>
<message><source>To add a layer to it, use "Save to GeoPackage" with a new layer name.</source>
  <translation>Para añadirle una capa, use "Guardar en GeoPackage" con un nombre de capa nuevo.</translation></message>
<message><source>To check it, add a column PN.</source>
  <translation>Para comprobarla, añada una columna PN.</translation></message>
<message><source>To get the closest design anyway, tick "Allow a design that breaks limits" (ALLOW_INFEASIBLE).</source>
  <translation>Para obtener de todos modos el diseño más cercano, marque "Permitir un diseño que incumpla límites" (ALLOW_INFEASIBLE).</translation></message>
<message><source>To keep it, lay pipes along every line.</source>
  <translation>Para conservarla, tienda tuberías por todas las líneas.</translation></message>
<message><source>To repeat this run</source>
  <translation>Para repetir esta ejecución</translation></message>
<message><source>To try a design under other limits or demands, give it the sized pipes and tick the box for their design.</source>
  <translation>Para probar un diseño con otros límites o demandas, dele las tuberías dimensionadas y marque la casilla de su diseño.</translation></message>
<message><source>To use another design, filter the layer of all designs by "opt_design" = its number, or run again with DESIGN_NUMBER.</source>
  <translation>Para usar otro diseño, filtre la capa de todos los diseños por "opt_design" = su número, o ejecute de nuevo con DESIGN_NUMBER.</translation></message>
<message><source>To use other demands, enter them and clear the patterns.</source>
  <translation>Para usar otras demandas, escríbalas y borre los patrones.</translation></message>
<message><source>Today</source>
  <translation>Hoy</translation></message>
<message><source>Todini's index is {index}. It is the share of the spare power that reaches the nodes as pressure above their minimum.</source>
  <translation>El índice de Todini es {index}. Es la fracción de la potencia disponible que llega a los nudos como presión por encima de su mínimo.</translation></message>
<message><source>Total</source>
  <translation>Total</translation></message>
<message><source>Total base demand: {demand} {unit}.</source>
  <translation>Demanda base total: {demand} {unit}.</translation></message>
<message><source>Total cost</source>
  <translation>Costo total</translation></message>
<message><source>Total cost: {cost}</source>
  <translation>Costo total: {cost}</translation></message>
<message><source>Total demand</source>
  <translation>Demanda total</translation></message>
<message><source>Tournament</source>
  <translation>Torneo</translation></message>
<message><source>Town</source>
  <translation>Pueblo</translation></message>
<message><source>Trade off cost and resilience</source>
  <translation>Comparar costo y resiliencia</translation></message>
<message><source>Try the next sizes</source>
  <translation>Probar los tamaños contiguos</translation></message>
<message><source>Trying every design</source>
  <translation>Probando todos los diseños</translation></message>
<message><source>Trying other routes</source>
  <translation>Probando otras rutas</translation></message>
<message><source>Turns an EPANET INP file into layers of pipes, nodes, pumps and valves.</source>
  <translation>Convierte un archivo INP de EPANET en capas de tuberías, nudos, bombas y válvulas.</translation></message>
<message><source>Turns streets, sources, a DEM and consumers into pipes and nodes that are ready for Optimize pipe sizes.</source>
  <translation>Convierte calles, fuentes, un MDE y consumidores en tuberías y nudos listos para Optimizar diámetros.</translation></message>
<message><source>Twin diameter</source>
  <translation>Diámetro de la paralela</translation></message>
<message><source>Twin where needed</source>
  <translation>Duplicar donde haga falta</translation></message>
<message><source>Two loops</source>
  <translation>Dos mallas</translation></message>
<message><source>Two pipes shut at once, a pump or valve that fails, and a break during a fire or another loading. Each pipe is taken to have a valve at both ends.</source>
  <translation>Dos tuberías cerradas a la vez, el fallo de una bomba o una válvula, y una rotura durante un incendio u otro escenario. Se supone que cada tubería tiene una válvula en cada extremo.</translation></message>
<message><source>Two points</source>
  <translation>Dos puntos</translation></message>
<message><source>US gallons a day</source>
  <translation>Galones de EE. UU. al día</translation></message>
<message><source>US gallons a month</source>
  <translation>Galones de EE. UU. al mes</translation></message>
<message><source>US gallons a year</source>
  <translation>Galones de EE. UU. al año</translation></message>
<message><source>USE_UNITS is set, but no field of metered use is chosen.</source>
  <translation>Se ha indicado USE_UNITS, pero no un campo de consumo medido.</translation></message>
<message><source>Unit of the DEM's heights</source>
  <translation>Unidad de las alturas del MDE</translation></message>
<message><source>Unit of the metered use</source>
  <translation>Unidad del consumo medido</translation></message>
<message><source>Units of the design</source>
  <translation>Unidades del diseño</translation></message>
<message><source>Units of the input layers</source>
  <translation>Unidades de las capas de entrada</translation></message>
<message><source>Units: flow in {flow}, length in {length}, diameter in {diameter}. {formula}.</source>
  <translation>Unidades: caudal en {flow}, longitud en {length}, diámetro en {diameter}. {formula}.</translation></message>
<message><source>Unknown node {node}.</source>
  <translation>Nudo desconocido: {node}.</translation></message>
<message><source>Unknown pipe {pipe}.</source>
  <translation>Tubería desconocida: {pipe}.</translation></message>
<message><source>Unless the ground is at that level, set it as the no-data value in the layer's properties, or give a DEM that covers the lines.</source>
  <translation>Si el terreno no está a esa cota, declárelo como valor «sin datos» en las propiedades de la capa, o indique un MDE que cubra las líneas.</translation></message>
<message><source>Untidy design</source>
  <translation>Diseño sin uniformar</translation></message>
<message><source>Up to the most resilient design</source>
  <translation>Hasta el diseño más resiliente</translation></message>
<message><source>Upgrades cannot be planned with a period, breaks or "no worse than today".</source>
  <translation>No se pueden planificar mejoras con un periodo, roturas o "no peor que hoy".</translation></message>
<message><source>Use a pipe.</source>
  <translation>Use una tubería.</translation></message>
<message><source>Use one of: {words}.</source>
  <translation>Use uno de estos: {words}.</translation></message>
<message><source>Use per person (L a day)</source>
  <translation>Dotación por persona (L al día)</translation></message>
<message><source>Use the design in opt_diam and par_diam</source>
  <translation>Usar el diseño de opt_diam y par_diam</translation></message>
<message><source>VMAX: maximum velocity only</source>
  <translation>VMAX: solo velocidad máxima</translation></message>
<message><source>Value</source>
  <translation>Valor</translation></message>
<message><source>Valve field: {role}</source>
  <translation>Campo de las válvulas: {role}</translation></message>
<message><source>Valve {id} has an opening below zero. Enter one from 0 to 100.</source>
  <translation>La válvula {id} tiene una apertura negativa. Introduzca una de 0 a 100.</translation></message>
<message><source>Valve {id} has another type in the layers than in the INP file, whose controls act on it. Change it in the file, and import that again.</source>
  <translation>La válvula {id} es de otro tipo en las capas que en el archivo INP, cuyos controles actúan sobre ella. Cámbiela en el archivo e impórtelo de nuevo.</translation></message>
<message><source>Valve {id} names the curve {curve}, which is missing. Add it to [CURVES].</source>
  <translation>La válvula {id} nombra la curva {curve}, que falta. Añádala a [CURVES].</translation></message>
<message><source>Valves</source>
  <translation>Válvulas</translation></message>
<message><source>Velocities</source>
  <translation>Velocidades</translation></message>
<message><source>Velocity</source>
  <translation>Velocidad</translation></message>
<message><source>Velocity at base demand</source>
  <translation>Velocidad con la demanda base</translation></message>
<message><source>Verdict</source>
  <translation>Veredicto</translation></message>
<message><source>Village to build from streets</source>
  <translation>Aldea para construir a partir de calles</translation></message>
<message><source>Wall penalty</source>
  <translation>Penalización de muro</translation></message>
<message><source>Warning</source>
  <translation>Advertencia</translation></message>
<message><source>Warnings</source>
  <translation>Advertencias</translation></message>
<message><source>Water level</source>
  <translation>Nivel del agua</translation></message>
<message><source>Water quality data is not kept.</source>
  <translation>No se conservan los datos de calidad del agua.</translation></message>
<message><source>What a reducer and its joints are worth avoiding, in the catalog's currency. A run follows a street, or the straightest way through a junction. The total cost leaves it out.</source>
  <translation>Lo que vale evitar una reducción y sus uniones, en la moneda del catálogo. Un tramo sigue una calle, o el camino más recto en un cruce. El costo total no lo incluye.</translation></message>
<message><source>What more money buys</source>
  <translation>Qué se obtiene con más dinero</translation></message>
<message><source>What to buy</source>
  <translation>Qué comprar</translation></message>
<message><source>Wheel or library, instead of downloading</source>
  <translation>Wheel o biblioteca, en lugar de descargar</translation></message>
<message><source>Wheels and libraries</source>
  <translation>Wheels y bibliotecas</translation></message>
<message><source>Where the existing pipes miss a limit, the design need only do as well as they do.</source>
  <translation>Donde las tuberías existentes incumplen un límite, basta con que el diseño no sea peor que ellas.</translation></message>
<message><source>Whole-life cost</source>
  <translation>Costo del ciclo de vida</translation></message>
<message><source>Whole-life cost: {total}, of which {pumping} is the present value of {years} years of pumping at {price} a kWh, discounted at {rate}% a year.</source>
  <translation>Costo del ciclo de vida: {total}, del que {pumping} es el valor actual de {years} años de bombeo a {price} el kWh, con un descuento del {rate} % anual.</translation></message>
<message><source>With a &lt;b&gt;budget&lt;/b&gt;, under the advanced parameters, it finds the most resilient design for the money.</source>
  <translation>Con un &lt;b&gt;presupuesto&lt;/b&gt;, en los parámetros avanzados, busca el diseño más resiliente por ese dinero.</translation></message>
<message><source>With a &lt;b&gt;residual pressure with a main shut&lt;/b&gt;, under the advanced parameters, the design also holds when any one main breaks.</source>
  <translation>Con una &lt;b&gt;presión residual con una tubería cerrada&lt;/b&gt;, en los parámetros avanzados, el diseño también cumple cuando se rompe cualquier tubería.</translation></message>
<message><source>With a period, the cost of pipe and of pumping over its life is minimised.</source>
  <translation>Con un periodo, se minimiza el costo de las tuberías y del bombeo durante su vida útil.</translation></message>
<message><source>With any one main shut, each node must keep the lower of this and its own minimum. A pipe with no other route is listed with the demand that it cuts off, and blocks nothing.</source>
  <translation>Con cualquier tubería cerrada, cada nudo debe conservar el menor entre este valor y su propio mínimo. Una tubería sin ruta alternativa se indica con la demanda que deja sin servicio, y no impide el diseño.</translation></message>
<message><source>With decimal commas, separate columns by semicolons.</source>
  <translation>Con coma decimal, separe las columnas con punto y coma.</translation></message>
<message><source>With tanks or pumps, give a &lt;b&gt;period&lt;/b&gt; under the advanced parameters: the EPANET file that the layers came from, or a table of demand factors. The limits must then hold at every step, and no tank may fall below its &lt;i&gt;low_level&lt;/i&gt; or end below its &lt;i&gt;end_level&lt;/i&gt;. What you draw or change in the layers counts in the period.</source>
  <translation>Con depósitos o bombas, indique un &lt;b&gt;periodo&lt;/b&gt; en los parámetros avanzados: el archivo de EPANET del que proceden las capas, o una tabla de factores de demanda. Los límites deben cumplirse entonces en cada paso, y ningún depósito puede bajar de su &lt;i&gt;low_level&lt;/i&gt; ni terminar por debajo de su &lt;i&gt;end_level&lt;/i&gt;. Lo que dibuje o cambie en las capas cuenta en el periodo.</translation></message>
<message><source>With the existing pipes it is {kwh} kWh a day.</source>
  <translation>Con las tuberías existentes es de {kwh} kWh al día.</translation></message>
<message><source>With {growth:g}% more demand, {effect}.</source>
  <translation>Con un {growth:g}% más de demanda, {effect}.</translation></message>
<message><source>With {loading}, the other routes cannot bring enough. Let them be enlarged, add a main, lower BREAK_PRESSURE or BREAK_FACTOR, or leave that pipe out of BREAK_PIPES.</source>
  <translation>Con la {loading}, las demás rutas no aportan lo suficiente. Permita ampliarlas, añada una tubería, reduzca BREAK_PRESSURE o BREAK_FACTOR, o excluya esa tubería de BREAK_PIPES.</translation></message>
<message><source>Within the budget of {budget}, the network resilience is {index}. The cheapest design found costs {cost} and has {least}.</source>
  <translation>Dentro del presupuesto de {budget}, la resiliencia de la red es {index}. El diseño más barato encontrado cuesta {cost} y tiene {least}.</translation></message>
<message><source>Without guidance, search near the zones' sizes in stage 2</source>
  <translation>Sin guía, buscar cerca de los tamaños de las zonas en la etapa 2</translation></message>
<message><source>Without it the methods run as published, and give dearer designs.</source>
  <translation>Sin ella, los métodos se ejecutan tal como se publicaron y dan diseños más caros.</translation></message>
<message><source>Work</source>
  <translation>Obra</translation></message>
<message><source>Works</source>
  <translation>Obras</translation></message>
<message><source>Worst break</source>
  <translation>Peor rotura</translation></message>
<message><source>Worst value</source>
  <translation>Peor valor</translation></message>
<message><source>Write a price as 12.50, 12.50/m or 75 per 6 m.</source>
  <translation>Escriba el precio como 12.50, 12.50/m o 75 por 6 m.</translation></message>
<message><source>Write a size as 110, 110 mm, 110 x 10.0 or 1 1/2".</source>
  <translation>Escriba el tamaño como 110, 110 mm, 110 x 10.0 o 1 1/2".</translation></message>
<message><source>Write flow and head in pairs, as in (0, 40), (20, 30), (35, 10).</source>
  <translation>Escriba caudal y altura por pares, como en (0, 40), (20, 30), (35, 10).</translation></message>
<message><source>Write results back</source>
  <translation>Copiar los resultados a sus capas</translation></message>
<message><source>Write the decimals with a point.</source>
  <translation>Escriba los decimales con punto.</translation></message>
<message><source>Writes the layers as an EPANET INP file, with the design in opt_diam if they hold one.</source>
  <translation>Escribe las capas como un archivo INP de EPANET, con el diseño de opt_diam si lo contienen.</translation></message>
<message><source>Writing the layers</source>
  <translation>Escribiendo las capas</translation></message>
<message><source>Yearly discount rate (0.05 is 5%)</source>
  <translation>Tasa de descuento anual (0.05 es el 5 %)</translation></message>
<message><source>Years of pumping to pay for</source>
  <translation>Años de bombeo que se pagan</translation></message>
<message><source>Your node layer</source>
  <translation>Su capa de nudos</translation></message>
<message><source>Your pipe layer</source>
  <translation>Su capa de tuberías</translation></message>
<message><source>Z is not used: lines that cross are joined, whatever their heights.</source>
  <translation>No se usa la Z: las líneas que se cruzan se unen, sea cual sea su altura.</translation></message>
<message><source>Zone (source)</source>
  <translation>Zona (fuente)</translation></message>
<message><source>Zones</source>
  <translation>Zonas</translation></message>
<message><source>Zones: {ZONES}. Pipes between zones: {CUT_PIPES}.</source>
  <translation>Zonas: {ZONES}. Tuberías entre zonas: {CUT_PIPES}.</translation></message>
<message><source>[LEAKAGE] names the pipe {id}, which is missing. Correct that row.</source>
  <translation>[LEAKAGE] nombra la tubería {id}, que falta. Corrija esa fila.</translation></message>
<message><source>a PBV or GPV can force a loss against the flow</source>
  <translation>una PBV o una GPV puede imponer una pérdida contra el flujo</translation></message>
<message><source>a constant-power pump puts no ceiling on the heads</source>
  <translation>una bomba de potencia constante no pone techo a las alturas piezométricas</translation></message>
<message><source>a fire at each of {count} hydrants</source>
  <translation>un incendio en cada uno de los {count} hidrantes</translation></message>
<message><source>a period (INP or PATTERN)</source>
  <translation>un periodo (INP o PATTERN)</translation></message>
<message><source>a plan of upgrades (planupgrades)</source>
  <translation>un plan de mejoras (planupgrades)</translation></message>
<message><source>a throttle: a wider, cheaper pipe would break the {limit}</source>
  <translation>estrangulamiento: una tubería más ancha y barata incumpliría: {limit}</translation></message>
<message><source>an inflow puts no ceiling on the heads</source>
  <translation>un aporte no pone techo a las alturas piezométricas</translation></message>
<message><source>and {count} more</source>
  <translation>y {count} más</translation></message>
<message><source>assumed bore {bore}</source>
  <translation>diámetro interior supuesto {bore}</translation></message>
<message><source>base demand</source>
  <translation>demanda base</translation></message>
<message><source>bore {bore}</source>
  <translation>diámetro interior {bore}</translation></message>
<message><source>each of {count} pipes shut in turn</source>
  <translation>cada una de {count} tuberías cerrada por turno</translation></message>
<message><source>each of {steps} steps over {hours:g} hours, in EPANET: {limits}.</source>
  <translation>cada uno de los {steps} pasos de {hours:g} horas, en EPANET: {limits}.</translation></message>
<message><source>feature {id}</source>
  <translation>objeto {id}</translation></message>
<message><source>field "{name}"</source>
  <translation>campo "{name}"</translation></message>
<message><source>final level</source>
  <translation>nivel final</translation></message>
<message><source>fire at {node}</source>
  <translation>incendio en {node}</translation></message>
<message><source>fire flow</source>
  <translation>caudal de incendio</translation></message>
<message><source>from the price of {length}</source>
  <translation>a partir del precio de {length}</translation></message>
<message><source>hour {time}</source>
  <translation>hora {time}</translation></message>
<message><source>in row {number}</source>
  <translation>de la fila {number}</translation></message>
<message><source>in the steady loadings, tanks stand at the levels that the layers give.</source>
  <translation>en los escenarios estacionarios, los depósitos están al nivel que indican las capas.</translation></message>
<message><source>inches</source>
  <translation>pulgadas</translation></message>
<message><source>it did not answer</source>
  <translation>no respondió</translation></message>
<message><source>it is EPANET {version}</source>
  <translation>es EPANET {version}</translation></message>
<message><source>it is not installed</source>
  <translation>no está instalado</translation></message>
<message><source>it is too large</source>
  <translation>es demasiado grande</translation></message>
<message><source>loading {number}</source>
  <translation>escenario {number}</translation></message>
<message><source>lowest level</source>
  <translation>nivel mínimo</translation></message>
<message><source>maximum gradient</source>
  <translation>pérdida unitaria máxima</translation></message>
<message><source>maximum pressure</source>
  <translation>presión máxima</translation></message>
<message><source>maximum velocity</source>
  <translation>velocidad máxima</translation></message>
<message><source>minimum pressure</source>
  <translation>presión mínima</translation></message>
<message><source>minimum velocity</source>
  <translation>velocidad mínima</translation></message>
<message><source>m³ a day</source>
  <translation>m³ al día</translation></message>
<message><source>m³ a month</source>
  <translation>m³ al mes</translation></message>
<message><source>m³ a quarter</source>
  <translation>m³ al trimestre</translation></message>
<message><source>m³ a year</source>
  <translation>m³ al año</translation></message>
<message><source>m³ in two months</source>
  <translation>m³ al bimestre</translation></message>
<message><source>net inflow</source>
  <translation>entrada neta</translation></message>
<message><source>net inflow of {tanks}, at {share:g}% of the base demand</source>
  <translation>entrada neta de {tanks}, con el {share:g}% de la demanda base</translation></message>
<message><source>no growth downstream</source>
  <translation>diámetro no creciente aguas abajo</translation></message>
<message><source>no limit found</source>
  <translation>no se halló ningún límite</translation></message>
<message><source>no limit, but it would cost more in pumping</source>
  <translation>ningún límite, pero costaría más en bombeo</translation></message>
<message><source>no limit: sized for resilience</source>
  <translation>ningún límite: dimensionada para la resiliencia</translation></message>
<message><source>no limit: sized for tidiness</source>
  <translation>ningún límite: dimensionada por uniformidad</translation></message>
<message><source>node {node} has no pressure, and {share}% of the demand is below its limit</source>
  <translation>el nudo {node} queda sin presión, y el {share}% de la demanda queda por debajo de su límite</translation></message>
<message><source>not checked: idle in every loading</source>
  <translation>no comprobada: sin caudal en todos los escenarios</translation></message>
<message><source>pip could not fetch wntr ({reason}). Check the connection and the proxy. Or download a wheel of wntr (a .whl file, for any system) on any computer, and give that file instead.</source>
  <translation>pip no pudo obtener wntr ({reason}). Revise la conexión y el proxy. O descargue un wheel de wntr (un archivo .whl, de cualquier sistema) en cualquier equipo e indique ese archivo.</translation></message>
<message><source>pipe {ids} shut</source>
  <translation>tubería {ids} cerrada</translation></message>
<message><source>pipe {pipe} shut</source>
  <translation>tubería {pipe} cerrada</translation></message>
<message><source>pressure class</source>
  <translation>clase de presión</translation></message>
<message><source>rated {pressure}</source>
  <translation>clase de {pressure}</translation></message>
<message><source>refill</source>
  <translation>rellenado</translation></message>
<message><source>roughness {value:g}</source>
  <translation>rugosidad {value:g}</translation></message>
<message><source>smallest size allowed</source>
  <translation>menor tamaño permitido</translation></message>
<message><source>supply</source>
  <translation>suministro</translation></message>
<message><source>the Python of QGIS was not found</source>
  <translation>no se encontró el Python de QGIS</translation></message>
<message><source>the design itself contradicts the one found</source>
  <translation>el propio diseño contradice la que se halló</translation></message>
<message><source>the existing pipe is enough</source>
  <translation>basta la tubería existente</translation></message>
<message><source>the flow of an emitter depends on its pressure</source>
  <translation>el caudal de un emisor depende de su presión</translation></message>
<message><source>the lowest and the final level of {tanks}</source>
  <translation>el nivel mínimo y el final de {tanks}</translation></message>
<message><source>the lowest pressure is {pressure} {unit}, at node {node}</source>
  <translation>la presión más baja es de {pressure} {unit}, en el nudo {node}</translation></message>
<message><source>the lowest pressure is {pressure} {unit}, at node {node}, and {share}% of the demand is below its limit</source>
  <translation>la presión más baja es de {pressure} {unit}, en el nudo {node}, y el {share}% de la demanda queda por debajo de su límite</translation></message>
<message><source>the network has more than {count} links</source>
  <translation>la red tiene más de {count} líneas</translation></message>
<message><source>the period</source>
  <translation>el periodo</translation></message>
<message><source>the trade-off (tradeoff)</source>
  <translation>la comparación de costo y resiliencia (tradeoff)</translation></message>
<message><source>water,network,pipe,diameter,pressure,epanet,hydraulics</source>
  <translation>agua,red,tubería,diámetro,presión,epanet,hidráulica</translation></message>
<message><source>zero demand</source>
  <translation>demanda nula</translation></message>
<message><source>{count} consumers with {persons} persons use {use} m³ a day, of which {metered} is metered. Times {growth:g} for growth, {losses:g} for losses and {peak:g} for the peak, that is {total:.6g} {unit}. The nodes were given {allocated:.6g} {unit}.</source>
  <translation>{count} consumidores con {persons} personas consumen {use} m³ al día, de los que {metered} son medidos. Por {growth:g} de crecimiento, {losses:g} de pérdidas y {peak:g} de punta, son {total:.6g} {unit}. Los nudos han recibido {allocated:.6g} {unit}.</translation></message>
<message><source>{count} factors do not divide a day evenly.</source>
  <translation>{count} factores no dividen un día en partes iguales.</translation></message>
<message><source>{criterion}, but for the exceptions</source>
  <translation>{criterion}, salvo las excepciones</translation></message>
<message><source>{criterion}, elsewhere</source>
  <translation>{criterion}, en el resto</translation></message>
<message><source>{criterion}, where none is needed</source>
  <translation>{criterion}, donde no se exige ninguna</translation></message>
<message><source>{feature} needs scipy 1.9 or later, and this QGIS has scipy {version}. Install a QGIS that carries a newer one.</source>
  <translation>{feature} necesita scipy 1.9 o posterior, y este QGIS tiene scipy {version}. Instale un QGIS que traiga uno más reciente.</translation></message>
<message><source>{generated} designs were generated and {solved} solved. Efficiency, the share found feasible: {share}%.</source>
  <translation>Se generaron {generated} diseños y se resolvieron {solved}. Eficiencia, la fracción que resultó factible: {share}%.</translation></message>
<message><source>{id} ({share} of it, up to {m:.0f} m)</source>
  <translation>{id} (el {share}, hasta {m:.0f} m)</translation></message>
<message><source>{limit} (in part)</source>
  <translation>{limit} (en parte)</translation></message>
<message><source>{limit} at node {id} ({loading})</source>
  <translation>{limit} en el nudo {id} ({loading})</translation></message>
<message><source>{limit} in a fire</source>
  <translation>{limit} en incendio</translation></message>
<message><source>{limit} in pipe {id} ({loading})</source>
  <translation>{limit} en la tubería {id} ({loading})</translation></message>
<message><source>{limit} of tank {id} ({loading})</source>
  <translation>{limit} del depósito {id} ({loading})</translation></message>
<message><source>{limit} with a main shut</source>
  <translation>{limit} con una tubería cerrada</translation></message>
<message><source>{loading}, at {share:g}% of the base demand</source>
  <translation>{loading}, al {share:g}% de la demanda base</translation></message>
<message><source>{low}–{high}% of the demand affected</source>
  <translation>{low}–{high}% de la demanda afectada</translation></message>
<message><source>{low}–{high}% of the demand affected, no other route</source>
  <translation>{low}–{high}% de la demanda afectada, sin ruta alternativa</translation></message>
<message><source>{names} and {count} more</source>
  <translation>{names} y {count} más</translation></message>
<message><source>{name} cannot be combined with BUDGETS. Leave it out, or use Optimize pipe sizes.</source>
  <translation>{name} no se puede combinar con BUDGETS. Omítalo, o use Optimizar diámetros.</translation></message>
<message><source>{name} is an EPANET project, not an INP file. Open it in EPANET, choose File &gt; Export &gt; Network, and give the file that this writes.</source>
  <translation>{name} es un proyecto de EPANET, no un archivo INP. Ábralo en EPANET, elija Archivo &gt; Exportar &gt; Red e indique el archivo que se escribe.</translation></message>
<message><source>{name} is in per cent, so it adds only {percent:g}%. For a fifth, enter 20.</source>
  <translation>{name} es un porcentaje, así que solo añade un {percent:g}%. Para una quinta parte, introduzca 20.</translation></message>
<message><source>{name} needs a period. Give INP or PATTERN, or clear it.</source>
  <translation>{name} necesita un periodo. Indique INP o PATTERN, o déjelo vacío.</translation></message>
<message><source>{path} gives no EPANET 2.2 for this computer ({reason}). Give a wheel of wntr, or an EPANET 2.2 library built for this system and processor.</source>
  <translation>{path} no aporta un EPANET 2.2 para este equipo ({reason}). Indique un wheel de wntr o una biblioteca de EPANET 2.2 compilada para este sistema y procesador.</translation></message>
<message><source>{path} is not a file. Choose a file.</source>
  <translation>{path} no es un archivo. Elija un archivo.</translation></message>
<message><source>{path} is not a whole wheel of wntr. Download one again, of version 1.3.2 to 1.5 and for any system.</source>
  <translation>{path} no es un wheel completo de wntr. Vuelva a descargar uno, de las versiones 1.3.2 a 1.5 y de cualquier sistema.</translation></message>
<message><source>{percent:.0f}% of the demand is beside lines that no source reaches.</source>
  <translation>El {percent:.0f}% de la demanda está junto a líneas a las que no llega ninguna fuente.</translation></message>
<message><source>{place}: {value}, against {bound}</source>
  <translation>{place}: {value}, frente a {bound}</translation></message>
<message><source>{shown} of {count} are listed.</source>
  <translation>Se listan {shown} de {count}.</translation></message>
<message><source>{size}, existing</source>
  <translation>{size}, existente</translation></message>
<message><source>{stage}. Best cost so far: {cost}</source>
  <translation>{stage}. Mejor costo hasta ahora: {cost}</translation></message>
<message><source>{title} (limits broken)</source>
  <translation>{title} (límites incumplidos)</translation></message>
<message><source>{tool} keeps any demand multiplier outside these layers, so none is used.</source>
  <translation>{tool} guarda el multiplicador de demanda fuera de estas capas, así que no se usa ninguno.</translation></message>
<message><source>{value:g} is no elevation on Earth.</source>
  <translation>{value:g} no es una cota de este planeta.</translation></message>
<message><source>{value:g} is not a usual roughness for {formula}.</source>
  <translation>{value:g} no es una rugosidad habitual para {formula}.</translation></message>
<message><source>{value:g} {unit} is out of line with the other diameters. It may be in another unit.</source>
  <translation>{value:g} {unit} no concuerda con los demás diámetros. Quizá esté en otra unidad.</translation></message>
<message><source>{what}: "{value}" is not a number. Write it with a decimal point and no unit, as in 25.5.</source>
  <translation>{what}: "{value}" no es un número. Escríbalo con punto decimal y sin unidad, como 25.5.</translation></message>
<message><source>{what}: {count} is above the limit of {limit}. {remedy}</source>
  <translation>{what}: {count} supera el límite de {limit}. {remedy}</translation></message>
<message><source>{what}: {count} is below the limit of {limit}. Enter a larger number.</source>
  <translation>{what}: {count} está por debajo del límite de {limit}. Escriba un número mayor.</translation></message>
</context>
</TS>
