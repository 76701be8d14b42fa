"""What each view says: what a good match looks like, and what this one shows."""

from collections.abc import Sequence

from kanjidesk.gui.i18n import mark, tr
from kanjidesk.gui.inspect.findings import Finding, Rival, Scores
from kanjidesk.matching.difference import Difference

GOOD_MATCH = {
    "fft": mark("A good match is one sharp peak, near 1."),
    "band": mark("A good match looks the same in the band, and leaves little red."),
    "projection": mark("In a good match the two curves lie on each other."),
    "hierarchy": mark("A good match stays through every layer."),
    "pairwise": mark("A good match follows the glyph where the two differ, and wins every bout."),
    "contour": mark("In a good match each pixel has a partner close by."),
}


def figure(similarity: float) -> str:
    return f"{similarity:.2f}"


def about_view(view: str, findings: Sequence[Finding]) -> str:
    """Of two findings, each is the other's rival."""
    first, last = findings[0], findings[-1]
    why, other = first.explanation, last.explanation
    if isinstance(why, Difference) or isinstance(other, Difference):
        return about_difference(first)
    rival = first.rival if first is last else Rival(last.text, other.similarity, last.impressions)
    ours, theirs = figure(why.similarity), figure(rival.similarity) if rival else ""
    if rival is None:
        words = tr(" {char} scores {value}.")
    elif ours == theirs:
        words = tr(" {char} scores {value}, level with {rival}.")
    elif why.similarity > rival.similarity:
        words = tr(" {char} scores {value}, ahead of {rival} at {other}.")
    else:
        words = tr(" {char} scores {value}, behind {rival} at {other}.")
    words = words.format(char=first.text, value=ours, rival=rival and rival.text, other=theirs)
    if why.similarity < first.floor:
        words += tr(" This method rejects a match under {floor}.").format(floor=figure(first.floor))
    elif rival and ours != theirs and bool(first.impressions) != bool(rival.impressions):
        own = first.text if first.impressions else rival.text
        if (own == first.text) == (why.similarity > rival.similarity):
            words += tr(" Only {char} is from this document, which favours it.").format(char=own)
    return tr(GOOD_MATCH[view]) + words


def about_difference(finding: Finding) -> str:
    assert isinstance(finding.explanation, Difference)
    if (lean := finding.explanation.lean) is None:
        words = tr(" These two are printed alike, so only their context tells them apart.")
    else:
        nearer, other = finding.names if lean >= 0.5 else finding.names[::-1]
        words = tr(" There the glyph is {share} of the way from {rival} to {char}.")
        words = words.format(share=f"{max(lean, 1 - lean):.0%}", rival=other, char=nearer)
    return tr("A good match has ink under its own colour, and none under the other's.") + words


def about_scores(texts: Sequence[str], scores: Scores, is_read: bool) -> str:
    """``is_read`` is whether the first text is a reading, which these scores did not make."""
    shown = [[*map(figure, values)] for values in scores.values()]
    # A tie counts for each, as the list marks it.
    votes = [sum(figures[place] == max(figures) for figures in shown) for place in range(len(texts))]
    char, count = texts[votes.index(max(votes))], max(votes)
    words = tr("{n} of {total} methods prefer {char}.").format(n=count, total=len(scores), char=char)
    if is_read:
        words += tr(" They are run here to compare, and did not decide the reading.")
    return words


def about_template(impressions: int, font: str) -> str:
    if impressions:
        return tr("template: this document ×{n}").format(n=impressions)
    return tr("template: {font}").format(font=font)
