"""Where a likelihood interval should not be trusted."""

import numpy as np

from numeric.inputs import Array, Mask
from numeric.likelihood.methods import MethodName
from numeric.likelihood.profile import Profile
from numeric.likelihood.search import Limits

Findings = dict[str, Mask]  # for each note, the samples that it is about
_ROUGH = 1e-2  # a bound on the log likelihood's rounding error, at which a limit's third digit may be wrong

_LOCAL = "This is a local maximum: the likelihood rises above it elsewhere, without reaching another."
_FLAT = (
    "The likelihood is far flatter at its maximum than expected, as where the data fall in two clusters{}."
)
_ON_FLAT = {
    "r-star": ", so the signed root less its mean stands in for r*",
    "wald": ", so Wald's limits may be far too wide",
}
_ROUNDED = "Rounding error in the log likelihood may reach the third digit of the interval's width."
_NO_BIAS = "The estimate is not corrected for bias, as the expectations in that overflow."
_MID_P = "The estimate is not corrected for bias, and the limit is the exact mid-p one."
_IRREGULAR = "The estimate is not corrected for bias there{}."
_INSTEAD = {
    "r-star": ", and the signed root less its mean stands in for r*",
    "bartlett": ", nor the signed root by Bartlett's factor",
}


def fit_findings(profile: Profile, method: MethodName, is_local: Mask, corrected: Array) -> Findings:
    """On the fit, and on the estimate's correction for bias."""
    fit, (low, high), found = profile.fit, profile.interest.range, {}
    for i, (name, ends) in enumerate(profile.samples.family.parameters.items()):
        for side, end in zip((-1, 1), ends, strict=True):
            text = f"The likelihood is greatest at the end of the range of {name}, {_number(end)}."
            found[text] = fit.escaping[:, i] & (side * fit.step[:, i] > 0)
    is_exact = profile.is_certain & (method == "r-star")
    too_large = f"The bias of {profile.interest.name} is too large to correct: it would leave its range."
    return found | {
        _MID_P: is_exact,
        _IRREGULAR.format(_INSTEAD.get(method, "")): ~profile.is_regular & ~is_exact,
        too_large: profile.is_regular & np.isfinite(corrected) & ((corrected <= low) | (corrected >= high)),
        _NO_BIAS: profile.is_regular & ~np.isfinite(corrected),
        _FLAT.format(_ON_FLAT.get(method, "")): profile.is_flat,
        _LOCAL: is_local,
        _ROUNDED: fit.error > _ROUGH,
    }


def limit_findings(profile: Profile, method: MethodName, limits: Limits, side: str) -> Findings:
    """On the "lower" or the "upper" limits."""
    is_end = np.isinf(limits.free) & (np.sign(limits.free) != profile.escape)
    end = _number(profile.interest.range[side == "upper"])
    at_end = f"The {side} limit is the end of the range of {profile.interest.name}, {end}"
    why = "Wald's limit lies beyond it" if method == "wald" else "the data rule out no value on that side"
    held = f"On the way to the {side} limit r* turns back or is undefined, so its last adjustment was kept."
    rough = (
        f"The profile likelihood jumps near the {side} limit, as it does where a formula's derivative is 0, "
        "so that limit is only approximate."
    )
    pole = (
        f"If the {side} limit is infinite because of a pole, as a ratio's is where its denominator may be 0, "
        "the data do not rule out large values of the other sign either."
    )
    may_have_pole = profile.interest.is_formula and not profile.interest.range.ends
    return {
        f"{at_end}: {why}.": is_end & ~limits.is_lost,
        f"{at_end}: none was reached as far out as the family could be fitted.": is_end & limits.is_lost,
        held: limits.is_held & ~is_end,
        rough: limits.is_rough,
        pole: is_end & may_have_pole,
    }


def _number(end: float) -> str:
    return f"{end:g}".replace("inf", "infinity")


def notes(findings: Findings, *, is_batch: bool) -> list[str]:
    """The sentences. Those on a batch say how many samples they are about."""
    return [
        f"In {rows.sum():,} of {len(rows):,} samples: {text[0].lower()}{text[1:]}" if is_batch else text
        for text, rows in findings.items()
        if rows.any()
    ]
