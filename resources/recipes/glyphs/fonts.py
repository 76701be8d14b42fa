"""The typefaces that the network learns from. Motoya, Sawarabi and BIZ UD are kept out, to measure on.

Files are looked for under the folders in KANJIDESK_FONTS (default: /usr/share/fonts).
"""

import os
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

from kanjidesk.core.charsets import SMALL_KANA
from kanjidesk.language.old_print import NEW_FORM
from kanjidesk.page.recognise.spelling import TURNED_IN_COLUMNS

CELL = 64
EM = 48
INK = 44  # What a kanji's ink spans of the em.

# A name is a file's stem, with the face's index in a collection after a colon. Repeats weigh a font more.
MINCHO = """NotoSerifCJK-Regular NotoSerifCJK-Light NotoSerifCJK-SemiBold NotoSerifCJK-Black ipaexm ipam ipam
    ume-tmo3 HanaMinA shippori-mincho-japanese-400-normal shippori-mincho-japanese-700-normal
    zen-old-mincho-japanese-400-normal ipamjm kaisei-opti-japanese-700-normal"""
GOTHIC = """NotoSansCJK-Regular NotoSansCJK-Light NotoSansCJK-Bold NotoSansCJK-Black ipaexg ipag ume-tgo4
    ume-pgo5 VL-PGothic-Regular Mplus1-Medium ibm-plex-sans-jp-japanese-400-normal
    zen-kaku-gothic-antique-japanese-500-normal zen-maru-gothic-japanese-400-normal
    zen-maru-gothic-japanese-700-normal KleeOne-SemiBold KleeOne-Regular kiwi-maru-japanese-400-normal
    NotoSansCJK-Medium NotoSansCJK-DemiLight ipagp m-plus-rounded-1c-japanese-500-normal
    shippori-antique-japanese-400-normal"""
DISPLAY = """dela-gothic-one-japanese-400-normal ReggaeOne-Regular RocknRollOne-Regular Mplus2-Black
    NotoSansCJK-Black NotoSansCJK-Bold yuji-syuku-japanese-400-normal kouzan-mouhitsu Mplus2-Bold
    zen-maru-gothic-japanese-700-normal hachi-maru-pop-japanese-400-normal NotoSerifCJK-Black
    mochiy-pop-one-japanese-400-normal m-plus-rounded-1c-japanese-800-normal yuji-boku-japanese-400-normal"""
# After an @ comes the size in pixels at which a face is drawn in black and white, as on a receipt.
PIXEL = """unifont_jp@16 unifont_jp@16 DotGothic16-Regular DotGothic16-Regular ipag@24 ipag@16 ipam@24 ipam@18
    ume-tgo4@24 ume-tgo4@14 VL-Gothic-Regular@20 Konatu@12 Konatu@16 NotoSansCJK-DemiLight@22"""
# Korean and Taiwanese faces keep the shapes that Japanese type had before 1949.
OLD_KANJI = """OradanoGSRR OradanoGSRR NotoSerifCJK-Medium:1 NotoSerifCJK-Regular:1 batang cwming ipaexm ipam
    dejima-mincho-r227 zen-old-mincho-japanese-400-normal shippori-mincho-japanese-400-normal"""
OLD_KANA = """OradanoGSRR OradanoGSRR dejima-mincho-r227 zen-old-mincho-japanese-400-normal ipaexm HanaMinA
    shippori-mincho-japanese-400-normal zen-antique-japanese-400-normal hina-mincho-japanese-400-normal
    new-tegomin-japanese-400-normal NotoSerifCJK-Regular"""
HAND = """setofont kiloji YOzRN_ YOzRA_ YOzRE_ YOzRC_ KleeOne-Regular YuseiMagic-Regular
    yomogi-japanese-400-normal yomogi-japanese-400-normal zen-kurenaido-japanese-400-normal
    zen-kurenaido-japanese-400-normal kouzan-mouhitsu AoyagiKouzanT LXGWWenKai-Light
    kouzan-mouhitsu-gyosho kouzan-mouhitsu-gyosho KouzanBrushFontSousyo aoyagi-soseki aoyagi-soseki
    yuji-mai-japanese-400-normal hachi-maru-pop-japanese-400-normal long-cang-chinese-simplified-400-normal
    long-cang-chinese-simplified-400-normal zhi-mang-xing-chinese-simplified-400-normal"""
HAND_KANA = HAND + " slackside-one-japanese-400-normal darumadrop-one-japanese-400-normal"
HENTAIGANA = "ipamjm HanaMinA noto-serif-hentaigana-kana-extended-400-normal"
# For what a face lacks.
SPARE_MINCHO = "ipaexm ipamjm NotoSerifCJK-Regular NotoSerifCJK-SemiBold HanaMinA"
SPARE_GOTHIC = "ipag NotoSansCJK-Regular NotoSansCJK-Bold VL-Gothic-Regular"
SPARE_HAND = "setofont YOzRN_ KleeOne-Regular"
LATIN_SERIF = """LiberationSerif-Regular LiberationSerif-Bold LiberationSerif-Italic C059-Roman C059-Roman
    C059-Bold C059-Italic P052-Roman URWBookman-Light cmunrm cmunbx DejaVuSerif NimbusMonoPS-Regular"""
