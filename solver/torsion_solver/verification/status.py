"""The one place where a beam's status is decided, whether by a model or by a building code.

A beam is ok only if every action given was checked, and nothing that is known contradicts the result.
"""

import numpy as np

from ..arrays import Array, in_any
from ..findings import Finding, Severity

OK, TOO_WEAK, NOT_VERIFIED, NO_TORQUE, NO_LOAD = "ok", "too weak", "not verified", "no torque", "no load"
NO_RESULT, NO_DESIGN, REFUSED = "no result", "no design", "refused"
FAILING = (TOO_WEAK, NOT_VERIFIED, NO_DESIGN)

Found = dict[Finding, Array]  # each finding, and the beams that it applies to


def decide(
    found: Found, of_input: Found, weak: Array, unloaded: Array, untwisted: Array, unanswered: Array
) -> tuple[Array, Found]:
    """Each beam's status, and the findings that are its reasons.

    Where the input is in doubt, it is not known that a beam has no torque or no load.
    """
    doubts = of_input | of_severity(found, Severity.UNVERIFIED)
    misread, doubted = in_any(of_input.values(), weak.shape), in_any(doubts.values(), weak.shape)
    unloaded, untwisted = unloaded & ~misread, untwisted & ~misread
    status = np.select(
        [weak, untwisted, unanswered, unloaded, doubted], [TOO_WEAK, NO_TORQUE, NO_RESULT, NO_LOAD, NOT_VERIFIED], OK
    )
    reasons = within(of_severity(found, Severity.FAILURE), weak)
    reasons |= within(of_severity(found, Severity.NO_ANSWER), status == NO_RESULT)
    reasons |= within(doubts, weak | (status == NOT_VERIFIED))
    return status.astype(object), reasons


def of_severity(found: Found, severity: Severity) -> Found:
    return {finding: where for finding, where in found.items() if finding.severity == severity}


def within(found: Found, rows: Array | bool = True) -> Found:
    """Without the findings that then apply to no beam."""
    return {finding: left for finding, where in found.items() if (left := where & rows).any()}


def merged(*several: Found) -> Found:
    whole: Found = {}
    for found in several:
        for finding, where in found.items():
            whole[finding] = where | whole.get(finding, False)
    return whole
