<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es">
<context>
<name>Mainsizer</name>
<message><source>"{output}" cannot be written to {path}. Choose a folder that you can write to.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{output}" could not be written: {reason} Try another format, such as GeoPackage.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{output}" would overwrite "{other}" in {path}. Choose another file.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{value}" could be a decimal or a number of thousands.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{value}" is not a list of points.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{value}" is not a number.</source>
  <translation type="unfinished"></translation></message>
<message><source>"{value}" is not understood.</source>
  <translation type="unfinished"></translation></message>
<message><source>&lt;b&gt;Nodes&lt;/b&gt; need an elevation and a demand, and each source needs a head. &lt;b&gt;Pipes&lt;/b&gt; need only be drawn from node to node. The &lt;b&gt;catalog&lt;/b&gt; needs an inner diameter and a cost per unit length. Fields are found by name, and the log says which were taken.</source>
  <translation type="unfinished"></translation></message>
<message><source>A head of 0 could be a source at level 0, or stand for no value.</source>
  <translation type="unfinished"></translation></message>
<message><source>A kept pipe breaks the {limit}. Let it be replaced or twinned.</source>
  <translation type="unfinished"></translation></message>
<message><source>A layer in the project is left in edit mode, where one Undo takes it all back: save it to keep the result. A file that is not open in QGIS is saved at once.</source>
  <translation type="unfinished"></translation></message>
<message><source>A nominal or outer diameter is taken as the inner one.</source>
  <translation type="unfinished"></translation></message>
<message><source>A pipe's &lt;i&gt;action&lt;/i&gt; field may say size, keep, replace or parallel. A node's &lt;i&gt;min_pressure&lt;/i&gt;, &lt;i&gt;max_pressure&lt;/i&gt; and &lt;i&gt;fire_flow&lt;/i&gt; fields set its own limits and its fire demand.</source>
  <translation type="unfinished"></translation></message>
<message><source>A source has no head.</source>
  <translation type="unfinished"></translation></message>
<message><source>A source or another valve already sets the pressure at node {node}.</source>
  <translation type="unfinished"></translation></message>
<message><source>A source's demand is ignored.</source>
  <translation type="unfinished"></translation></message>
<message><source>A stub of pipe was added wherever a control valve touches a source or another one.</source>
  <translation type="unfinished"></translation></message>
<message><source>A table with the inner diameter and the cost per unit length of each size.</source>
  <translation type="unfinished"></translation></message>
<message><source>A value was refused.</source>
  <translation type="unfinished"></translation></message>
<message><source>Actual grade line</source>
  <translation type="unfinished"></translation></message>
<message><source>Add a column of inner diameters.</source>
  <translation type="unfinished"></translation></message>
<message><source>Add a node.</source>
  <translation type="unfinished"></translation></message>
<message><source>Add a row for each size, with its diameter and cost.</source>
  <translation type="unfinished"></translation></message>
<message><source>Add the field, or choose it under the advanced parameters.</source>
  <translation type="unfinished"></translation></message>
<message><source>Add the node, or correct the id.</source>
  <translation type="unfinished"></translation></message>
<message><source>All demands are zero.</source>
  <translation type="unfinished"></translation></message>
<message><source>All elevations are zero.</source>
  <translation type="unfinished"></translation></message>
<message><source>Allow a design that breaks limits</source>
  <translation type="unfinished"></translation></message>
<message><source>An &lt;b&gt;error&lt;/b&gt; stops Optimize pipe sizes, which runs the same checks. A &lt;b&gt;warning&lt;/b&gt; is a doubt worth a look. A &lt;b&gt;note&lt;/b&gt; says how a drawing was read. Problems of a whole layer or of the catalog have no point: see the table.</source>
  <translation type="unfinished"></translation></message>
<message><source>An end has no node, and is taken as a dead end without demand.</source>
  <translation type="unfinished"></translation></message>
<message><source>An end misses {name} by {gap:.2f} m.</source>
  <translation type="unfinished"></translation></message>
<message><source>And {count} more like that.</source>
  <translation type="unfinished"></translation></message>
<message><source>Any controls or status of these pipes do not apply to their twins: {ids}.</source>
  <translation type="unfinished"></translation></message>
<message><source>As in EPANET, US flow units bring ft, in and psi. The others bring m and mm.</source>
  <translation type="unfinished"></translation></message>
<message><source>As the flow units say</source>
  <translation type="unfinished"></translation></message>
<message><source>At zero demand these nodes exceed their maximum, whatever the diameters: {list}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Automatic</source>
  <translation type="unfinished"></translation></message>
<message><source>Best</source>
  <translation type="unfinished"></translation></message>
<message><source>Best feasible cost</source>
  <translation type="unfinished"></translation></message>
<message><source>Between zones</source>
  <translation type="unfinished"></translation></message>
<message><source>Bill of quantities</source>
  <translation type="unfinished"></translation></message>
<message><source>Bounce back</source>
  <translation type="unfinished"></translation></message>
<message><source>Broken limit</source>
  <translation type="unfinished"></translation></message>
<message><source>Broken limits</source>
  <translation type="unfinished"></translation></message>
<message><source>By hydraulic slope</source>
  <translation type="unfinished"></translation></message>
<message><source>By slope, a node goes to the source with the most spare head per metre of pipe. By tracing, it goes to the source that supplies most of its water. Every zone is connected to its source, and water is not led backwards through a pump or valve.</source>
  <translation type="unfinished"></translation></message>
<message><source>By source tracing</source>
  <translation type="unfinished"></translation></message>
<message><source>CRS of the file's coordinates</source>
  <translation type="unfinished"></translation></message>
<message><source>Cancelled. Nothing was written.</source>
  <translation type="unfinished"></translation></message>
<message><source>Cannot read {path}: {reason}. Check the path and your permissions.</source>
  <translation type="unfinished"></translation></message>
<message><source>Cannot write {path}: {reason}. Choose a folder that you can write to.</source>
  <translation type="unfinished"></translation></message>
<message><source>Canonical, generational</source>
  <translation type="unfinished"></translation></message>
<message><source>Catalog</source>
  <translation type="unfinished"></translation></message>
<message><source>Catalog (price list)</source>
  <translation type="unfinished"></translation></message>
<message><source>Catalog field: {role}</source>
  <translation type="unfinished"></translation></message>
<message><source>Catalog size</source>
  <translation type="unfinished"></translation></message>
