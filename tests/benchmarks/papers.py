"""Each image paper's experiment, repeated on rendered glyphs. docs/image-methods.md sets out the results."""

from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from kanjidesk.api.compare import compare
from kanjidesk.core.fonts import SANS, SERIF
from kanjidesk.language.dictionary import kyoiku, lookup
from kanjidesk.matching import band
from kanjidesk.matching.cascade import Cascade
from kanjidesk.matching.contour import ContourMatcher
from kanjidesk.matching.fft import compression_ratio
from kanjidesk.matching.hierarchy import HierarchyMatcher
from kanjidesk.matching.matcher import Settings
from kanjidesk.matching.pairwise import PairwiseMatcher
from kanjidesk.matching.pictures import as_pictures, boxed, centroids, line_widths, resample
from kanjidesk.matching.projection import ProjectionMatcher
from kanjidesk.matching.templates import open_font
from tests.benchmarks.papers_samples import EDGE_NOISE, MESH, Type, outcome

OCR_B = Path("/usr/share/fonts/opentype/ocr-b/OCRB.otf")
OCR_CHARS = "0123456789CNSTXZ"


@cache
def school():
    """Type that takes up 42 meshes, as the Hitachi paper's typewritten samples do."""
    return Type(kyoiku())


@cache
def display_type():
    """For its 30-point Gothic, which was larger on the mesh. It gives no line width, but thinning by 2 meshes
    lost no character and thinning by 3 had half of them rejected, so the lines were about 4 wide."""
    return Type(kyoiku(), body=45, weight=0.75)


def row(name, values, form):
    print(f"  {name:<40}", *(format(value, form) for value in values))


def correlation_table(rng):
    print("fft: the 1974 table, 64 columns")
    rows = (64, 32, 16, 8, 4, 2)
    row("rows", rows, "5")
    row("compression ratio", [compression_ratio(64 / m) for m in rows], "5.2f")
    for other in "谷合中":
        row(f"谷 with {other}", [compare("谷", other, samples=(m, 64)).similarity for m in rows], "5.2f")


def band_filters(rng):
    if not OCR_B.exists():
        print("band: skipped, for want of Debian's fonts-ocr-b")
        return
    pictures = []
    for char in OCR_CHARS:
        image = Image.new("L", (64, 64))
        ImageDraw.Draw(image).text((32, 32), char, 255, ImageFont.truetype(OCR_B, 62), "mm")
        pictures.append(np.asarray(image) > 127)
    pictures = boxed(np.array(pictures, np.float32))
    width = float(np.mean(line_widths(pictures)))
    print(f"band: {OCR_CHARS} in OCR-B on 64×64, strokes {width:.1f} wide")
    print(f"  best low-pass radius {band.low_pass_radius(width / 64):.1f} × π/32; normalised variance:")
    near = slice(band.HIGHEST - 3, band.HIGHEST + 4)
    variance = band.normalised_variance(band.spectra(pictures))
    for frequency, values in zip(range(3, -4, -1), variance[near, near], strict=True):
        row(f"ω₂ = {frequency}, ω₁ = −3 to 3", values, "6.2f")

    three, low = OCR_CHARS.index("3"), band.RADIUS <= 5
    sides = (band.RADIUS == 2) & (np.arange(len(band.RADIUS)) == band.HIGHEST)[:, None]
    cases = {
        "1: no filter": np.ones_like(low),
        "2: low-pass, radius 5": low,
        "3: and without |ω| < 1": low & (band.RADIUS >= 1),
        "4: and without |ω| < 2": low & (band.RADIUS >= 2),
        "5: and without (±2, 0)": low & (band.RADIUS >= 2) & ~sides,
        "designed from the set": None,
    }
    print("  similarity of 3 to the others: mean, highest")
    others = np.delete(np.arange(len(pictures)), three)[None]
    for name, passed in cases.items():
        scores = band.BandMatcher(pictures, Settings(), passed).score(pictures[[three]], others)
        row(name, (scores.mean(), scores.max()), "5.2f")

    shifts = (1, 2, 4, 8, 12)
    moved = [np.roll(pictures, shift, axis=2) for shift in shifts]
    errors = np.array([np.abs(band.positions(each) * 64 - centroids(each))[:, 0] for each in moved])
    row("true shift", shifts, "6")
    row("worst error of the estimate", errors.max(1), "6.3f")