LATIN_SANS = """LiberationSans-Regular LiberationSans-Bold LiberationSans-Italic NimbusSans-Regular
    NimbusSansNarrow-Regular DejaVuSans DejaVuSansMono URWGothic-Book cmunss Carlito-Regular Roboto-Regular
    OpenSans-Semibold RobotoCondensed-Bold OCRB"""
LATIN_HAND = """dkg dkgIt Breip Rufscript010 setofont kiloji YOzRN_ yomogi-japanese-400-normal ComicNeue-Light
    BecauseWeLearn-Regular BecauseWeMentor-Regular BecauseWeConnect-Regular caveat-latin-400-normal
    patrick-hand-latin-400-normal kalam-latin-400-normal indie-flower-latin-400-normal"""


class Sort(NamedTuple):
    """One piece of type: ink [along, across] trimmed along the line, and the white before and after it."""

    ink: np.ndarray
    before: float
    after: float


def trim(cell: np.ndarray, origin: float, advance: float) -> Sort | None:
    """The sort of a picture [along, across] whose body starts at ``origin``; None if it is blank."""
    inked = np.flatnonzero(cell.max(axis=1) > 40)
    if not len(inked):
        return None
    start, end = int(inked[0]), int(inked[-1]) + 1
    return Sort(np.ascontiguousarray(cell[start:end]), start - origin, origin + advance - end)


@cache
def _files() -> dict[str, Path]:
    folders = os.environ.get("KANJIDESK_FONTS", "/usr/share/fonts").split(os.pathsep)
    paths = sorted(path for folder in folders for path in Path(folder).rglob("*"))
    return {path.stem: path for path in paths if path.suffix in (".ttf", ".otf", ".ttc", ".woff")}


class Face:
    """A font, scaled and centred by its kanji so that faces can share a line."""

    def __init__(self, name: str) -> None:
        name, _, pixels = name.partition("@")
        stem, _, index = name.partition(":")
        path, number = _files()[stem], int(index or 0)
        with TTFont(path, fontNumber=number, lazy=True) as tables:
            self.codes = set(tables.getBestCmap())
        self.font = ImageFont.truetype(path, EM, index=number)
        self.baseline = CELL / 2 + 0.38 * EM
        if ord("東") in self.codes:
            boxes = np.array([self.font.getbbox(char, anchor="ls") for char in "東書語森新高"])
            top, bottom = np.median(boxes[:, 1]), np.median(boxes[:, 3])
            scale = min(INK / (bottom - top), 1.2)
            self.font = self.font.font_variant(size=EM * scale)
            self.baseline = CELL / 2 - scale * (top + bottom) / 2
        self.coarse = self.font.font_variant(size=int(pixels)) if pixels else None
        self.plain = self.font.font_variant(layout_engine=ImageFont.Layout.BASIC)  # Several times faster.
        self.sorts: dict[tuple[str, bool], Sort | None] = {}
        self.placeholder = self._draw("〓")
        self.filed_under: dict[str, str] = {}
        if stem == "cwming":  # It has the old and new shapes of these under each other's codes.
            self.codes -= set(map(ord, "教敎清"))
        if stem == "OradanoGSRR":  # It answers to a new form's code with the old form's shape.
            forms = {old: new for old, new in NEW_FORM.items() if ord(new) in self.codes}
            self.filed_under = {old: new for old, new in forms.items() if not old.encode("sjis", "ignore")}
            self.codes = self.codes - set(map(ord, forms.values())) | set(map(ord, self.filed_under))

    def _draw(self, char: str, features: list[str] | None = None) -> np.ndarray:
        font = self.coarse or (self.font if features else self.plain)
        scale = font.size / self.font.size
        image = Image.new("L", (round(CELL * scale),) * 2)
        draw = ImageDraw.Draw(image)
        draw.fontmode = "1" if self.coarse else "L"
        draw.text((image.width / 2, self.baseline * scale), char, 255, font, anchor="ms", features=features)
        return np.asarray(image.resize((CELL, CELL), Image.Resampling.BOX) if self.coarse else image)

    def sort(self, char: str, upright_in_column: bool) -> Sort | None:
        if ord(char) not in self.codes:
            return None
        if (char, upright_in_column) not in self.sorts:
            self.sorts[char, upright_in_column] = self._cast(char, upright_in_column)
        return self.sorts[char, upright_in_column]

    def _cast(self, char: str, vertical: bool) -> Sort | None:
        char = self.filed_under.get(char, char)
        cell = self._draw(char)
        if char != "〓" and np.array_equal(cell, self.placeholder):
            return None
        if not vertical:
            advance = self.plain.getlength(char)
            return trim(cell.T, (CELL - advance) / 2, advance)
        if char in TURNED_IN_COLUMNS + "、。，．" or char in SMALL_KANA.values():
            own = self._draw(char, ["vert"])
            cell = column_form(char, cell) if np.array_equal(own, cell) else own
        return trim(cell, (CELL - EM) / 2, EM)


def column_form(char: str, cell: np.ndarray) -> np.ndarray:
    """How a character that is drawn for rows stands in a column."""
    if char in TURNED_IN_COLUMNS:
        return cell.T if char in "ー〜" else cell[::-1].T
    if char in "、。，．":
        return np.roll(cell, (-27, 27), axis=(0, 1))
    return np.roll(cell, (-5, 5), axis=(0, 1)) if char in SMALL_KANA.values() else cell


face = cache(Face)


@cache
def faces(names: str) -> list[Face]:
    return [face(name) for name in names.split()]
