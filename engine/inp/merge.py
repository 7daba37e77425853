"""Applies to an INP file what was changed in its layers: a three-way merge on the file's text."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..messages import listing, tr
from ..model.elements import REGULATING, Node, Pipe, Status, Valve
from ..model.network import Network
from .ancestor import Ancestor
from .editor import LINK_SECTIONS, NODE_SECTIONS, Editor
from .layout import Drawing
from .lines import word
from .link_rows import LinkRows
from .node_rows import NodeRows, differs
from .operation import Operation, TankShape
from .writer import INLET, legal_ids

_NODE_WORDS, _LINK_WORDS = ("NODE", "JUNC", "RESE", "TANK"), ("LINK", "PIPE", "PUMP", "VALV")
_OF_NODES = (*NODE_SECTIONS, "DEMANDS", "EMITTERS", "QUALITY", "SOURCES", "MIXING", "COORD")
_OF_LINKS = (*LINK_SECTIONS, "STATUS", "LEAKAGE", "VERTICES")
_PIECE = re.compile(r"(.+)~\d+")  # the id of a later stretch of a pipe that nodes cut


def _key(element: Any) -> tuple[object, str]:
    return element.kind if isinstance(element, Node) else type(element), element.id


class _Elements:
    """Pairs the layers' nodes, or links, with the file's. `ids` are those in the merged file."""

    def __init__(self, file: Sequence[Any], layers: Sequence[Any], held: Sequence[bool]) -> None:
        own = {_key(element): element for element in file}
        self.old = [own.pop(_key(e), None) if is_held else None for e, is_held in zip(layers, held)]
        self.removed = [element.id for element in own.values()]
        new = [k for k, old in enumerate(self.old) if held[k] and old is None]
        self.added = [layers[k].id for k in new]
        self.ids = [old.id if old else "" for old in self.old]
        self._taken = list(filter(None, self.ids))
        for k, name in zip(new, legal_ids(self._taken + self.added)[len(self._taken) :]):
            self.ids[k] = name
            self._taken.append(name)
        self.renamed = [
            f"{layers[k].id} > {self.ids[k]}" for k in new if layers[k].id != self.ids[k]
        ]

    def spare_id(self, wanted: str) -> str:
        self._taken.append(legal_ids([*self._taken, wanted])[-1])
        return self._taken[-1]


class Merge:
    """Makes the edits in `editor`. A `drawing`, in the file's coordinates, places what is new."""

    def __init__(
        self,
        editor: Editor,
        ancestor: Ancestor,
        network: Network,
        operation: Operation,
        drawing: Drawing | None = None,
        inflow_pattern: str = "",
    ) -> None:
        self._editor, self._ancestor, self._network = editor, ancestor, network
        self._drawing, file = drawing, ancestor.network
        # EPANET refuses rings and lone nodes, and cannot solve a part without a source.
        joins = network.start != network.end
        joins &= network.supplied(joins)[network.start]
        linked = np.isin(np.arange(len(network.nodes)), [network.start[joins], network.end[joins]])
        self.nodes = _Elements(file.nodes, network.nodes, linked.tolist())
        self.links = _Elements(file.links, network.links, joins.tolist())
        self.node_rows = NodeRows(editor, ancestor, inflow_pattern)
        self.link_rows = LinkRows(editor, ancestor, network)
        self.overruled: list[str] = []
        self._remove(set(self.nodes.removed), _NODE_WORDS, _OF_NODES)
        self._remove(set(self.links.removed), _LINK_WORDS, _OF_LINKS)
        self._merge_nodes(operation)
        self._merge_links()
        self._add_switches(operation)

    def _remove(self, names: set[str], words: tuple[str, ...], sections: tuple[str, ...]) -> None:
        editor = self._editor
        if not names:
            return
        for line in (*editor.document.rows("[CONTROLS"), *editor.document.rows("[RULES")):
            tokens = line.tokens
            places = (0, 4) if line.section.startswith("[CONTROLS") else (1,)
            for k in places:
                if word(tokens, k).startswith(words) and names.intersection(tokens[k + 1 : k + 2]):
                    text = tr(
                        'The layers lack {id}, which this control of the INP file names: "{row}". '
                        "Give the layer that holds it, or remove the control from the file."
                    )
                    raise InputError(text.format(id=tokens[k + 1], row=" ".join(tokens)))
        for name in names:
            editor.drop(*(line for section in sections for line in editor.rows(section, name)))
        is_node = words is _NODE_WORDS
        keys = {
            "[TAGS": words,
            "[REACTIONS": ("TANK",) if is_node else ("BULK", "WALL"),
            "[ENERGY": () if is_node else ("PUMP",),
        }
        for section, starts in keys.items():
            for line in editor.document.rows(section):
                if word(line.tokens, 0).startswith(starts) and names.intersection(line.tokens[1:2]):
                    editor.drop(line)
        for line in editor.document.rows("[REPORT"):
            key, *listed = line.tokens
            if key.upper().startswith(words[0]) and names.intersection(listed):
                editor.rewrite(line, [key, *([n for n in listed if n not in names] or ["NONE"])])
        for line in editor.document.rows("[OPTIONS") if is_node else ():
            if word(line.tokens, 1) == "TRACE" and names.intersection(line.tokens[2:3]):
                editor.drop(line)

    def _place(self, name: str, node: int) -> None:
        if self._drawing:
            self._editor.add("COORDINATES", name, *self._drawing.points[node].tolist())

    def _merge_nodes(self, operation: Operation) -> None:
        network = self._network
        for k, (node, old, name) in enumerate(zip(network.nodes, self.nodes.old, self.nodes.ids)):
            shape = operation.shapes.get(node.id, TankShape())
            if old:
                self.node_rows.update(old, node, shape)
            elif name:
                self.node_rows.add(name, node, shape)
                self._place(name, k)

    def _merge_links(self) -> None:
        network, editor = self._network, self._editor
        regulators = [valve for valve in network.valves if valve.kind in REGULATING]
        uses = Counter(name for valve in regulators for name in (valve.start, valve.end))
        parents = {pipe.id: pipe for pipe in self._ancestor.network.pipes}
        for k, (link, old, name) in enumerate(zip(network.links, self.links.old, self.links.ids)):
            if not name:
                continue
            nodes = int(network.start[k]), int(network.end[k])
            ends = [self.nodes.ids[node] for node in nodes]
            is_moved = not old or [old.start, old.end] != ends
            is_fresh = is_moved or not all(self.nodes.old[node] for node in nodes)
            if isinstance(link, Valve) and link.kind in REGULATING:
                is_retyped = getattr(old, "kind", None) is not link.kind
                # EPANET refuses a control valve that touches a source or another one.
                for side, node in enumerate(nodes if is_fresh or is_retyped else ()):
                    if network.is_source[node] or uses[network.nodes[node].id] > 1:
                        ends[side] = self._stub(node)
            elif is_fresh and network.is_source[nodes[0]] and network.is_tank[nodes[1]]:
                # EPANET heeds a full or empty tank only at a link's first source.
                ends[1] = self._stub(nodes[1])
            written = replace(link, id=name, start=ends[0], end=ends[1])
            if old:
                self.link_rows.update(old, written)
            else:
                piece = _PIECE.fullmatch(link.id) if isinstance(link, Pipe) else None
                parent = parents.get(piece[1]) if piece else None
                self.link_rows.add(self._as_piece(written, parent) if parent else written)
            if is_moved and self._drawing:
                editor.drop(*editor.rows("VERTICES", name))
                for bend in self._drawing.vertices.get(k, []):
                    editor.add("VERTICES", name, *bend)

    def _as_piece(self, piece: Any, parent: Pipe) -> Pipe:
        """The first stretch keeps the pipe's controls, so the others must not stay shut."""
        for line in self._editor.rows("LEAKAGE", parent.id):
            self._editor.add("LEAKAGE", piece.id, *line.tokens[1:])
        is_shut = piece.status is parent.status is Status.CLOSED
        return (
            replace(piece, status=Status.OPEN)
            if is_shut and parent.id in self._ancestor.switched
            else piece
        )

    def _stub(self, beside: int) -> str:
        own = self.nodes.ids[beside]
        name = self.nodes.spare_id(f"{own}_stub")
        self.node_rows.add(name, Node(name, self._network.nodes[beside].elevation), TankShape())
        self._place(name, beside)
        self.link_rows.add(Pipe(self.links.spare_id(name), own, name, *INLET))
        return name

    def _add_switches(self, operation: Operation) -> None:
        network, length = self._network, self._ancestor.units.length
        for pump, name in zip(network.pumps, self.links.ids[len(network.pipes) :]):
            if not (name and (switch := operation.switches.get(pump.id))):
                continue
            if name in self._ancestor.switched:
                self.overruled.append(pump.id)
                continue
            tank = self.nodes.ids[network.node_index[switch.tank]]
            sides = ("BELOW", "ABOVE") if switch.on_level < switch.off_level else ("ABOVE", "BELOW")
            # OPEN would set the speed to 1.
            running = pump.speed if pump.speed and differs(1.0, pump.speed) else "OPEN"
            levels = switch.on_level / length, switch.off_level / length
            for state, side, level in zip((running, "CLOSED"), sides, levels):
                self._editor.add("CONTROLS", "LINK", name, state, "IF", "NODE", tank, side, level)

    def left_out(self) -> list[str]:
        """Warnings of what EPANET cannot hold."""
        network, notes = self._network, []
        if renamed := self.nodes.renamed + self.links.renamed:
            text = tr("EPANET cannot hold these ids, so they were changed: {ids}.")
            notes.append(text.format(ids=listing(renamed)))
        pairs = zip((*network.nodes, *network.links), self.nodes.ids + self.links.ids)
        if idle := [element.id for element, name in pairs if not name]:
            text = tr(
                "EPANET refuses unconnected nodes and closed rings, so these are left out: {ids}."
            )
            notes.append(text.format(ids=listing(idle)))
        return notes
