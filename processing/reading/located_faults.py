"""The engine's own checks, put back on the features that they are about."""

from __future__ import annotations

import numpy as np

from ...engine.messages import tr
from ...engine.model.problem import Problem
from ...engine.model.validation import Fault, Part, Purpose, faults
from .catalog import CatalogReader
from .findings import Finding, Severity
from .survey import Survey


def add_faults(
    survey: Survey, problem: Problem, purpose: Purpose, prices: CatalogReader | None
) -> None:
    findings, network = survey.findings, survey.network
    known = {(f.layer, f.feature, f.field) for f in findings if f.severity is Severity.ERROR}
    count = len(findings)
    for fault in faults(problem, purpose):
        # Pipes that were dropped over another error are not missing from their layer.
        is_sequel = fault.part is Part.PIPES and not network.pipes and len(survey.pipes) and known
        if not is_sequel:
            _report(survey, fault, prices)
    # A value that could not be read has had its message, and a split pipe needs only one.
    added = [f for f in findings[count:] if (f.layer, f.feature, f.field) not in known]
    findings[count:] = dict.fromkeys(added)
    if network.pipes and network.is_source.any() and len(network.node_index) == len(network.nodes):
        _warn_of_dry_nodes(survey, purpose)


def _report(survey: Survey, fault: Fault, prices: CatalogReader | None) -> None:
    words, network = (fault.field, fault.text, fault.remedy), survey.network
    if fault.part is Part.LIMITS:
        survey.findings.append(Finding(Severity.ERROR, "", "", *words))
    elif fault.part is Part.CATALOG:
        if prices and prices.is_readable:
            row = "" if fault.index is None else prices.labels[fault.index]
            survey.findings.append(Finding(Severity.ERROR, prices.name, row, *words))
    elif fault.index is None:
        survey.tables[fault.part.name].error(None, *words)
    else:
        before = {
            Part.PUMPS: len(network.pipes),
            Part.VALVES: len(network.pipes) + len(network.pumps),
        }
        owners = survey.sites if fault.part is Part.NODES else survey.runs
        owner = owners[before.get(fault.part, 0) + fault.index]
        owner.table.error(owner.row, *words)


def _warn_of_dry_nodes(survey: Survey, purpose: Purpose) -> None:
    network = survey.network
    dry = ~network.supplied(network.is_open)
    if purpose is Purpose.SIZE:
        # A demand with no link to a source has had its error.
        dry &= (network.demand == 0) | network.supplied(np.ones(len(network.links), dtype=bool))
    for site in (survey.sites[node] for node in np.flatnonzero(dry)):
        if site.drawn:
            text = tr("The node is cut off from every source.")
            site.table.warn(site.row, "", text, tr("Connect it, open a closed link, or delete it."))
