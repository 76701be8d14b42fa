"""Pages of each kind of layout, in random fonts, sizes and proportions, and ways of capturing them.

Each kind is a function of a random generator and a font that returns a ``Paper``.
"""

import cv2
import numpy as np
from PIL import Image, ImageDraw

from kanjidesk.core.fonts import SANS, SERIF
from tests.typeset import PROSE, Paper, face, wrap

_WORDS = """
    あいさつ あさがお いちご うちわ えんぴつ おりがみ かがみ かすてら きつね くすり けしごむ
    こたつ さくら しおり すいか せんたく そろばん たたみ ちからこぶ つくえ てがみ とうふ なわとび
    にんじん ぬりえ ねずみ のれん はさみ ひまわり ふうせん へちま ほうき まくら みかん むぎちゃ
    めがね もみじ やかん ゆかた ようかん らくだ りんご れんこん ろうそく わかめ
"""
WORDS = _WORDS.split()
_TITLES = """
    町の歴史 古い地図を読む 工場の写真 祖父の手紙と日記 祭りの様子 資料の保存 温度と湿度の管理
    記録の電子化について 図書館の利用案内 新聞の整理 研究会の報告 今後の計画 橋と道の移り変わり
"""
TITLES = _TITLES.split()
_GOODS = """
    牛乳 食パン りんごジュース 国産豚肉 たまご 緑茶 洗濯用洗剤 乾電池 ノート 冷凍うどん 豆腐
    バナナ
"""
GOODS = _GOODS.split()
FIELDS = (
    ("名称", "市立中央図書館"),
    ("所在地", "川西町三丁目十二番地"),
    ("開館時間", "午前九時から午後六時まで"),
    ("休館日", "毎週月曜日と年末年始"),
    ("貸出冊数", "一人につき十冊"),
    ("交通", "駅の北口から歩いて五分"),
    ("担当", "資料保存係"),
)


