"""The program's notes and safeguards, as warnings. libmint decides when one is due.

Python remembers the text of every warning that it has shown, so these hold counts but no floats
of full length."""

from __future__ import annotations

import sys
import warnings
from typing import Any


class MintWarning(UserWarning):
    """The answer is right for the input, but may not be what was wanted."""


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, MintWarning, stacklevel=level)


# How to remove fewer nodes, and more. The threshold and LESS ignore alpha.
_REMEDIES = {
    "threshold": (" To remove fewer, raise threshold.", " To remove more, lower threshold."),
    "less": (" To remove fewer, raise rho.", ""),
}
_BY_ALPHA = (
    " To remove fewer, give max_removed, raise the first weight of alpha, or lower the third.",
    " To remove more, raise the third weight of alpha.",
)


def warn_of_decision(review: Any, nodes: int, method: str | None) -> None:
    fewer, more = _REMEDIES.get(method or "", _BY_ALPHA)
    if method and review.too_many:
        warn(f"this removes {review.removed} of the {nodes} nodes.{fewer}")
    if method and review.too_few:
        warn(f"this removes no node by choice.{more}")
    if review.probably_benign:
        warn(
            f"{review.probably_benign} of the {review.removed} nodes removed score below 0.5, and "
            "so are probably benign. To keep such nodes, solve with min_score=0.5."
        )


def warn_of_scores(check: Any) -> None:
    if check.made_from_labels:
        warn("many scores are just their label, so these labels flatter them. Use other labels.")
    if check.reversed:
        warn(
            f"the scores run against the labels (AUC {check.auc:.2f}). A score is the probability "
            "of being malicious, and the label 1 means malicious: one of them may be reversed."
        )
    elif check.miscalibrated:
        warn(
            f"the scores are far from calibrated: their mean is {check.mean_score:.2f}, and "
            f"{check.malicious / check.nodes:.0%} of the labelled nodes are malicious. The loss "
            "takes scores for probabilities, so calibrate them first."
        )