<message><source>Check network</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the field.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the flow units and the head-loss formula.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the flow units.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the head-loss formula, or correct the value.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the layer.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check the price.</source>
  <translation type="unfinished"></translation></message>
<message><source>Check their unit and the CRS.</source>
  <translation type="unfinished"></translation></message>
<message><source>Checking with EPANET</source>
  <translation type="unfinished"></translation></message>
<message><source>Choose one under the advanced parameters.</source>
  <translation type="unfinished"></translation></message>
<message><source>Clear it at junctions, or fill in the type.</source>
  <translation type="unfinished"></translation></message>
<message><source>Clear one of them.</source>
  <translation type="unfinished"></translation></message>
<message><source>Closed or one-way links cut a demand off. Open them, or remove the demand.</source>
  <translation type="unfinished"></translation></message>
<message><source>Compare methods</source>
  <translation type="unfinished"></translation></message>
<message><source>Comparison</source>
  <translation type="unfinished"></translation></message>
<message><source>Connect it, open a closed link, or delete it.</source>
  <translation type="unfinished"></translation></message>
<message><source>Connect it, or give it a source.</source>
  <translation type="unfinished"></translation></message>
<message><source>Continuous diameter</source>
  <translation type="unfinished"></translation></message>
<message><source>Controls and rules are not kept. Links stand as they do at this time.</source>
  <translation type="unfinished"></translation></message>
<message><source>Convergence</source>
  <translation type="unfinished"></translation></message>
<message><source>Convert the values, and remove the unit.</source>
  <translation type="unfinished"></translation></message>
<message><source>Coordinates of nodes that do not exist were ignored: {count}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Copies the diameters and pressures of a result into your own layers, by id.</source>
  <translation type="unfinished"></translation></message>
<message><source>Correct it, or clear it to use the drawn length.</source>
  <translation type="unfinished"></translation></message>
<message><source>Correct one of them.</source>
  <translation type="unfinished"></translation></message>
<message><source>Correct the ids or the line.</source>
  <translation type="unfinished"></translation></message>
<message><source>Correct the series, or add rows to the catalog.</source>
  <translation type="unfinished"></translation></message>
<message><source>Cost</source>
  <translation type="unfinished"></translation></message>
<message><source>Cost by stage</source>
  <translation type="unfinished"></translation></message>
<message><source>Cost per {unit}</source>
  <translation type="unfinished"></translation></message>
<message><source>Costs include each pipe's cost factor.</source>
  <translation type="unfinished"></translation></message>
<message><source>Create example network</source>
  <translation type="unfinished"></translation></message>
<message><source>Creates pipes, nodes and a catalog that are ready for Optimize pipe sizes.</source>
  <translation type="unfinished"></translation></message>
<message><source>Cut off</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: crossover rate CR</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: let F and CR adapt</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: mutation strategy</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: scale factor F</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: sizes beyond the catalog</source>
  <translation type="unfinished"></translation></message>
<message><source>DE: the 16 pairs of F and CR</source>
  <translation type="unfinished"></translation></message>
<message><source>Data problems</source>
  <translation type="unfinished"></translation></message>
<message><source>Delete it, or draw it.</source>
  <translation type="unfinished"></translation></message>
<message><source>Delete it.</source>
  <translation type="unfinished"></translation></message>
<message><source>Delete one if it is a copy.</source>
  <translation type="unfinished"></translation></message>
<message><source>Demand factor</source>
  <translation type="unfinished"></translation></message>
<message><source>Designs generated</source>
  <translation type="unfinished"></translation></message>
<message><source>Diameter</source>
  <translation type="unfinished"></translation></message>
<message><source>Diameters are in mm, or in inches with US flow units.</source>
  <translation type="unfinished"></translation></message>
<message><source>Diameters never grow downstream on a branch</source>
  <translation type="unfinished"></translation></message>
<message><source>Diameters of about {value:g} {unit} cannot be right.</source>
  <translation type="unfinished"></translation></message>
<message><source>Differential evolution (DE)</source>
  <translation type="unfinished"></translation></message>
<message><source>Distance from the source</source>
  <translation type="unfinished"></translation></message>
<message><source>District (inlet node)</source>
  <translation type="unfinished"></translation></message>
<message><source>Draw again</source>
  <translation type="unfinished"></translation></message>
<message><source>Draw it as one line.</source>
  <translation type="unfinished"></translation></message>
<message><source>Draw one pipe to it and one from it, or name the outlet pipe in to_pipe.</source>
  <translation type="unfinished"></translation></message>
<message><source>Duplicate id.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET cannot hold these ids, so they were changed: {ids}.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET cannot read the model. Correct it and try again. {details}</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET cannot run beyond {time}. Choose an earlier time.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET check</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET confirms every limit in every loading.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET file</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET files (*.inp *.INP)</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET finds limits broken.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET is not available, because the Python package wntr cannot be loaded ({reason}). Install it with the Python that QGIS uses (the OSGeo4W Shell on Windows), then restart QGIS: {command}</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET refuses unconnected nodes and closed rings, so these are left out: {ids}.</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET reports: {text}</source>
  <translation type="unfinished"></translation></message>
<message><source>EPANET stopped: {reason}</source>
  <translation type="unfinished"></translation></message>
<message><source>Each sweep multiplies the runs, so start with quick effort and few seeds.</source>
  <translation type="unfinished"></translation></message>
<message><source>Efficiency (%)</source>
  <translation type="unfinished"></translation></message>
<message><source>Effort</source>
  <translation type="unfinished"></translation></message>
<message><source>Elevation</source>
  <translation type="unfinished"></translation></message>
<message><source>Elevation model (DEM)</source>
  <translation type="unfinished"></translation></message>
<message><source>Elevations are to come from a DEM, but none is given. Choose one.</source>
  <translation type="unfinished"></translation></message>
<message><source>Elitist</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter (flow, head) points with rising flow and falling head.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter a number above zero.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter a number.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter a plain number, without a unit.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter it, or delete the row.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter it, or give a DEM that covers the node.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter it, or set the status to open or closed.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter one of them.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter the inner diameter of the existing pipe.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter the true one.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter the water level above the datum.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter the water level above the datum. A tank may have a level instead.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter two or more (flow, head loss) points, both rising.</source>
  <translation type="unfinished"></translation></message>