def prose(rng, length):
    """Running text from the start of some sentence."""
    start = rng.choice([0] + [place + 1 for place, char in enumerate(PROSE) if char == "。"])
    return (PROSE * (2 + length // len(PROSE)))[start : start + length]


def some(rng, choices, count):
    return [choices[index] for index in sorted(rng.choice(len(choices), count, replace=False))]


def _type(rng):
    return int(rng.integers(20, 38)), rng.uniform(1.35, 1.9)


def columns(rng, font):
    (em, leading), count, length, depth = _type(rng), *rng.integers((2, 11, 5), (4, 19, 10)).tolist()
    ruled = rng.random() < 0.3
    step = (length + rng.uniform(1.0 if ruled else 1.5, 3)) * em
    paper = Paper(int(count * step + 3 * em), int((depth * leading + 9) * em), font)
    paper.rows(some(rng, TITLES, 1), 2 * em, em, int(1.5 * em))
    lines = wrap(prose(rng, count * depth * length - int(rng.integers(2 * length))), length)
    for number in range(count):
        paper.rows(lines[number * depth : (number + 1) * depth], 2 * em + number * step, 4 * em, em, leading)
        if ruled and number:
            x = 2 * em + number * step - (step - length * em) / 2
            paper.draw.line((x, 4 * em, x, (4 + depth * leading) * em), 0)
    paper.rows([str(rng.integers(10, 99))], paper.image.width / 2, paper.image.height - 2 * em, em)
    return paper


def tiers(rng, font):
    (em, leading), count, length, depth = _type(rng), *rng.integers((2, 9, 5), (4, 15, 10)).tolist()
    ruled = rng.random() < 0.6
    step = (length + (rng.uniform(0.5, 1.2) if ruled else rng.uniform(1.5, 3))) * em
    paper = Paper(int((depth * leading + 4) * em), int(count * step + 3 * em), font)
    lines = wrap(prose(rng, count * depth * length - int(rng.integers(2 * length))), length)
    for number in range(count):
        own, y = lines[number * depth : (number + 1) * depth], 2 * em + number * step
        paper.columns(own, paper.image.width - 2 * em, y, em, leading)
        if ruled and number:
            y -= (step - length * em) / 2
            paper.draw.line((1.5 * em, y, paper.image.width - 1.5 * em, y), 0)
    return paper


def index(rng, font):
    (em, leading), count, depth = _type(rng), *rng.integers((2, 8), (4, 14)).tolist()
    step, paged, words = rng.uniform(11, 14) * em, rng.random() < 0.5, some(rng, WORDS, count * depth)
    paper = Paper(int(count * step + 2 * em), int((depth * leading + 4) * em), font)
    for number, word in enumerate(words):
        x, y = 2 * em + number // depth * step, (2 + number % depth * leading) * em
        paper.rows([word], x, y, em)
        if paged:
            paper.rows([str(rng.integers(10, 300))], x + 7 * em, y, em)
    return paper


def contents(rng, font):
    (em, leading), titles = _type(rng), some(rng, TITLES, rng.integers(5, 10))
    vertical, leaders, width = rng.random() < 0.4, rng.random() < 0.6, int(rng.integers(18, 26))
    size = (width + 6) * em, int((len(titles) * leading + 4) * em)
    paper = Paper(*(size[::-1] if vertical else size), font)
    for number, title in enumerate(titles):
        across, page = (2 + number * leading) * em, 11 + 7 * number
        title += "　" + "…" * (width - len(title) - 2) if leaders else ""
        if vertical:
            paper.columns([title], size[1] - across, 2 * em, em)
            paper.columns(
                [["〇一二三四五六七八九"[int(digit)] for digit in str(page)]],
                size[1] - across,
                (width + 2) * em,
                em,
            )
        else:
            paper.rows([title.replace("…", "・")], 2 * em, across, em)
            paper.rows([str(page)], (width + 2) * em, across, em)
    return paper


def receipt(rng, font):
    (em, leading), goods, width = _type(rng), some(rng, GOODS, rng.integers(4, 9)), rng.uniform(15, 22)
    paper = Paper(int((width + 4) * em), int(((len(goods) + 1) * leading + 8) * em), font)
    paper.rows(["川西商店"], (width / 2 - 1) * em, em, int(1.5 * em))
    paper.draw.line((2 * em, 3.5 * em, (width + 2) * em, 3.5 * em), 0)
    for number, name in enumerate([*goods, "合計"]):
        y, price = (4.5 + number * leading) * em, f"{rng.integers(80, 2500):,}円"
        paper.rows([name], 2 * em, y, em)
        if rng.random() < 0.3:
            paper.rows([f"{rng.integers(2, 9)}個"], (width - 4.5) * em, y, em)
        paper.rows([price], (width + 2) * em - face(font, em).getlength(price), y, em)
    return paper


def fields(rng, font):
    (em, leading), chosen, x = _type(rng), some(rng, FIELDS, rng.integers(4, 8)), rng.uniform(7.5, 12)
    paper = Paper(int((x + 15) * em), int((len(chosen) * leading + 4) * em), font)
    for number, (label, value) in enumerate(chosen):
        paper.rows([label], 2 * em, (2 + number * leading) * em, em)
        paper.rows([value], x * em, (2 + number * leading) * em, em)
    return paper


def table(rng, font, rules=None):
    """``rules`` has h for those between rows, and v for those between columns."""
    (em, _), step = _type(rng), rng.uniform(1.5, 2.4)
    rules = rng.choice(["hv", "h", "v", ""]) if rules is None else rules
    rows = [["品名", "産地", "数量", "金額"]] + [
        [
            name,
            rng.choice(["北海道", "長野", "静岡", "鹿児島"]),
            str(rng.integers(1, 40)),
            f"{rng.integers(90, 9000):,}",
        ]
        for name in some(rng, GOODS, rng.integers(3, 8))
    ]
    x = (2 + np.cumsum([0, *rng.uniform((8.5, 5, 4, 4.5), (10, 7, 6, 7))])) * em
    y = (4 + step * np.arange(len(rows) + 1)) * em
    paper = Paper(int(x[-1] + 2 * em), int(y[-1] + 4 * em), font)
    paper.rows([prose(rng, 20)], 2 * em, 1.5 * em, em)
    for row, top in zip(rows, y, strict=False):
        for text, left in zip(row, x, strict=False):
            paper.rows([text], left + 0.5 * em, top + (step - 1) / 2 * em, em)
    for place in y if "h" in rules else y[[0, 1, -1]] if rules else ():
        paper.draw.line((x[0], place, x[-1], place), 0, 1 + em // 30)
    for place in x if "v" in rules else ():
        paper.draw.line((place, y[0], place, y[-1]), 0, 1 + em // 30)
    paper.rows([prose(rng, 20)], 2 * em, y[-1] + 1.5 * em, em)
    paper.cells = rows
    return paper


def side_headings(rng, font):
    (em, leading), length = _type(rng), int(rng.integers(15, 24))
    paper, y = Paper((length + 12) * em, int((12 * leading + 6) * em), font), 2 * em
    for title in some(rng, TITLES, 3):
        lines = wrap(prose(rng, int(rng.uniform(3.2, 4) * length)), length)
        paper.rows(wrap(title, 6), 2 * em, y, em, leading)
        paper.rows(lines, 10 * em, y, em, leading)
        y += (len(lines) * leading + 1) * em
    return paper


def figure(rng, font):
    (em, leading), length, narrow = _type(rng), *rng.integers((24, 10), (30, 14)).tolist()
    text, left = prose(rng, 4 * length + 8 * narrow), rng.random() < 0.5
    paper, wide = Paper((length + 4) * em, int((12 * leading + 4) * em), font), length - narrow - 2
    paper.rows(wrap(text[: 2 * length], length), 2 * em, 2 * em, em, leading)
    paper.rows(
        wrap(text[2 * length : -2 * length], narrow),
        (2 + left * (wide + 2)) * em,
        (2 + 2 * leading) * em,
        em,
        leading,
    )
    paper.rows(wrap(text[-2 * length :], length), 2 * em, (2 + 10 * leading) * em, em, leading)
    x, y = (2 if left else narrow + 4) * em, (2 + 2 * leading) * em
    paper.draw.ellipse((x, y, x + wide * em, y + 6 * leading * em), outline=0, width=3)
    paper.draw.line([(x + wide * em * n / 8, y + (3 + n % 2) * leading * em) for n in range(9)], 0, 2)
    paper.rows(["北の庭"], x + (wide / 2 - 1.5) * em, y + 1.3 * leading * em, em)
    paper.rows(["図１　庭の形"], x + (wide / 2 - 2.5) * em, y + (6 * leading + 0.6) * em, int(0.85 * em))
    return paper


def balloons(rng, font):
    """Four panels, read from the right, with a balloon in each among scribbles."""
    em = _type(rng)[0]
    paper, side = Paper(31 * em, 31 * em, font), 14 * em
    for x, y in np.array([(16, 1), (1, 1), (16, 16), (1, 16)]) * em:
        for _ in range(14):
            paper.draw.line(
                (rng.uniform(0, side, (3, 2)) + np.array([x, y])).ravel().tolist(), int(rng.integers(120)), 2
            )
        paper.draw.rectangle((x, y, x + side, y + side), outline=0, width=3)
        left, top = x + rng.uniform(0.5, 6) * em, y + rng.uniform(0.5, 3) * em
        paper.draw.ellipse((left, top, left + 7.5 * em, top + 10.5 * em), 255, 0, 2)
        paper.columns(
            wrap(prose(rng, int(rng.integers(10, 18))), 6), left + 5.7 * em, top + 2.3 * em, em, 1.4
        )
    return paper


def ruled_paper(rng, font):
    (em, _), step, tone = _type(rng), rng.uniform(1.3, 1.8), int(rng.integers(60, 200))
    lines, squared = wrap(prose(rng, 80), 16), rng.random() < 0.5
    paper = Paper(int((16 * step + 4) * em), int((6 * step + 4) * em), font)
    for number in range(7):
        paper.draw.line(
            (2 * em, (2 + number * step) * em, (2 + 16 * step) * em, (2 + number * step) * em), tone
        )
    for number in range(17 * squared):
        paper.draw.line(
            ((2 + number * step) * em, 2 * em, (2 + number * step) * em, (2 + 6 * step) * em), tone
        )
    for row, line in enumerate(lines):
        for place, char in enumerate(line):
            x = 1.5 + (place + 0.5) * step if squared else 2.5 + place
            y = 1.5 + (row + 0.5) * step if squared else 0.98 + (row + 1) * step
            paper.rows([char], x * em, y * em, em)
    return paper


def ruby(rng, font):
    em, vertical, lines = int(rng.integers(26, 44)), rng.random() < 0.6, wrap(prose(rng, 90), 18)
    size, gap = (22 * em, 13 * em), rng.uniform(0, 0.1) * em
    paper = Paper(*(size[::-1] if vertical else size), font)
    for number, line in enumerate(lines):
        across, dots = (2 + 1.9 * number) * em, rng.random() < 0.25
        small = "".join(
            ("・　" if dots else rng.choice(WORDS)[:2]) if char > "㐀" else "　　" for char in line
        )
        if vertical:
            paper.columns([line], size[1] - across, 2 * em, em)
            paper.columns([small], size[1] - across + em // 2 + gap, 2 * em, em // 2, truth=False)
        else:
            paper.rows([line], 2 * em, across, em)
            paper.rows([small], 2 * em, across - em // 2 - gap, em // 2, truth=False)
    return paper


def old_heading(rng, font):
    """A heading from right to left, over columns."""
    (em, leading), title = _type(rng), rng.choice([title for title in TITLES if len(title) > 4])
    paper = Paper(int((8 * leading + 6) * em), 21 * em, font)
    paper.rows([title[::-1]], (paper.image.width - 1.3 * em * len(title)) / 2, em, int(1.3 * em), truth=False)
    paper.truth.append(title)
    paper.columns(wrap(prose(rng, 115), 15), paper.image.width - 3 * em, 4 * em, em, leading)
    return paper


def framed(rng, font):
    """A word or two in large frames, as on a label or a blank form."""
    em, count = _type(rng)[0], int(rng.integers(1, 4))
    side = int(em * rng.uniform(10, 18))
    paper = Paper(count * (side + em) + em, side + 2 * em, font)
    for number in range(count):
        x, outline = em + number * (side + em), (paper.draw.rectangle, paper.draw.ellipse)[rng.integers(2)]
        outline((x, em, x + side, em + side), outline=0, width=3)
        if not number:
            paper.rows([prose(rng, int(rng.integers(4, 8)))], x + side // 2 - 4 * em, side // 2, em)
    return paper


KINDS = (
    columns,
    tiers,
    index,
    contents,
    receipt,
    fields,
    table,
    side_headings,
    figure,
    balloons,
    ruled_paper,
    ruby,
    old_heading,
    framed,
)


def _clouds(rng, shape, grain):
    coarse = rng.random((shape[0] // grain[0] + 2, shape[1] // grain[1] + 2, 3), np.float32)
    return cv2.resize(coarse, shape[::-1], interpolation=cv2.INTER_CUBIC)


def scan(rng, paper):
    return paper.scan(rng.uniform(-3, 3), rng.uniform(0.4, 0.8), seed=rng.integers(1000))


def photograph(rng, paper):
    """The page curled, in perspective, any way up and partly shaded, on a desk."""
    flat = np.pad(paper.clean(), 20, constant_values=255).astype(np.float32)
    height, width = flat.shape
    y, x = np.indices(flat.shape, np.float32)
    y += rng.uniform(-0.02, 0.02) * width * np.cos(x / width * rng.uniform(2, 4))
    layers = cv2.remap(np.dstack([flat, np.ones_like(flat)]), x, y, cv2.INTER_LINEAR)
    corners = np.array([0, width, width + 1j * height, 1j * height])
    moved = corners + rng.normal(0, 0.035 * min(flat.shape), (4, 2)) @ [1, 1j]
    moved *= np.exp(1j * np.radians(rng.uniform(-20, 20) + rng.choice([0, 0, 90, 180, 270])))
    source, target = (np.column_stack([each.real, each.imag]).astype(np.float32) for each in (corners, moved))
    target += 60 - target.min(axis=0)
    size = (target.max(axis=0) + 60).astype(int).tolist()
    page, cover = cv2.split(cv2.warpPerspective(layers, cv2.getPerspectiveTransform(source, target), size))
    desk = rng.uniform(40, 170, 3) * (0.6 + 0.6 * _clouds(rng, page.shape, (150, 5))[..., :1])
    picture = desk * (1 - cover[..., None]) + (30 * cover + 0.8 * page)[..., None] * rng.uniform(0.85, 1, 3)
    picture *= np.clip(0.2 + 1.2 * _clouds(rng, page.shape, (500, 500))[..., :1], 0.5, 1)
    picture = cv2.GaussianBlur(picture.astype(np.float32), (0, 0), rng.uniform(0.5, 0.9))
    return (
        (picture + 4 * rng.standard_normal(page.shape, np.float32)[..., None]).clip(0, 255).astype(np.uint8)
    )


def screen(rng, paper):
    """The page small and in colours, light on dark as often as not, cropped to its ink."""
    ink = Image.eval(paper.image, lambda tone: 255 - tone)
    ink = ink.crop(ink.getbbox())
    ink = (
        np.asarray(ink.resize([int(side * 0.62) for side in ink.size], Image.Resampling.LANCZOS))[..., None]
        / 255
    )
    ground, colour = rng.permutation([rng.uniform(0, 110, 3), rng.uniform(170, 255, 3)])
    return (ground + (colour - ground) * ink).astype(np.uint8)


def subtitles(rng, font):
    """Outlined light text over a busy picture, and its truth."""
    em, lines = int(rng.integers(24, 56)), wrap(prose(rng, int(rng.integers(20, 34))), 17)
    shape = 12 * em, 22 * em
    scene = 150 * _clouds(rng, shape, (70, 90)) + 100 * (_clouds(rng, shape, (25, 40)) > 0.6)
    image = Image.fromarray(scene.clip(0, 255).astype(np.uint8))
    for number, line in enumerate(lines):
        place = 2 * em, (7 + 1.5 * number) * em
        ImageDraw.Draw(image).text(
            place, line, "white", face(font, em), stroke_width=em // 12, stroke_fill="black"
        )
    return np.array(image), "".join(lines)


CAPTURES = (scan, photograph, screen)


def captured(kind, seed):
    """A page of this kind, and its picture. The seed chooses the font and the way of capturing it too."""
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    paper = kind(rng, (SANS, SERIF)[seed % 2])
    return paper, CAPTURES[seed % 3](rng, paper)
