"""Typesetting and scanning pages whose truth is known, so that the reader is tested with no outside data."""

import io
from functools import cache

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from kanjidesk.core.fonts import SANS, SERIF

PROSE = (
    "川の向こうに小さな図書館がある。朝九時になると係の人が窓を開け、新聞を机の上に並べていく。"
    "私は毎週土曜日にそこへ通い、町の歴史について調べている。古い地図には今は無い道や橋が描かれていて、"
    "眺めているだけで時間を忘れる。昨年の秋には、祖父が若いころに働いていた工場の写真を見つけた。"
    "裏には日付と五人の名前が書いてあった。家に帰って母に話すと、押し入れから手紙の束を出してくれた。"
    "どれも丁寧な字で、天気や仕事のこと、近所の祭りの様子などが記されている。読み終えたコピーはノートに貼り、"
    "分からない言葉は辞書で確かめた。来年の春までに一冊の本にまとめて、親戚に配るつもりである。"
    "研究会の先生は、資料の保存には温度と湿度の管理が重要だと説明した。紙は光に弱く、長い間に色が変わる。"
    "そこで市は予算を組み、全部の記録を電子化する計画を発表した。完成すれば誰でも自由に検索できるという。"
)
_TURNED = "ー〜「」（）『』…"


@cache
def face(font, size):
    return ImageFont.truetype(font, size, layout_engine=ImageFont.Layout.BASIC)


def wrap(text, length):
    return [text[start : start + length] for start in range(0, len(text), length)]


class Paper:
    """A white page to set text on. ``truth`` is what has been set, a line at a time."""

    def __init__(self, width, height, font=SERIF):
        self.image = Image.new("L", (width, height), 255)
        self.draw = ImageDraw.Draw(self.image)
        self.font = font
        self.truth = []

    def rows(self, lines, x, y, size=28, leading=1.7, fill=0, font=None, truth=True):
        """Horizontal lines from the top left corner."""
        for number, line in enumerate(lines):
            baseline = y + (number * leading + 0.88) * size
            self.draw.text((x, baseline), line, fill, face(font or self.font, size), anchor="ls")
        self.truth += lines if truth else []

    def columns(self, lines, x, y, size=28, leading=1.7, pitch=1.0, truth=True):
        """Vertical lines from the top right corner. A line may be a list of characters and ASCII words:
        two digits stand upright in one cell, and longer words lie on their side."""
        for number, line in enumerate(lines):
            left, top = round(x - (number * leading + 1) * size), y
            for token in line:
                cell = self._cell(token, size)
                self.image.paste(0, (left, round(top)), cell)
                top += cell.height * pitch
        self.truth += ["".join(line) for line in lines] if truth else []

    def _cell(self, token, size):
        font = face(self.font, size)
        lying = token in _TURNED or (token.isascii() and len(token) > 2)
        cell = Image.new("L", (max(size, round(font.getlength(token))) if lying else size, size))
        dx, dy = (0.6, -0.6) if token in "、。" else (0.1, -0.1) if token in "っゃゅょッャュョ" else (0, 0)
        if len(token) == 2:
            font = face(self.font, round(size * 0.9))
        ImageDraw.Draw(cell).text(
            (cell.width / 2 + dx * size, (0.88 + dy) * size), token, 255, font, anchor="ms"
        )
        return cell.transpose(Image.Transpose.ROTATE_270) if lying else cell

    def clean(self):
        return np.array(self.image)

    def scan(self, angle=0.0, blur=0.7, noise=5, shade=0.2, seed=0):
        """The page turned anticlockwise, unevenly lit, blurred, grainy and saved as a JPEG."""
        image = self.image.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=255)
        gray = 30 + 0.8 * np.asarray(image.filter(ImageFilter.GaussianBlur(blur)), float)
        gray *= 1 - shade * np.linspace(0, 1, gray.shape[1]) ** 2
        gray += np.random.default_rng(seed).normal(0, noise, gray.shape)
        file = io.BytesIO()
        Image.fromarray(gray.clip(0, 255).astype(np.uint8)).save(file, "JPEG", quality=75)
        return np.array(Image.open(file))


def prose_page(vertical=False, font=SANS, size=28, text=PROSE[:120], length=20):
    lines = wrap(text, length)
    along, across = (length + 4) * size, round((1.7 * len(lines) + 4) * size)
    paper = Paper(*((across, along) if vertical else (along, across)), font)
    if vertical:
        paper.columns(lines, across - 2 * size, 2 * size, size)
    else:
        paper.rows(lines, 2 * size, 2 * size, size)
    return paper