<message><source>Enter zero or more.</source>
  <translation type="unfinished"></translation></message>
<message><source>Error</source>
  <translation type="unfinished"></translation></message>
<message><source>Errors: {ERRORS}. Warnings: {WARNINGS}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Evaluations</source>
  <translation type="unfinished"></translation></message>
<message><source>Even the largest sizes lose too much head. Add larger sizes to the catalog, or check the demands and the flow units.</source>
  <translation type="unfinished"></translation></message>
<message><source>Every maximum</source>
  <translation type="unfinished"></translation></message>
<message><source>Every node is a source.</source>
  <translation type="unfinished"></translation></message>
<message><source>Example</source>
  <translation type="unfinished"></translation></message>
<message><source>Exchange half, redraw the rest</source>
  <translation type="unfinished"></translation></message>
<message><source>Exchange some of all</source>
  <translation type="unfinished"></translation></message>
<message><source>Exchange some of half</source>
  <translation type="unfinished"></translation></message>
<message><source>Export EPANET file</source>
  <translation type="unfinished"></translation></message>
<message><source>Extra demand field</source>
  <translation type="unfinished"></translation></message>
<message><source>Feasible</source>
  <translation type="unfinished"></translation></message>
<message><source>Feature</source>
  <translation type="unfinished"></translation></message>
<message><source>Field</source>
  <translation type="unfinished"></translation></message>
<message><source>Fields taken from {fields}</source>
  <translation type="unfinished"></translation></message>
<message><source>Finds all the problems in the data at once, and puts each on the map with its remedy.</source>
  <translation type="unfinished"></translation></message>
<message><source>Finds the cheapest catalog diameters that meet the limits, and checks the design in EPANET.</source>
  <translation type="unfinished"></translation></message>
<message><source>First design</source>
  <translation type="unfinished"></translation></message>
<message><source>Fitness is cost times (1 + lambda times the sum of head deficits).</source>
  <translation type="unfinished"></translation></message>
<message><source>Flow</source>
  <translation type="unfinished"></translation></message>
<message><source>Flow along the line (1) or against it (-1)</source>
  <translation type="unfinished"></translation></message>
<message><source>Flow units</source>
  <translation type="unfinished"></translation></message>
<message><source>For 500 pipes, quick takes seconds, standard under a minute, and thorough minutes.</source>
  <translation type="unfinished"></translation></message>
<message><source>For branches, loops, pumps or several sources, use Optimize pipe sizes.</source>
  <translation type="unfinished"></translation></message>
<message><source>For nodes with a fire_flow value, one fire at a time.</source>
  <translation type="unfinished"></translation></message>
<message><source>For nodes with demand. Other nodes need 0. A node's own min_pressure field wins.</source>
  <translation type="unfinished"></translation></message>
<message><source>From {source} to the tightest node, {node}, at base demand.</source>
  <translation type="unfinished"></translation></message>
<message><source>Further loadings</source>
  <translation type="unfinished"></translation></message>
<message><source>GA and CHC: path relinking</source>
  <translation type="unfinished"></translation></message>
<message><source>GA: crossover</source>
  <translation type="unfinished"></translation></message>
<message><source>GA: form</source>
  <translation type="unfinished"></translation></message>
<message><source>GA: form, selection and crossover</source>
  <translation type="unfinished"></translation></message>
<message><source>GA: mutation rate per pipe</source>
  <translation type="unfinished"></translation></message>
<message><source>GA: selection</source>
  <translation type="unfinished"></translation></message>
<message><source>Genetic algorithm (GA)</source>
  <translation type="unfinished"></translation></message>
<message><source>Give a reservoir or a tank its head.</source>
  <translation type="unfinished"></translation></message>
<message><source>Give each result layer together with the layer to copy it into.</source>
  <translation type="unfinished"></translation></message>
<message><source>Give the layer that the result was made from.</source>
  <translation type="unfinished"></translation></message>
<message><source>Give the node layer, or else the original EPANET file.</source>
  <translation type="unfinished"></translation></message>
<message><source>Given the original file, it changes only the lines of the designed pipes, and needs no other layer. It then runs the file's whole period in EPANET and reports the lowest pressures. Read them: a design for one instant may not refill the tanks.</source>
  <translation type="unfinished"></translation></message>
<message><source>Gives each node to one source, and marks the pipes between the zones.</source>
  <translation type="unfinished"></translation></message>
<message><source>Gives the pressures, flows and broken limits of the diameters as they are.</source>
  <translation type="unfinished"></translation></message>
<message><source>Governing loading</source>
  <translation type="unfinished"></translation></message>
<message><source>Grade line to the critical node</source>
  <translation type="unfinished"></translation></message>
<message><source>Grade lines</source>
  <translation type="unfinished"></translation></message>
<message><source>Gradient</source>
  <translation type="unfinished"></translation></message>
<message><source>Ground</source>
  <translation type="unfinished"></translation></message>
<message><source>HTML files (*.html)</source>
  <translation type="unfinished"></translation></message>
<message><source>Has demand</source>
  <translation type="unfinished"></translation></message>
<message><source>Head</source>
  <translation type="unfinished"></translation></message>
<message><source>Head loss</source>
  <translation type="unfinished"></translation></message>
<message><source>Head-loss formula</source>
  <translation type="unfinished"></translation></message>
<message><source>Hillside with valves</source>
  <translation type="unfinished"></translation></message>
<message><source>Hydraulic guidance</source>
  <translation type="unfinished"></translation></message>
<message><source>Ideal grade line</source>
  <translation type="unfinished"></translation></message>
<message><source>Import EPANET file</source>
  <translation type="unfinished"></translation></message>
<message><source>Include Mainsizer's default</source>
  <translation type="unfinished"></translation></message>
<message><source>Incorrect parameter value for {name}</source>
  <translation type="unfinished"></translation></message>
<message><source>Inlet of its district</source>
  <translation type="unfinished"></translation></message>
<message><source>It adds the result fields that are missing, and overwrites your diameter only if you ask. If any part cannot be done, nothing is changed.</source>
  <translation type="unfinished"></translation></message>
<message><source>It crosses {name} without a node, and is not joined to it.</source>
  <translation type="unfinished"></translation></message>
<message><source>It has unsaved edits. Save or discard them first.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is drawn on top of pipe {pipe}. Both are taken to exist.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is free, or cheaper than a smaller size.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is lifted over the high points at: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is not clear which way the water passes this point.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is read-only. Save a copy as a GeoPackage, and use that.</source>
  <translation type="unfinished"></translation></message>
