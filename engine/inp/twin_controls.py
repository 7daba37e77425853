"""Makes a twin in an open model obey the controls and rules of its pipe."""

from __future__ import annotations

import ctypes

from .toolkit import Count, Project

_WHOLE, _REAL = ctypes.c_int, ctypes.c_double


def copy_controls(project: Project, twin_of: dict[int, int]) -> None:
    """`twin_of` goes from link index to link index."""
    for control in project.indexes(Count.CONTROLS):
        kind, link, *rest = project.outputs(
            "getcontrol", [_WHOLE, _WHOLE, _REAL, _WHOLE, _REAL], control
        )
        if link in twin_of:
            project.integer("addcontrol", kind, twin_of[link], *rest)
    for rule in project.indexes(Count.RULES):
        _copy_rule(project, rule, twin_of)


def _copy_rule(project: Project, rule: int, twin_of: dict[int, int]) -> None:
    """The library cannot lengthen a rule, so a blank of the same form is added and filled in."""
    premises, thens, elses, priority = project.outputs("getrule", [*[_WHOLE] * 3, _REAL], rule)
    actions = {
        (branch, k): project.outputs(f"get{branch}action", [_WHOLE, _WHOLE, _REAL], rule, k)
        for branch, count in (("then", thens), ("else", elses))
        for k in range(1, count + 1)
    }
    if not (twins := [twin_of[link] for link, *_ in actions.values() if link in twin_of]):
        return
    copy, name = len(project.indexes(Count.RULES)) + 1, project.name("link", twins[0])
    blank = [
        f"RULE ~twin~{copy}",
        *(f"{'AND' if k else 'IF'} SYSTEM TIME > 0" for k in range(premises)),
        *(f"{'AND' if k > 1 else branch} LINK {name} STATUS IS OPEN" for branch, k in actions),
    ]
    project.call("addrule", ctypes.create_string_buffer("\n".join(blank).encode()))
    project.call("setrulepriority", copy, priority)
    for k in range(1, premises + 1):
        premise = project.outputs("getpremise", [*[_WHOLE] * 6, _REAL], rule, k)
        project.call("setpremise", copy, k, *premise)
    for (branch, k), (link, *rest) in actions.items():
        project.call(f"set{branch}action", copy, k, twin_of.get(link, link), *rest)
