"""Changing a character's confidences so that its evidence still accounts for them."""

import math
from collections.abc import Iterable
from dataclasses import replace

from kanjidesk.core.candidate import Candidate
from kanjidesk.page.model import Char
from kanjidesk.page.rewrite import with_candidates


def trust_in_place(char: Char) -> float:
    """The share of its confidence that doubts about the cut or the layout have left it.

    No shape can answer those doubts, so whoever reweighs shapes must keep this factor.
    """
    weights = [said[char.text] for said in char.evidence.values() if char.text in said]
    return math.exp(min(math.log(char.confidence) - sum(weights), 0)) if weights and char.confidence else 1.0


def reweighed(char: Char, candidates: Iterable[Candidate], source: str) -> Char:
    """The character read as the first of these, with the change to each put down to this source."""
    changed, evidence = with_candidates(char, candidates), dict(char.evidence)
    before, weights = {each.text: each.confidence for each in char.candidates}, dict(evidence.get(source, {}))
    for each in changed.candidates:
        if each.confidence > 0:
            # A candidate that is new to the list owes this source all that the others do not account for.
            others = sum(said.get(each.text, 0.0) for said in evidence.values())
            start = math.log(before[each.text]) if before.get(each.text) else others
            weights[each.text] = weights.get(each.text, 0.0) + math.log(each.confidence) - start
    return replace(changed, evidence={**evidence, source: weights})