<message><source>It is taken as a junction.</source>
  <translation type="unfinished"></translation></message>
<message><source>It lies on node {node}, so the lines could join either.</source>
  <translation type="unfinished"></translation></message>
<message><source>It lies on the middle of pipe {pipe}, and is joined to it.</source>
  <translation type="unfinished"></translation></message>
<message><source>It meets another line where there is no node. They are joined.</source>
  <translation type="unfinished"></translation></message>
<message><source>It must also hold at zero demand.</source>
  <translation type="unfinished"></translation></message>
<message><source>It reads the same layers and writes the same fields as Optimize pipe sizes. With a catalog it also prices the pipes whose action is size.</source>
  <translation type="unfinished"></translation></message>
<message><source>Its field "{field}" cannot hold {value}. Change the type of the field.</source>
  <translation type="unfinished"></translation></message>
<message><source>Its heads differ from ours by at most {mm:.1f} mm.</source>
  <translation type="unfinished"></translation></message>
<message><source>Junction</source>
  <translation type="unfinished"></translation></message>
<message><source>Keep one.</source>
  <translation type="unfinished"></translation></message>
<message><source>Kept pipes lose too much head, {pipe} most. Let them be replaced or twinned.</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{layer}": the output needs the name "{name}", so your field is kept as "{new}".</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}"</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}" cannot be changed: {reason} Nothing was changed.</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}" has no feature with this id.</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}" is in edit mode. Save it to keep the result, or undo.</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}" was saved.</source>
  <translation type="unfinished"></translation></message>
<message><source>Layer "{name}": no pipe is selected or matches. Select the pipes to size.</source>
  <translation type="unfinished"></translation></message>
<message><source>Leave the head empty at junctions, or give them the type junction.</source>
  <translation type="unfinished"></translation></message>
<message><source>Length</source>
  <translation type="unfinished"></translation></message>
<message><source>Likely cause: {cause}</source>
  <translation type="unfinished"></translation></message>
<message><source>Linear rank</source>
  <translation type="unfinished"></translation></message>
<message><source>Lines changed or added: {count}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Loading "{name}": {problem}</source>
  <translation type="unfinished"></translation></message>
<message><source>Loadings: {names}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Lowest pressure at a node with demand</source>
  <translation type="unfinished"></translation></message>
<message><source>Lowest pressure at node {node}: {value:.2f} {unit}, at {time}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Lowest pressures of the period</source>
  <translation type="unfinished"></translation></message>
<message><source>Mainsizer needs {packages}, which is missing or too old. Install it with your QGIS installer or package manager, or with the Python that QGIS uses, then restart QGIS: {command}</source>
  <translation type="unfinished"></translation></message>
<message><source>Mainsizer {version}, algorithm {id}. Parameters not listed have their defaults.</source>
  <translation type="unfinished"></translation></message>
<message><source>Mainsizer's default</source>
  <translation type="unfinished"></translation></message>
<message><source>Make the ids unique.</source>
  <translation type="unfinished"></translation></message>
<message><source>Map</source>
  <translation type="unfinished"></translation></message>
<message><source>Margin above the minimum</source>
  <translation type="unfinished"></translation></message>
<message><source>Maximum gradient (m/km or ft/kft)</source>
  <translation type="unfinished"></translation></message>
<message><source>Maximum pressure (m or psi)</source>
  <translation type="unfinished"></translation></message>
<message><source>Maximum pressures that must hold at zero demand</source>
  <translation type="unfinished"></translation></message>
<message><source>Maximum velocity (m/s or ft/s)</source>
  <translation type="unfinished"></translation></message>
<message><source>Maximum velocity in a fire (m/s or ft/s)</source>
  <translation type="unfinished"></translation></message>
<message><source>Median</source>
  <translation type="unfinished"></translation></message>
<message><source>Merge the two, or move them apart.</source>
  <translation type="unfinished"></translation></message>
<message><source>Method</source>
  <translation type="unfinished"></translation></message>
<message><source>Methods</source>
  <translation type="unfinished"></translation></message>
<message><source>Metres and m³/s throughout, as in WNTR</source>
  <translation type="unfinished"></translation></message>
<message><source>Minimum diameter (mm or in)</source>
  <translation type="unfinished"></translation></message>
<message><source>Minimum head</source>
  <translation type="unfinished"></translation></message>
<message><source>Minimum pressure (m or psi)</source>
  <translation type="unfinished"></translation></message>
<message><source>Minimum pressure: {value:.4g} {unit}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Minimum velocity (m/s or ft/s)</source>
  <translation type="unfinished"></translation></message>
<message><source>Most designs generated in each stage</source>
  <translation type="unfinished"></translation></message>
<message><source>Most generations</source>
  <translation type="unfinished"></translation></message>
<message><source>Move it to a junction, or clear the head.</source>
  <translation type="unfinished"></translation></message>
<message><source>Name</source>
  <translation type="unfinished"></translation></message>
<message><source>New twin</source>
  <translation type="unfinished"></translation></message>
<message><source>No catalog row fits the series, group and minimum diameter of this pipe.</source>
  <translation type="unfinished"></translation></message>
<message><source>No design was found that meets every limit. The closest one breaks these:</source>
  <translation type="unfinished"></translation></message>
<message><source>No partition</source>
  <translation type="unfinished"></translation></message>
<message><source>No pipe in the catalog is rated for this pressure. Add a stronger class.</source>
  <translation type="unfinished"></translation></message>
<message><source>No roughness is given. Unless the catalog has one, {value:g} is used.</source>
  <translation type="unfinished"></translation></message>
<message><source>Node</source>
  <translation type="unfinished"></translation></message>
<message><source>Node field: {role}</source>
  <translation type="unfinished"></translation></message>
<message><source>Node pressures</source>
  <translation type="unfinished"></translation></message>
<message><source>Node {node} needs a head of {needed:.2f} {unit}, and its highest source has {highest:.2f} {unit}. Check the elevation, lower the minimum, or add a pump.</source>
  <translation type="unfinished"></translation></message>
<message><source>Nodes</source>
  <translation type="unfinished"></translation></message>
<message><source>Nodes by zone</source>
  <translation type="unfinished"></translation></message>
<message><source>Nodes without coordinates were given schematic positions: {count}.</source>
  <translation type="unfinished"></translation></message>
