"""Build statistics.npz from wordfreq's Japanese and English word lists.

The lists hold neither punctuation nor real numbers, so those join as words with rough frequencies.
"""

from collections import Counter

import numpy as np
from wordfreq import get_frequency_dict

from kanjidesk.core.charsets import is_kanji, jis_rows
from kanjidesk.language import statistics as model
from resources.recipes.archive import save_arrays

# Frequencies per word of running text.
PUNCTUATION = {
    "、": 0.045, "。": 0.03, "()": 0.006, "「」": 0.004, "・,": 0.004, ".": 0.002, "『』:-%/": 5e-4,
    "!?〜…―": 4e-4, "①②③④⑤○※'\"[]【】〔〕=+~×": 8e-5, "⑥⑦⑧⑨⑩〈〉《》<>;&*#@_●■□◆◎△→℃°“”’〇¥$": 2e-5,
}  # fmt: skip
# The list splits these into particles and endings, and so loses what follows what.
PHRASES = {
    "ている した。 して った。 には ます。": 2e-3,
    "ました です。 ある。 である する。 では って": 2e-3,
    "いる。 いた。 ていた された される されて": 8e-4,
    "として ない。 ので、 には、 では、 により による": 8e-4,
    "しています ください ことが ことを ことは ことに ものの ものは": 4e-4,
    "ものを のは のが のを での への との からの": 4e-4,
    "について において における に対して によって とする": 4e-4,
    "とした となる となった になる になって にある がある": 4e-4,
    "であり、 であった でした ません られる られた": 4e-4,
    "られて れる。 なった なかった できる できない ており、": 4e-4,
    "ように ような ための ために などの という といった": 3e-4,
    "そして、 しかし、 また、 ただし、 たり ながら だった": 3e-4,
    "でしょう ましょう ございます ておりま ていな ていま": 1e-4,
    "てきた てくる ていく てしまう なければ ならない たら": 1e-4,
}  # fmt: skip
SYMBOL = 1e-6
NUMBERS = 0.025
COUNTERS = [*"年月日時分円人名個回点条項号万%〜)mg", "cm", "mm", "km", "kg"]
ENGLISH = 0.005
FLATTEN = 0.85  # Documents use rare words more than the subtitles and posts behind the list do.
COMMON = 1e-4  # Words at least this frequent are as frequent in any text.
DOUBT = 0.08  # Share of every context left for words that the list lacks.
SMALLEST = 6e-8  # Rarer n-grams are dropped.
# How much likelier than chance a word is to begin in the script in which the last one ended.
AFFINITY = {
    (model.LATIN, model.LATIN): 150,
    (model.LATIN, model.DIGIT): 4,
    (model.LATIN, model.OTHER): 2,
    (model.KATAKANA, model.KATAKANA): 2,
    (model.DIGIT, model.DIGIT): 8,
    (model.DIGIT, model.HIRAGANA): 0.3,
}


def scaled(words: dict[str, float], total: float) -> dict[str, float]:
    factor = total / sum(words.values())
    return {word: frequency * factor for word, frequency in words.items()}


def is_fragment(word: str) -> bool:
    """The list's tokeniser leaves single katakana of words that it does not know."""
    return len(word) == 1 and model.script(word) == model.KATAKANA


def vocabulary() -> Counter[str]:
    kinds = (model.KANJI, model.HIRAGANA, model.KATAKANA)
    japanese = {
        word: max(frequency, COMMON * (frequency / COMMON) ** FLATTEN) * (0.2 if is_fragment(word) else 1)
        for word, frequency in get_frequency_dict("ja", "large").items()
        if all(model.script(char) in kinds for char in word) and word[0] != "ー"
    }
    english: Counter[str] = Counter()
    for word, frequency in get_frequency_dict("en", "small").items():
        if word.isascii() and word.isalpha():
            for form, share in ((word, 0.5), (word.capitalize(), 0.35), (word.upper(), 0.15)):
                english[form] += share * frequency**0.6
    numbers = {str(n): 1 / (n + 3) * (1 if n % 10 else 3) for n in range(1000)}
    numbers |= {str(year): 0.003 for year in range(1900, 2040)}
    numbers |= {f"{mark}{digit}": 0.02 for mark in ",." for digit in range(10)} | {",000": 0.1}
    numbers |= {f"{digit}{counter}": 0.01 for counter in COUNTERS for digit in range(10)}
    numbers |= {f"{mark}{digit}": 0.006 for mark in "第約〜-(" for digit in range(1, 10)}
    words = Counter(scaled(japanese, 0.86))
    words.update({phrase: frequency for row, frequency in PHRASES.items() for phrase in row.split()})
    words.update(scaled(english, ENGLISH))
    words.update(scaled(numbers, NUMBERS))
    words.update(dict.fromkeys("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", 3e-5))
    words.update({char: frequency for chars, frequency in PUNCTUATION.items() for char in chars})
    symbols = jis_rows(1, 2) + "".join(map(chr, [*range(0x21, 0x7F), *range(0x2460, 0x2474)]))
    words.update(dict.fromkeys(symbols, SYMBOL))
    return Counter(scaled(words, 1))


def main() -> None:
    grams: Counter[str] = Counter()
    starts: Counter[str] = Counter()
    ends: Counter[str] = Counter()
    for word, frequency in vocabulary().items():
        starts[word[0]] += frequency
        ends[word[-1]] += frequency
        for length in (1, 2, 3):
            for start in range(len(word) - length + 1):
                grams[word[start : start + length]] += frequency
    kept = sorted((gram for gram in grams if len(gram) == 1 or grams[gram] > SMALLEST), key=model.key)
    chars = [gram for gram in kept if len(gram) == 1]
    total = sum(grams[char] for char in chars)

    def seen(context: str) -> float:
        """How often the context occurs, inside a word or across two; a rare one is trusted less."""
        across = ends[context[0]] * starts[context[1]] if len(context) == 2 else 0.0
        return (grams[context] + across) / (1 - DOUBT) + 4 * SMALLEST

    chance = {gram: grams[gram] / (seen(gram[:-1]) if len(gram) > 1 else total) for gram in kept}
    rest = dict.fromkeys(kept, 1.0)
    for gram in kept[len(chars) :]:
        rest[gram[:-1]] -= chance[gram]
    # Any kanji can open a name or a compound that the list lacks.
    opening = np.array([starts[char] + (0.3 if is_kanji(char) else 0.05) * grams[char] for char in chars])
    opening[[char in "ーゃゅょァィゥェォッャュョン々" for char in chars]] *= 0.05
    opening /= opening.sum()
    affinity = np.ones((6, 6))
    for pair, factor in AFFINITY.items():
        affinity[pair] = factor
    affinity /= affinity @ np.bincount([model.script(char) for char in chars], opening)[:, None]
    floor = np.float32(model.UNKNOWN)
    save_arrays(
        "statistics",
        model.VERSION,
        compress=False,
        keys=np.array([model.key(gram) for gram in kept], np.int64),
        chance=np.maximum(np.array(list(chance.values()), np.float32), floor),
        rest=np.array(list(rest.values()), np.float32),
        starts=np.maximum(opening.astype(np.float32), floor),
        affinity=affinity,
    )


if __name__ == "__main__":
    main()