def projection_variants(rng):
    chars, templates = school().chars, school().templates()
    truth = np.arange(len(chars))
    serif = as_pictures(np.stack([open_font(SERIF).draw(char, MESH) for char in chars]))
    sets = {
        "noise": school().scanned(rng, noise=EDGE_NOISE),
        "shift 2": school().scanned(rng, noise=EDGE_NOISE, shift=(2, 0)),
        "width +1": school().scanned(rng, width=1),
        "width −1": school().scanned(rng, width=-1),
        "width +2": school().scanned(rng, width=2),
        "Minchō": serif,
    }
    print(f"projection: {len(chars)} school kanji, % right")
    row("", sets, ">9")
    variants = {
        "profiles": {"spectra": False},
        "spectra": {"correct_width": False},
        "spectra, width corrected": {},
        "stretched profiles": {"stretch": True},
    }
    for directions in (2, 4):
        for name, choices in variants.items():
            matcher = ProjectionMatcher(templates, Settings(directions=directions, **choices))
            right = [100 - 100 * outcome(matcher, glyphs, truth)[0].mean() for glyphs in sets.values()]
            row(f"{directions} directions, {name}", right, "9.2f")
    which = np.tile(truth, 10)
    glyphs = school().scanned(rng, which, noise=EDGE_NOISE)
    wrong, _ = outcome(ProjectionMatcher(templates, Settings()), glyphs, which)
    print(f"  default settings, edge noise, {len(which):,} samples: {100 - 100 * wrong.mean():.2f}% right")


def hierarchy_table(rng):
    for gothic in (display_type(), school()):
        hierarchy_rows(gothic, rng)


def hierarchy_rows(gothic, rng):
    matcher, truth = HierarchyMatcher(gothic.templates(), Settings()), np.arange(len(gothic.chars))
    straight = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])[truth % 4]
    slanted = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)])[truth % 4]
    cases = {f"{width:+}": {"width": width} for width in (1, -1, 2, -2, 3, -3)}
    cases |= {f"{n}t": {"shift": n * straight} for n in (1, 2, 3)}
    cases |= {f"{n}T": {"shift": n * slanted} for n in (1, 2, 3)}
    results = [outcome(matcher, gothic.scanned(rng, **case), truth) for case in cases.values()]
    width = line_widths(gothic.templates()).mean()
    print(f"hierarchy, lines {width:.1f} meshes wide: width changes, straight (t) and diagonal (T) shifts")
    row("", cases, ">5")
    row("% wrong", [100 * (wrong & ~rejected).mean() for wrong, rejected in results], "5.1f")
    row("% rejected", [100 * rejected.mean() for _, rejected in results], "5.1f")


def report(name, wrong, rejected):
    print(
        f"{name}, {len(wrong):,} samples: {(wrong & ~rejected).sum()} wrong, {rejected.mean():.2%} rejected"
    )


def pairwise_500(rng):
    dense = np.flatnonzero([lookup(char).strokes >= 9 for char in school().chars])[:500]
    which = np.repeat(np.arange(len(dense)), 16)
    # The paper's four thresholds, applied to each of four impressions.
    widths = np.tile([-0.75, -0.25, 0.25, 0.75], len(which) // 4)
    glyphs = school().scanned(rng, dense[which], width=widths, noise=EDGE_NOISE)
    matcher = PairwiseMatcher(school().templates()[dense], Settings())
    report(f"pairwise: {len(dense)} kanji of 9 or more strokes", *outcome(matcher, glyphs, which))


def cascade_10000(rng):
    which = np.arange(10_000) % len(school().chars)
    widths, shifts = rng.integers(-2, 3, len(which)), rng.integers(-2, 3, (len(which), 2))
    glyphs = school().scanned(rng, which, width=widths, shift=shifts)
    wrong, rejected = outcome(Cascade(school().templates()), glyphs, which)
    report("cascade: width and both shifts each from −2 to 2", wrong, rejected)


def written(char, mesh, rng):
    """The Gothic glyph bent by a smooth random field, standing in for the paper's mouse drawings."""
    bend = [ndimage.zoom(rng.normal(0, 2.0, (4, 4)), 16) for _ in "yx"]
    glyph = as_pictures(open_font(SANS).draw(char, 64))
    bent = ndimage.map_coordinates(glyph, np.indices(glyph.shape) + bend, order=1)
    return (resample(bent, mesh) > 0.35).astype(np.float32)


def contour_pairs(rng):
    print("contour: 10 references of each character, each met by 5 drawings, % nearest their own")
    row("", ("sum", "product"), ">8")
    for chars, mesh in (("上川山", 16), ("高亮", 24), ("佐休", 32)):
        truth, wrong = np.repeat(np.arange(len(chars)), 5), []
        for _ in range(10):
            templates = np.stack([written(char, mesh, rng) for char in chars])
            glyphs = np.stack([written(chars[at], mesh, rng) for at in truth])
            matchers = [ContourMatcher(templates, Settings(cost=cost)) for cost in ("sum", "product")]
            wrong.append([outcome(matcher, glyphs, truth)[0].mean() for matcher in matchers])
        row(f"{chars} at {mesh}×{mesh}", 100 - 100 * np.mean(wrong, axis=0), "8.0f")


EXPERIMENTS = (
    correlation_table,
    band_filters,
    projection_variants,
    hierarchy_table,
    pairwise_500,
    cascade_10000,
    contour_pairs,
)


def main():
    for seed, experiment in enumerate(EXPERIMENTS):
        experiment(np.random.default_rng(seed))


if __name__ == "__main__":
    main()