<message><source>None</source>
  <translation type="unfinished"></translation></message>
<message><source>None; all give a warning</source>
  <translation type="unfinished"></translation></message>
<message><source>Not a number.</source>
  <translation type="unfinished"></translation></message>
<message><source>Note</source>
  <translation type="unfinished"></translation></message>
<message><source>Number of errors</source>
  <translation type="unfinished"></translation></message>
<message><source>Number of features updated</source>
  <translation type="unfinished"></translation></message>
<message><source>Number of pipes between zones</source>
  <translation type="unfinished"></translation></message>
<message><source>Number of warnings</source>
  <translation type="unfinished"></translation></message>
<message><source>Number of zones</source>
  <translation type="unfinished"></translation></message>
<message><source>One point</source>
  <translation type="unfinished"></translation></message>
<message><source>One size smaller would break</source>
  <translation type="unfinished"></translation></message>
<message><source>Only a pipe can be a check valve.</source>
  <translation type="unfinished"></translation></message>
<message><source>Optimize pipe sizes</source>
  <translation type="unfinished"></translation></message>
<message><source>Original EPANET file</source>
  <translation type="unfinished"></translation></message>
<message><source>Overwrite the diameter field</source>
  <translation type="unfinished"></translation></message>
<message><source>PMIN: minimum pressures only</source>
  <translation type="unfinished"></translation></message>
<message><source>Parameter</source>
  <translation type="unfinished"></translation></message>
<message><source>Parameters</source>
  <translation type="unfinished"></translation></message>
<message><source>Partition</source>
  <translation type="unfinished"></translation></message>
<message><source>Partition into supply zones</source>
  <translation type="unfinished"></translation></message>
<message><source>Patterns are not kept. Demands, heads and speeds are those of this time.</source>
  <translation type="unfinished"></translation></message>
<message><source>Penalty factor lambda</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipe</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipe field: {role}</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipe flows</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipe sizing report</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipes</source>
  <translation type="unfinished"></translation></message>
<message><source>Pipes by zone</source>
  <translation type="unfinished"></translation></message>
<message><source>Polishing</source>
  <translation type="unfinished"></translation></message>
<message><source>Population size</source>
  <translation type="unfinished"></translation></message>
<message><source>Pressure</source>
  <translation type="unfinished"></translation></message>
<message><source>Pressure at base demand</source>
  <translation type="unfinished"></translation></message>
<message><source>Pressure distribution</source>
  <translation type="unfinished"></translation></message>
<message><source>Problem</source>
  <translation type="unfinished"></translation></message>
<message><source>Pump or valve</source>
  <translation type="unfinished"></translation></message>
<message><source>Pumps</source>
  <translation type="unfinished"></translation></message>
<message><source>Put "(bar)" in the header, or write PN10.</source>
  <translation type="unfinished"></translation></message>
<message><source>Put a node there if they do join.</source>
  <translation type="unfinished"></translation></message>
<message><source>Put a node there, or give a DEM.</source>
  <translation type="unfinished"></translation></message>
<message><source>Put a short pipe between them.</source>
  <translation type="unfinished"></translation></message>
<message><source>Quick</source>
  <translation type="unfinished"></translation></message>
<message><source>Random seed</source>
  <translation type="unfinished"></translation></message>
<message><source>Read at {time}. Nodes: {nodes}. Pipes: {pipes}. Pumps: {pumps}. Valves: {valves}. Head-loss formula: {formula}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Reading the layers</source>
  <translation type="unfinished"></translation></message>
<message><source>Redraw it.</source>
  <translation type="unfinished"></translation></message>
<message><source>Remedy</source>
  <translation type="unfinished"></translation></message>
<message><source>Remove the thousands separator, or add a fourth decimal.</source>
  <translation type="unfinished"></translation></message>
<message><source>Report</source>
  <translation type="unfinished"></translation></message>
<message><source>Reservoirs, if in a layer of their own</source>
  <translation type="unfinished"></translation></message>
<message><source>Residual pressure in a fire (m or psi)</source>
  <translation type="unfinished"></translation></message>
<message><source>Resilience</source>
  <translation type="unfinished"></translation></message>
<message><source>Returns the best design found by then.</source>
  <translation type="unfinished"></translation></message>
<message><source>Returns the closest design, with the broken limits listed, instead of failing.</source>
  <translation type="unfinished"></translation></message>
<message><source>Roughness of the design</source>
  <translation type="unfinished"></translation></message>
<message><source>Roulette</source>
  <translation type="unfinished"></translation></message>
<message><source>Rounding to the catalog</source>
  <translation type="unfinished"></translation></message>
<message><source>Running the whole period in EPANET</source>
  <translation type="unfinished"></translation></message>
<message><source>Runs</source>
  <translation type="unfinished"></translation></message>
<message><source>Runs several methods and settings on one network, each with several seeds, and compares them.</source>
  <translation type="unfinished"></translation></message>
<message><source>Sag, as a share of the available head</source>
  <translation type="unfinished"></translation></message>
<message><source>Save the edits, even in a layer of the project</source>
  <translation type="unfinished"></translation></message>
<message><source>Search method</source>
  <translation type="unfinished"></translation></message>
<message><source>Searching flow patterns</source>
  <translation type="unfinished"></translation></message>
<message><source>Searching the whole network</source>
  <translation type="unfinished"></translation></message>
<message><source>Seeds for each</source>
  <translation type="unfinished"></translation></message>
<message><source>Series</source>
  <translation type="unfinished"></translation></message>
<message><source>Set the head-loss formula.</source>
  <translation type="unfinished"></translation></message>
<message><source>Set the layer's CRS.</source>
  <translation type="unfinished"></translation></message>
<message><source>Settings to sweep</source>
  <translation type="unfinished"></translation></message>
<message><source>Several columns could be meant: {fields}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Severity</source>
  <translation type="unfinished"></translation></message>
<message><source>Share of the designs found feasible</source>
  <translation type="unfinished"></translation></message>
<message><source>Simulate network</source>
  <translation type="unfinished"></translation></message>
<message><source>Simulated annealing (SA)</source>
  <translation type="unfinished"></translation></message>
<message><source>Size only the pipes that match</source>
  <translation type="unfinished"></translation></message>
<message><source>Size only the selected pipes</source>
  <translation type="unfinished"></translation></message>
