"""Everyday kinds of page as boxes and text alone, so that hundreds are put in order without reading any.

Each kind is a function that sets a ``Plan`` in reading order, with random words and proportions.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from kanjidesk.core.candidate import Candidate
from kanjidesk.core.fonts import SANS
from kanjidesk.page.find.frame import Frame
from kanjidesk.page.find.graphics import Graphics
from kanjidesk.page.find.rules import Rule
from kanjidesk.page.model import Box, Char, Line
from kanjidesk.page.order.blocks import arrange
from kanjidesk.page.order.pieces import Piece
from tests.layouts import FIELDS, GOODS, TITLES, WORDS, prose, some
from tests.typeset import face, wrap

EM = 28  # Pixels. Everything else here is in ems.
SMALL = 0.75
_GLYPH = np.zeros((48, 48), np.uint8)  # Without one, a character is taken for a file's own text.
NAMES = ("山田 太郎", "佐藤 花子", "鈴木 一郎", "高橋 由美", "中村 健")
FIRMS = ("株式会社川西商事", "北山印刷株式会社", "有限会社みどり工房", "市立中央図書館")
POSTS = ("営業部 課長", "代表取締役", "資料保存係", "開発部 第二課 主任")
CONTACT = (
    "〒123-4567",
    "川西市本町三丁目12番5号",
    "北山ビル4階",
    "TEL 03-1234-5678",
    "FAX 03-1234-5679",
    "info@example.jp",
)


@cache
def _advance(char):
    return face(SANS, 100).getlength(char) / 100


def width(text, size=1.0):
    return size * sum(map(_advance, text))


class Plan:
    """Text that is set with ``ordered=False``, such as the time beside a message, may be read anywhere."""

    def __init__(self, rng):
        self.rng, self.leading = rng, rng.uniform(1.4, 1.9)
        self.pieces, self.rules, self.figures, self.truth, self.unordered = [], [], [], [], set()

    def put(self, lines, x, y, size=1.0, align=0.0, vertical=False, ordered=True, pitch=1.0):
        """Set lines from a top corner, or with ``align`` 0.5 or 1 their middle or end. Returns the next y.

        For vertical text x runs down the page, and y leftwards.
        """
        for text in [lines] if isinstance(lines, str) else lines:
            edges = x - align * width(text, size) + size * pitch * np.cumsum([0, *map(_advance, text)])
            low = y + self.rng.normal(0, 0.03)
            boxes = [(edge, low, edge + (end - edge) / pitch, low + size) for edge, end in pairwise(edges)]
            boxes = [(99 - d, a, 99 - b, c) for a, b, c, d in boxes] if vertical else boxes
            chars = tuple(
                Char(char, Box(*(round(EM * at) for at in box)), 1.0, (Candidate(char, 1.0),), _GLYPH)
                for char, box in zip(text, boxes, strict=True)
            )
            line, seen = Line(chars, Box.around([c.box for c in chars])), self.rng.uniform(0.9, 1.0)
            self.pieces.append(Piece.of(line, vertical, Frame(), len(self.pieces), seen * size * EM))
            self.truth += [text] * ordered
            self.unordered |= set() if ordered else {char.box for char in chars}
            y += size * self.leading
        return y

    def rule(self, y, start, end, vertical=False):
        self.rules.append(Rule(vertical, EM * y, EM * start, EM * end))

    def figure(self, *box):
        self.figures.append([EM * at for at in box])

    def blocks(self):
        graphics = Graphics(self.rules, np.reshape(self.figures, (-1, 4)), [])
        pieces = [self.pieces[at] for at in self.rng.permutation(len(self.pieces))]
        return arrange(pieces, graphics, Frame(), Box(0, 0, 100 * EM, 100 * EM), None)

    def is_in_order(self, blocks):
        chars = (char for block in blocks for line in block.lines for char in line.chars)
        text = "".join(char.text for char in chars if char.box not in self.unordered)
        return "".join(text.split()) == "".join("".join(self.truth).split())

    def paragraph(self, length, fewest=1, most=3):
        """The lines of a few whole sentences or clauses."""
        text = prose(self.rng, int(self.rng.uniform(fewest - 0.6, most) * length))
        return wrap(text[:-1].rstrip("、。") + "。", length)

    def price(self):
        return self.rng.integers(8, 250) * 10


def till_receipt(plan, rng):
    wide, yen = rng.uniform(16, 22), rng.choice(["¥{:,}", "{:,}円", "{:,}"])
    y = plan.put("川西商店", wide / 2, 0, 1.8, 0.5)
    y = plan.put(CONTACT[1::2][:2], wide / 2, y, align=0.5) + rng.uniform(0, 1)
    for left, right in (("2024年3月5日(火)", "12:34"), ("レジ 02", "担当 佐藤")):
        plan.put(left, 0, y)
        y = plan.put(right, wide, y, align=1)
    y += rng.uniform(0, 1.5)
    for name in some(rng, GOODS, rng.integers(2, 9)):
        if rng.random() < 0.3:
            y = plan.put(name, 0, y)
            plan.put(f"{rng.integers(2, 6)}個 × 単{plan.price()}", 2, y)
        else:
            plan.put(name, 0, y)
        y = plan.put(yen.format(plan.price()), wide, y, align=1)
    if rng.random() < 0.5:
        plan.rule(y, 0, wide)
    y += 0.7
    for name, size in (("小計", 1), ("消費税等 8%", 1), ("合計", 1.5), ("お預り", 1), ("お釣り", 1)):
        plan.put(name, 0, y, size)
        y = plan.put(yen.format(plan.price()), wide, y, size, 1)
    plan.put(["ありがとうございました", "またお越しください"], wide / 2, y + 1, align=0.5)


def business_card(plan, rng):
    """The name above the address, or beside it. Either way, in rows or in columns."""
    vertical, beside = rng.random() < 0.25, rng.random() < 0.5
    y = plan.put(rng.choice(FIRMS), 0, 0, 1.3, vertical=vertical)
    x, top = rng.uniform(0, 3), y + rng.uniform(1, 3)
    y = plan.put(rng.choice(POSTS), x, top, vertical=vertical)
    y = plan.put(rng.choice(NAMES), x, y, 2.2, vertical=vertical)
    if not vertical:
        y = plan.put("Taro Yamada", x, y - 0.8)
    x, y = (rng.uniform(16, 19), top - 1) if beside and not vertical else (rng.uniform(0, 14), y + 1)
    plan.put(some(rng, CONTACT, rng.integers(4, 7)), x, y + rng.uniform(0, 1), 0.9, vertical=vertical)


def _bullets(plan, rng, x, y, length, count):
    bullet = rng.choice(["・", "●", "■"])
    for title in rng.choice(TITLES, count, replace=False):
        plan.put(bullet, x, y)
        y = plan.put(plan.paragraph(length, 1, 2) if rng.random() < 0.3 else title, x + 1.3, y)
    return y


def slide(plan, rng):
    """Two lists side by side, each under its heading."""
    length, y = int(rng.integers(11, 15)), plan.put(rng.choice(TITLES), 0, 0, 1.7) + rng.uniform(0, 1.5)
    step, ends = length + rng.uniform(3, 6), []
    for x, title in zip((0, step), ("良い点", "今後の課題"), strict=True):
        ends.append(_bullets(plan, rng, x, plan.put(title, x, y, 1.2), length, rng.integers(3, 6)))
    plan.put(rng.choice(FIRMS), 0, max(ends) + 3, 0.6)
    plan.put(str(rng.integers(2, 30)), 2 * step, max(ends) + 3, 0.6, 1)


def panels(plan, rng):
    """Headings with a few lines under each, across a slide or a web page."""
    length, count, align = int(rng.integers(10, 15)), rng.integers(2, 5), rng.choice([0, 0.5])
    step, y = length + rng.uniform(2, 4), plan.put(rng.choice(TITLES), 0, 0, 1.7) + 1
    for _ in range(rng.integers(1, 3)):
        ends = []
        for number, title in enumerate(some(rng, TITLES[:7], count)):
            x = number * step + align * length
            ends.append(
                plan.put(plan.paragraph(length, 2, 4), x, plan.put(title, x, y, 1.2, align), 1, align)
            )
        y = max(ends) + rng.uniform(2, 3)


def letter(plan, rng):
    wide = int(rng.integers(28, 40))
    y = plan.put(["総務第12号", "令和6年4月1日"][rng.integers(2) :], wide, 0, align=1)
    y = plan.put([rng.choice(FIRMS), rng.choice(POSTS), f"{rng.choice(NAMES)} 様"][rng.integers(3) :], 0, y)
    sender = [rng.choice(FIRMS), *some(rng, CONTACT, rng.integers(3)), rng.choice(NAMES)]
    y = plan.put(sender, wide, y, align=1) if rng.random() < 0.5 else plan.put(sender, wide - 13, y)
    y = plan.put(rng.choice(TITLES), wide / 2, y + 1, 1.3, 0.5) + 1
    y = plan.put("敬具", wide, plan.put(plan.paragraph(wide, 2, 5), 0, y), align=1)
    y = plan.put("記", wide / 2, y + 0.5, align=0.5) + 0.5
    for number, (label, value) in enumerate(some(rng, FIELDS, rng.integers(2, 5)), 1):
        plan.put(f"{number}. {label}", 3, y)
        y = plan.put([value, *plan.paragraph(wide - 12, 1, 1)][: 1 + (rng.random() < 0.3)], 11, y)
    plan.put("以上", wide, y, align=1)


def chat(plan, rng):
    """Messages on both sides, with the time, and on the right 既読, beside the foot of each."""
    length, y, named = int(rng.integers(11, 17)), 0, rng.random() < 0.5
    wide, plan.leading = length + rng.uniform(7, 12), rng.uniform(1.25, 1.5)
    for minute in range(10, rng.integers(14, 20)):
        lines, mine = plan.paragraph(length, 1, rng.choice([1, 3])), rng.random() < 0.5
        x = wide - width(lines[0]) if mine else 3
        y = plan.put(rng.choice(NAMES), x - 0.5, y, SMALL) + 0.6 if named and not mine else y
        y = plan.put(lines, x, y)
        stamp, edge = ["既読"] * mine + [f"12:{minute}"], x - 1.2 if mine else x + width(lines[0]) + 1.2
        plan.put(stamp, edge, y + 0.3 - 0.65 * plan.leading * len(stamp), 0.65, mine, ordered=False)
        y += rng.uniform(1.3, 1.8)


def menu(plan, rng):
    """Dishes and prices under headings, in two or three columns."""
    wide, gap, yen = rng.uniform(12, 17), rng.uniform(2, 5), rng.choice(["¥{:,}", "{:,}円", "{:,}"])
    top, dishes = plan.put("お品書き", wide, 0, 1.8, 0.5) + 1, iter(rng.permutation(GOODS + WORDS))
    headings = iter(["お食事", "一品料理", "お飲み物", "甘味", "定食", "季節の品"])
    for x in np.arange(rng.integers(2, 4)) * (wide + gap):
        y = top
        for _ in range(rng.integers(1, 3)):
            y = plan.put(next(headings), x, y, 1.3)
            for _ in range(rng.integers(3, 7)):
                plan.put(next(dishes), x, y)
                y = plan.put(yen.format(plan.price()), x + wide, y, align=1)
            y += 1


def career(plan, rng):
    """Dates in the margin, each beside a firm and some lines about the work."""
    length, x, y = int(rng.integers(18, 30)), rng.uniform(11, 13), plan.put("職務経歴書", 14, 0, 1.6, 0.5)
    y = plan.put("職務経歴", 0, plan.put(rng.choice(NAMES), x + length, y, align=1), 1.2)
    form, gap = rng.choice(["{}年4月", "{}年4月〜{}年3月", "{}.4 - {}.3"]), rng.uniform(0, 1.5)
    for year in range(2005, rng.integers(2009, 2020), 3):
        plan.put(form.format(year, year + 3), 0, y)
        y = plan.put([rng.choice(FIRMS), *plan.paragraph(length)], x, y) + gap


def _items(plan, rng, x, y, length, markers, indent):
    gap = rng.choice([0, 0.6])
    for marker in markers:
        plan.put(marker, x, y)
        y = plan.put(plan.paragraph(length), x + indent, y) + gap
    return y


def hanging_list(plan, rng):
    """Numbers, articles or speakers that hang beside their text, in one column or two."""
    form, length = rng.choice(["{}.", "({})", "第{}条", "Q{}", "注{}", ""]), int(rng.integers(14, 26))
    markers = [form.format(n + 1) or ("山田", "佐藤")[n % 2] for n in range(rng.integers(6, 10))]
    indent, y = width(markers[0]) + rng.uniform(0.5, 1.5), plan.put(rng.choice(TITLES), 0, 0, 1.3)
    for number, own in enumerate(np.array_split(markers, rng.integers(1, 3))):
        _items(plan, rng, number * (length + indent + 2.5), y, length, own, indent)


def footnotes(plan, rng):
    """Two columns, with notes under a short rule at the foot of each or of the page."""
    length, depth, across = int(rng.integers(16, 24)), int(rng.integers(8, 14)), rng.random() < 0.5
    lines, step = wrap(prose(rng, 2 * depth * length), length), length + rng.uniform(1.5, 3)
    for number in range(2):
        y = plan.put(lines[number * depth : (number + 1) * depth], number * step, 0)
        if number or not across:
            x, room = (0, 2 * length) if across else (number * step, length)
            plan.rule(y + 0.3, x, x + 8)
            y += 1
            for note in range(1, 3):
                plan.put(f"*{note}", x, y, SMALL)
                y = plan.put(plan.paragraph(int((room - 2) / SMALL), note, 2), x + 1.5, y, SMALL)


def captions(plan, rng):
    """Pictures side by side in running text, each over a caption of a line or more."""
    count, wide, align = rng.integers(1, 4), int(rng.integers(10, 16)), rng.choice([0, 0.5])
    step, named = wide + rng.uniform(1.5, 3), rng.random() < 0.6
    y = plan.put(plan.paragraph(length := int(max(count * step, 24)), 2, 4), 0, 0) + 0.5
    left, ends = (length - count * step) / 2, []
    for number in range(count):
        x, text = left + number * step, f"図{number + 1} " * named + "".join(plan.paragraph(wide, 1, 3))
        plan.figure(x, y, x + wide, y + 8)
        ends.append(plan.put(wrap(text, int(wide / 0.8)), x + align * wide, y + 8.5, 0.8, align))
    plan.put(plan.paragraph(length, 2, 4), 0, max(ends) + 1.2)


def recipe(plan, rng):
    """Ingredients and amounts, beside numbered steps."""
    wide, top = rng.uniform(12, 15), plan.put("肉じゃがの作り方", 0, 0, 1.6) + 0.5
    y = plan.put("材料（2人分）", 0, top, 1.15)
    for name in some(rng, GOODS, rng.integers(4, 10)):
        plan.put(name, 0, y)
        y = plan.put(rng.choice(["200g", "1個", "大さじ2", "少々", "1/2本", "適量"]), wide, y, align=1)
    x, steps = wide + rng.uniform(2, 4), "12345"[: rng.integers(3, 6)]
    _items(plan, rng, x, plan.put("作り方", x, top, 1.15), int(rng.integers(14, 22)), steps, 1.6)


def side_bar(plan, rng):
    """Short links or particulars down one side of an article, as on a web page."""
    length, gap, first = int(rng.integers(20, 32)), rng.uniform(2, 4), rng.random() < 0.6
    for is_bar in (first, not first):
        if is_bar:
            links = rng.choice(TITLES[:7] + WORDS[:9], rng.integers(5, 12), replace=False)
            leading, plan.leading = plan.leading, rng.choice([plan.leading, rng.uniform(1.6, 2.6)])
            plan.put(links, 0 if first else length + gap, 0)
            plan.leading = leading
            continue
        x, y = first * (9 + gap), 0
        for title in some(rng, TITLES, 2):
            y = plan.put(plan.paragraph(length, 3, 6), x, plan.put(title, x, y, 1.3)) + 1


def roster(plan, rng):
    """Names beside addresses of much the same length, or terms beside definitions that wrap."""
    x, length, y, defined = rng.uniform(9, 11), int(rng.integers(14, 26)), 0, rng.random() < 0.5
    for word in rng.choice(TITLES + WORDS[:12], rng.integers(4, 10), replace=False):
        town, numbers = rng.choice(["本町", "緑が丘", "栄町", "中央"]), rng.integers(1, 15, 3)
        address = "兵庫県川西市{}{}丁目{}番{}号".format(town, *numbers)
        below = plan.put(wrap(word, 6) if defined else word[:8], 0, y)
        y = max(below, plan.put(plan.paragraph(length) if defined else address, x, y))


def questions(plan, rng):
    """Each with its four choices in one row or two."""
    length, y, across = int(rng.integers(30, 38)), 0, rng.choice([2, 4])
    for number in range(rng.integers(2, 5)):
        plan.put(f"問{number + 1}", 0, y)
        y = plan.put(plan.paragraph(length), 3, y)
        choices = rng.choice(WORDS if across == 4 else TITLES, 4, replace=False)
        for place, (marker, choice) in enumerate(zip("アイウエ", choices, strict=True)):
            x = 3 + place % across * length / across
            plan.put(marker, x, y)
            below = plan.put(choice, x + 1.6, y)
            y = below if place % across == across - 1 else y
        y += rng.uniform(0, 1.5)


KINDS = (
    *(till_receipt, business_card, slide, panels, letter, chat, menu, career),
    *(hanging_list, footnotes, captions, recipe, side_bar, questions, roster),
)
HARD = {roster: 6, side_bar: 1}
"""How many pages in a dozen may come out wrong. Without rules, a label that wraps looks like two."""


def planned(kind, seed):
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    kind(plan := Plan(rng), rng)
    return plan