<message><source>Size pipes in series</source>
  <translation type="unfinished"></translation></message>
<message><source>Sized pipes</source>
  <translation type="unfinished"></translation></message>
<message><source>Sizes one line of pipes from one source at once, by the optimum hydraulic grade line.</source>
  <translation type="unfinished"></translation></message>
<message><source>Sizing each zone</source>
  <translation type="unfinished"></translation></message>
<message><source>Snap it, raise the snapping tolerance, or put a node on the end.</source>
  <translation type="unfinished"></translation></message>
<message><source>Snapping tolerance (m)</source>
  <translation type="unfinished"></translation></message>
<message><source>Solving the network</source>
  <translation type="unfinished"></translation></message>
<message><source>Source</source>
  <translation type="unfinished"></translation></message>
<message><source>Split zones into districts of about this many nodes</source>
  <translation type="unfinished"></translation></message>
<message><source>Stage</source>
  <translation type="unfinished"></translation></message>
<message><source>Standard</source>
  <translation type="unfinished"></translation></message>
<message><source>Success (%)</source>
  <translation type="unfinished"></translation></message>
<message><source>Take elevations from</source>
  <translation type="unfinished"></translation></message>
<message><source>Take the time of peak demand instead</source>
  <translation type="unfinished"></translation></message>
<message><source>Tanks have their level but a nominal shape. The file is for a steady run.</source>
  <translation type="unfinished"></translation></message>
<message><source>Tanks, if in a layer of their own</source>
  <translation type="unfinished"></translation></message>
<message><source>Target cost</source>
  <translation type="unfinished"></translation></message>
<message><source>The &lt;b&gt;two-loop&lt;/b&gt; network of Alperovits and Shamir has 8 pipes, and its optimum costs 419 000. The &lt;b&gt;town&lt;/b&gt; is made up, with 300 pipes, two reservoirs and hills. The &lt;b&gt;hillside&lt;/b&gt; is made up too, and needs its valve layer: also ask for that output.</source>
  <translation type="unfinished"></translation></message>
<message><source>The Check network algorithm shows each problem on the map.</source>
  <translation type="unfinished"></translation></message>
<message><source>The DEM</source>
  <translation type="unfinished"></translation></message>
<message><source>The EPANET check was skipped. {reason}</source>
  <translation type="unfinished"></translation></message>
<message><source>The INP file has no pipes with these ids: {ids}. Give the file that the layers came from.</source>
  <translation type="unfinished"></translation></message>
<message><source>The VMAX scheme sizes by velocity. Set a maximum velocity.</source>
  <translation type="unfinished"></translation></message>
<message><source>The catalog is empty.</source>
  <translation type="unfinished"></translation></message>
<message><source>The catalog is too small for the {limit}. Add larger sizes, or raise the limit.</source>
  <translation type="unfinished"></translation></message>
<message><source>The cheapest grade line sags below the straight one. Each pipe gets the diameter that follows it (&lt;i&gt;cont_diam&lt;/i&gt;), which is then rounded to the catalog (&lt;i&gt;opt_diam&lt;/i&gt;). At a high point the line is lifted to keep the pressure.</source>
  <translation type="unfinished"></translation></message>
<message><source>The classes look like bar, but are read as {unit}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The coordinates do not fit the layer's CRS.</source>
  <translation type="unfinished"></translation></message>
<message><source>The curve is not usable.</source>
  <translation type="unfinished"></translation></message>
<message><source>The demand is {value:.0f} m³/s.</source>
  <translation type="unfinished"></translation></message>
<message><source>The demands must be fixed, none negative, and not all zero.</source>
  <translation type="unfinished"></translation></message>
<message><source>The design does NOT meet every limit.</source>
  <translation type="unfinished"></translation></message>
<message><source>The design in opt_diam and par_diam is used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The design meets every limit.</source>
  <translation type="unfinished"></translation></message>
<message><source>The design must also meet each row. An empty limit is the same as the main one.</source>
  <translation type="unfinished"></translation></message>
<message><source>The design was repaired to pass this check.</source>
  <translation type="unfinished"></translation></message>
<message><source>The diameters look like inches, but are read as mm.</source>
  <translation type="unfinished"></translation></message>
<message><source>The diameters look like mm, but are read as inches.</source>
  <translation type="unfinished"></translation></message>
<message><source>The elevation is missing.</source>
  <translation type="unfinished"></translation></message>
<message><source>The existing diameters would cost {existing} at the same prices. The saving is {amount} ({share}%).</source>
  <translation type="unfinished"></translation></message>
<message><source>The existing diameters would cost {existing} at the same prices. This design costs {amount} more ({share}%).</source>
  <translation type="unfinished"></translation></message>
<message><source>The expression for the pipes to size fails: {error}</source>
  <translation type="unfinished"></translation></message>
<message><source>The field "{field}" could not be added.</source>
  <translation type="unfinished"></translation></message>
<message><source>The field is missing.</source>
  <translation type="unfinished"></translation></message>
<message><source>The field, or else the DEM, or else Z</source>
  <translation type="unfinished"></translation></message>
<message><source>The general maximum; nodes' own give a warning</source>
  <translation type="unfinished"></translation></message>
<message><source>The geometry lies outside its CRS.</source>
  <translation type="unfinished"></translation></message>
<message><source>The head is below the ground. It may be a depth of water.</source>
  <translation type="unfinished"></translation></message>
<message><source>The hydraulics did not converge for: {loadings}. Check the pumps and valves.</source>
  <translation type="unfinished"></translation></message>
<message><source>The hydraulics did not converge. Check the diameters, pumps and valves.</source>
  <translation type="unfinished"></translation></message>
<message><source>The ideal grade line sags by {sag:.1f}% of the available head, for costs that grow as the diameter to the power {power:.2f}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layer has no CRS, and is taken to be in that of the others.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layer has no CRS, and seems to be in degrees.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layer has no CRS. Its coordinates are taken as {unit}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layer has: {fields}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layer holds a design in opt_diam, which is not used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layers are in the form of {tool}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The layers hold one instant, with patterns, tank levels and controls as they stand then. For sizing, that is usually the peak hour. The log names the file's head-loss formula, which the other algorithms need, and what the layers cannot hold.</source>
  <translation type="unfinished"></translation></message>
<message><source>The line has several parts.</source>
  <translation type="unfinished"></translation></message>
<message><source>The line is drawn far from the nodes that it names. The names are used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The line is empty or has no length, and is left out.</source>
  <translation type="unfinished"></translation></message>
<message><source>The line starts and ends at one node, and is left out.</source>
  <translation type="unfinished"></translation></message>
<message><source>The loadings have {count} cells, but each row needs {columns}. Add the empty ones.</source>
  <translation type="unfinished"></translation></message>
<message><source>The median run of each method.</source>
  <translation type="unfinished"></translation></message>
<message><source>The methods run as published, beside Mainsizer's default. A run succeeds if it reaches the target cost, or the best cost of all runs if none is given. Efficiency is the share of the generated designs that were feasible.</source>
  <translation type="unfinished"></translation></message>
<message><source>The minimum is above the maximum.</source>
  <translation type="unfinished"></translation></message>
<message><source>The model uses pressure-dependent demand. The layers hold the full demands.</source>
  <translation type="unfinished"></translation></message>
<message><source>The network branches or loops at: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>The network has no source.</source>
  <translation type="unfinished"></translation></message>
<message><source>The node has several points.</source>
  <translation type="unfinished"></translation></message>
<message><source>The node is cut off from every source.</source>
  <translation type="unfinished"></translation></message>
<message><source>The outputs are copies of your layers with the results added: &lt;i&gt;opt_diam&lt;/i&gt; is the diameter, and &lt;i&gt;why&lt;/i&gt; says what a smaller one would break. To try it, run Create example network first.</source>
  <translation type="unfinished"></translation></message>
<message><source>The points' Z</source>
  <translation type="unfinished"></translation></message>
<message><source>The project gives {settings} for these layers, but the parameters are used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The pump has both a curve and a power. The curve is used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The pump has no curve and no power.</source>
  <translation type="unfinished"></translation></message>
<message><source>The pumps and valves give too little head, or the largest sizes lose too much. Check their curves and settings, the demands and the catalog.</source>
  <translation type="unfinished"></translation></message>
<message><source>The row has more cells than the header.</source>
  <translation type="unfinished"></translation></message>
<message><source>The row has no diameter and no cost, and is left out.</source>
  <translation type="unfinished"></translation></message>
<message><source>The run stopped before the end of its period.</source>
  <translation type="unfinished"></translation></message>
<message><source>The same seed gives the same design.</source>
  <translation type="unfinished"></translation></message>
<message><source>The sources or pumps stand too high for the low nodes, which diameters cannot change. Add a pressure-reducing valve, or raise the maximum.</source>
  <translation type="unfinished"></translation></message>
<message><source>The specific gravity is not 1. Pressures are heads of that fluid.</source>
  <translation type="unfinished"></translation></message>
<message><source>The stored length, {stored:.0f} {unit}, is used, but {drawn:.0f} {unit} is drawn.</source>
  <translation type="unfinished"></translation></message>
<message><source>The stored lengths are about {ratio:.3g} times the drawn ones, and are used.</source>
  <translation type="unfinished"></translation></message>
<message><source>The time limit cut the search short, so a rerun may differ.</source>
  <translation type="unfinished"></translation></message>
<message><source>The time limit cut the search short.</source>
  <translation type="unfinished"></translation></message>
<message><source>The unit "{unit}" is not understood.</source>
  <translation type="unfinished"></translation></message>
<message><source>The value is missing or not positive.</source>
  <translation type="unfinished"></translation></message>
<message><source>The value is missing.</source>
  <translation type="unfinished"></translation></message>
<message><source>The value is negative.</source>
  <translation type="unfinished"></translation></message>
<message><source>The values differ or are not positive.</source>
  <translation type="unfinished"></translation></message>
<message><source>The valve has no setting.</source>
  <translation type="unfinished"></translation></message>
<message><source>The valve has no type.</source>
  <translation type="unfinished"></translation></message>
<message><source>The valve sets a pressure at a point whose elevation is not known.</source>
  <translation type="unfinished"></translation></message>
<message><source>The whole network has one such value.</source>
  <translation type="unfinished"></translation></message>
<message><source>The whole network is still solved. The other pipes are kept as they are.</source>
  <translation type="unfinished"></translation></message>
<message><source>The {limit} limit conflicts with the other limits. Relax it.</source>
  <translation type="unfinished"></translation></message>
<message><source>There are no pipes.</source>
  <translation type="unfinished"></translation></message>
<message><source>There are pumps or valves.</source>
  <translation type="unfinished"></translation></message>
<message><source>There are several sources: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>There are {count} pipes, and the limit is {limit}. Take one district at a time.</source>
  <translation type="unfinished"></translation></message>
<message><source>There is no such field.</source>
  <translation type="unfinished"></translation></message>
<message><source>These nodes are cut off from every source, and have no head: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>These nodes are cut off from every source: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>These nodes are not on the line: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>These pipes are not to be sized: {pipes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>These pipes are too slow even at their smallest size: {list}.</source>
  <translation type="unfinished"></translation></message>
<message><source>These values are taken as Darcy-Weisbach roughness, as is usual in {tool}.</source>
  <translation type="unfinished"></translation></message>
<message><source>This example needs its valves. Run it again with the Valves output.</source>
  <translation type="unfinished"></translation></message>
<message><source>This method sizes one line of pipes from one source. {reason} Use Optimize instead.</source>
  <translation type="unfinished"></translation></message>
<message><source>This part of the network has demand and no source: {nodes}.</source>
  <translation type="unfinished"></translation></message>
<message><source>This scheme meets one kind of limit only. Use a search method to meet all.</source>
  <translation type="unfinished"></translation></message>
<message><source>This time lies beyond the model's duration, so the run was extended.</source>
  <translation type="unfinished"></translation></message>
<message><source>Thorough</source>
  <translation type="unfinished"></translation></message>
<message><source>Tightest node</source>
  <translation type="unfinished"></translation></message>
<message><source>Tightest nodes</source>
  <translation type="unfinished"></translation></message>
<message><source>Time (s)</source>
  <translation type="unfinished"></translation></message>
<message><source>Time from the start (hours)</source>
  <translation type="unfinished"></translation></message>
<message><source>Time limit (s)</source>
  <translation type="unfinished"></translation></message>
<message><source>To get the closest design anyway, tick "Allow a design that breaks limits" (ALLOW_INFEASIBLE).</source>
  <translation type="unfinished"></translation></message>
<message><source>To repeat this run</source>
  <translation type="unfinished"></translation></message>
<message><source>To try a design under other limits or demands, give it the sized pipes and tick the box for their design.</source>
  <translation type="unfinished"></translation></message>
<message><source>Todini's index is {index}. It is the share of the spare power that reaches the nodes as pressure above their minimum. A least-cost design keeps little in reserve for a burst or for growth.</source>
  <translation type="unfinished"></translation></message>
<message><source>Total</source>
  <translation type="unfinished"></translation></message>
<message><source>Total cost</source>
  <translation type="unfinished"></translation></message>
<message><source>Total cost: {cost}</source>
  <translation type="unfinished"></translation></message>
<message><source>Tournament</source>
  <translation type="unfinished"></translation></message>
<message><source>Town</source>
  <translation type="unfinished"></translation></message>
<message><source>Try the next sizes</source>
  <translation type="unfinished"></translation></message>
<message><source>Turns an EPANET INP file into layers of pipes, nodes, pumps and valves.</source>
  <translation type="unfinished"></translation></message>
<message><source>Twin diameter</source>
  <translation type="unfinished"></translation></message>
<message><source>Two loops</source>
  <translation type="unfinished"></translation></message>
<message><source>Two points</source>
  <translation type="unfinished"></translation></message>
<message><source>Units of the input layers</source>
  <translation type="unfinished"></translation></message>
<message><source>Units: flow in {flow}, length in {length}, diameter in {diameter}. {formula}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Unknown node {node}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Use a pipe.</source>
  <translation type="unfinished"></translation></message>
<message><source>Use one of: {words}.</source>
  <translation type="unfinished"></translation></message>
<message><source>Use the design in opt_diam and par_diam</source>
  <translation type="unfinished"></translation></message>
<message><source>VMAX: maximum velocity only</source>
  <translation type="unfinished"></translation></message>
<message><source>Value</source>
  <translation type="unfinished"></translation></message>
<message><source>Valves</source>
  <translation type="unfinished"></translation></message>
<message><source>Velocity</source>
  <translation type="unfinished"></translation></message>
<message><source>Wall penalty</source>
  <translation type="unfinished"></translation></message>
<message><source>Warning</source>
  <translation type="unfinished"></translation></message>
<message><source>Warnings</source>
  <translation type="unfinished"></translation></message>
<message><source>Water quality data is not kept.</source>
  <translation type="unfinished"></translation></message>
<message><source>With decimal commas, separate columns by semicolons.</source>
  <translation type="unfinished"></translation></message>
<message><source>Without guidance, search near the zones' sizes in stage 2</source>
  <translation type="unfinished"></translation></message>
<message><source>Without it the methods run as published, and give dearer designs.</source>
  <translation type="unfinished"></translation></message>
<message><source>Write flow and head in pairs, as in (0, 40), (20, 30), (35, 10).</source>
  <translation type="unfinished"></translation></message>
<message><source>Write results back</source>
  <translation type="unfinished"></translation></message>
<message><source>Writes the layers as an EPANET INP file, with the design in opt_diam if they hold one.</source>
  <translation type="unfinished"></translation></message>
<message><source>Your node layer</source>
  <translation type="unfinished"></translation></message>
<message><source>Your pipe layer</source>
  <translation type="unfinished"></translation></message>
<message><source>Zone (source)</source>
  <translation type="unfinished"></translation></message>
<message><source>Zones</source>
  <translation type="unfinished"></translation></message>
<message><source>Zones: {ZONES}. Pipes between zones: {CUT_PIPES}.</source>
  <translation type="unfinished"></translation></message>
<message><source>a fire at each of {count} hydrants</source>
  <translation type="unfinished"></translation></message>
<message><source>and {count} more</source>
  <translation type="unfinished"></translation></message>
<message><source>base demand</source>
  <translation type="unfinished"></translation></message>
<message><source>feature {id}</source>
  <translation type="unfinished"></translation></message>
<message><source>field "{name}"</source>
  <translation type="unfinished"></translation></message>
<message><source>fire at {node}</source>
  <translation type="unfinished"></translation></message>
<message><source>in row {number}</source>
  <translation type="unfinished"></translation></message>
<message><source>loading {number}</source>
  <translation type="unfinished"></translation></message>
<message><source>maximum gradient</source>
  <translation type="unfinished"></translation></message>
<message><source>maximum pressure</source>
  <translation type="unfinished"></translation></message>
<message><source>maximum velocity</source>
  <translation type="unfinished"></translation></message>
<message><source>minimum pressure</source>
  <translation type="unfinished"></translation></message>
<message><source>minimum velocity</source>
  <translation type="unfinished"></translation></message>
<message><source>no growth downstream</source>
  <translation type="unfinished"></translation></message>
<message><source>no limit found</source>
  <translation type="unfinished"></translation></message>
<message><source>pressure class</source>
  <translation type="unfinished"></translation></message>
<message><source>smallest size allowed</source>
  <translation type="unfinished"></translation></message>
<message><source>supply</source>
  <translation type="unfinished"></translation></message>
<message><source>the existing pipe is enough</source>
  <translation type="unfinished"></translation></message>
<message><source>water,network,pipe,diameter,pressure,epanet,hydraulics</source>
  <translation type="unfinished"></translation></message>
<message><source>zero demand</source>
  <translation type="unfinished"></translation></message>
<message><source>{generated} designs were generated and {solved} solved. Efficiency, the share found feasible: {share}%.</source>
  <translation type="unfinished"></translation></message>
<message><source>{limit} at node {id} ({loading})</source>
  <translation type="unfinished"></translation></message>
<message><source>{limit} in pipe {id} ({loading})</source>
  <translation type="unfinished"></translation></message>
<message><source>{names} and {count} more</source>
  <translation type="unfinished"></translation></message>
<message><source>{place}: {value}, against {bound}</source>
  <translation type="unfinished"></translation></message>
<message><source>{stage}. Best cost so far: {cost}</source>
  <translation type="unfinished"></translation></message>
<message><source>{title} (limits broken)</source>
  <translation type="unfinished"></translation></message>
<message><source>{value:g} is no elevation on Earth.</source>
  <translation type="unfinished"></translation></message>
<message><source>{value:g} is not a usual roughness for {formula}.</source>
  <translation type="unfinished"></translation></message>
<message><source>{value:g} {unit} is out of line with the other diameters. It may be in another unit.</source>
  <translation type="unfinished"></translation></message>
</context>
</TS>
