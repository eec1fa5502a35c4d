# SPDX-License-Identifier: GPL-2.0
"""Prints driver/text/unicode-tables.h, from Debian's unicode-data.

driver/text/unicode.c says how the tables are laid out.
"""

import re
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

DATA = Path("/usr/share/unicode")
FONT = Path(__file__).resolve().parent.parent / "driver/text/font"

LETTERS = [*range(0x530), *range(0x1e00, 0x2000)]
FIRST_COMPOSED = 0xc0
NO_MARK = 31
MAX_FOLDED = 4
LONGEST_RUN = 64
SAME, COUNTING, SPELLED = range(3)
PLANES = 0x20000

# Not worth their room: most raised letters of phonetics, words in a square,
# vertical forms, and the further letters in brackets and squares.
TOO_RARE = (range(0x1d9b, 0x1dc0), range(0x3200, 0x3380),
            range(0xfe10, 0xfe1a), range(0xfe30, 0xfe50),
            range(0x10000, 0x1d400), range(0x1e000, 0x1f130),
            range(0x1f14a, 0x1f191))
# A ROM has these, though the font does not.
IN_A_ROM = "ˣ₧"
# Plainer spellings than Unicode's own: each key's characters become its value.
SPELLINGS = {
    "\u00a0\u1680\u2028\u2029": " ", "‐‑‒–—―−⁃": "-", "ʹʻʼʽʾʿˈ‘’‚‛′ꞌꞋ": "'",
    "ʺ“”„‟″〝〞〟": '"', "‹〈《⟨": "<", "›〉》⟩": ">", "…": "...", "⁄∕": "/",
    "℃": "°C", "℉": "°F", "〜∼": "~", "∶": ":", "∗": "*", "【〔〖": "[",
    "】〕〗": "]", "『": "｢", "』": "｣", "゛": "ﾞ", "゜": "ﾟ", "゠": "=",
    "ヮ": "ﾜ", "ヰ": "ｲ", "ヱ": "ｴ", "ヵ": "ｶ", "ヶ": "ｹ", "ヽ": "､", "〇": "○",
    "˚": "°", "‾": "¯", "₨": "Rs", "\u03d3": "\u038e", "\u03d4": "\u03ab"}
# Pairs of a character and the nearest plainer one, where no name tells it.
NEAREST = """
    ÆA æa ÐD ðd ÞP þp ßs ẞS ıi ĲI ĳi ĸk ŉn ŊN ŋn ŒO œo ſs ςσ ƏE əe ƷZ ʒz ƔG ɣg
    ƖI ɩi ƱU ʊu ƩS ʃs ɑa ȜG ȝg ǶH ƕh ǷW ƿw ȢO ȣo ƢG ƣg ƦR ǀ| ǁ| ǂ| ǃ! Ɂ' ɂ' ʔ'
    ʕ' ƟO ˊ´ ˋ` ˇ^ ˘^ ˙' ˉ¯ ː: ΄' ᾽' ᾿' ῾' ῀~ ͺι ͵, ӘƏ әə ҺH һh ӀI ӏl ӔÆ ӕæ
    ҤН ҥн ҴЦ ҵц ѢЕ ѣе ѲФ ѳф ѴИ ѵи ԚQ ԛq ԜW ԝw ≠# №N ™T ‼! ₹R ₽P ₺L ₴S ₸T ₮T ₫d
    ₩W ₿B ◆* ◇* ★* ☆* ❄* ☀* ⚠! ▮# ☃# ⎺- ⎻- ⎼- ⎽_ ♫♪ ♡♥ ↗/ ↙/ ↖\\ ↘\\ ⏸| ⏩> ⏭>
    ⏯> ⏪< ⏮< ѠW ѡw ѾѠ ѿѡ ѰΨ ѱψ ѮΞ ѯξ ѸУ ѹу ѦЯ ѧя ѪУ ѫу ҌЬ ҍь ӠЗ ӡз ԌG ԍg ϜF ϝf
    ϘQ ϙq ϞQ ϟq ͿJ ϳj ϚΣ ϛς ϺM ϻm ϏΚ ϗκ ƧS ƨs ƸZ ƹz ƍδ ẟδ ɸφ ˣx"""


def records(name: str) -> Iterator[list[str]]:
    for line in (DATA / name).read_text(encoding="utf-8").splitlines():
        if text := line.partition("#")[0]:
            yield [field.strip() for field in text.split(";")]


def having(name: str, *values: str) -> set[int]:
    found: set[int] = set()
    for span, value, *_ in records(name):
        if value in values:
            first, _dots, last = span.partition("..")
            found.update(range(int(first, 16), int(last or first, 16) + 1))
    return found


ROWS = {int(row[0], 16): row for row in records("UnicodeData.txt")}
BY_NAME = {row[1]: code for code, row in ROWS.items()}
PARTS = {code: [int(part, 16) for part in row[5].split() if part[0] != "<"]
         for code, row in ROWS.items() if row[5]}
CANONICAL = {code for code in PARTS if ROWS[code][5][0] != "<"}
PAIRS = {code: PARTS[code] for code in LETTERS
         if code in CANONICAL and len(PARTS[code]) == 2
         and ROWS[code][2] != "Mn"}
MARKS = sorted({mark for _, mark in PAIRS.values()})
PICTOGRAPHS = having("emoji/emoji-data.txt", "Extended_Pictographic")
DRAWN = {int(word, 16) for path in FONT.glob("*.txt")
         for line in path.read_text(encoding="utf-8").splitlines()
         if re.match("[0-9A-F]", line) for word in line.split() if word != "="}
SPELLED_AS = {ord(key): [*map(ord, value)]
              for keys, value in SPELLINGS.items() for key in keys}
SPELLED_AS |= {PARTS[code][0]: [code] for code in range(0xff61, 0xffa0)}
SPELLED_AS |= {
    code: SPELLED_AS[BY_NAME[ROWS[code][1].replace(" SMALL", "")]]
    for code in range(0x31f0, 0x3200)}
# unicode.c turns these into katakana by itself.
HIRAGANA = {*range(0x3041, 0x3097), 0x309d, 0x309e}


def spelling(code: int) -> list[int]:
    """Decomposes as NFKD does, but stops at what can be shown as it is."""
    if code in SPELLED_AS:
        return SPELLED_AS[code]
    if code in HIRAGANA:
        return spelling(code + 0x60)
    parts = PARTS.get(code, [])
    if len(parts) != 1 or code not in CANONICAL:
        spacing_accent = len(parts) > 1 and parts[0] == ord(" ")
        if not parts or code in DRAWN or chr(code) in IN_A_ROM or \
                spacing_accent:
            return [code]
        if code in PAIRS and spelling(parts[0]) == parts[:1]:
            return [code]
    return [each for part in parts for each in spelling(part)]


def folds() -> dict[int, list[int]]:
    shown = DRAWN | {*range(0x250), *range(0x370, 0x530), *PAIRS, *MARKS}
    found = {}
    for code in sorted({*PARTS, *SPELLED_AS} - HIRAGANA):
        text = spelling(code)
        longest = 1 if code in PICTOGRAPHS else MAX_FOLDED
        rare = any(code in span for span in TOO_RARE)
        if text != [code] and len(text) <= longest and not rare and \
                shown.issuperset(text):
            found[code] = text
    return found


def plain_by_name(code: int) -> int:
    """The D of D WITH STROKE, the O of BARRED O; 0 if there is none."""
    match = re.fullmatch(
        r"((?:LATIN|GREEK|CYRILLIC) (CAPITAL |SMALL )?)(?:LETTER|LIGATURE) "
        r"(.*?)( WITH .*| BAR)?", ROWS[code][1] if code in ROWS else "")
    if not match:
        return 0
    start = match[1] + ("" if match[2] else "SMALL ") + "LETTER "
    words = match[3].split()
    # The letters of the main alphabets stand for themselves, SHORT I too.
    if not match[4] and code in range(0x370, 0x460):
        return 0
    names = [" ".join(words[skip:]) for skip in range(len(words))]
    if start.startswith("LATIN"):
        names.append(words[-1][0])
    for name in names:
        plain = BY_NAME.get(start + name, code)
        if plain != code and plain in LETTERS:
            return plain
    return 0


def bases() -> dict[int, int]:
    """The nearest plainer character, of those that are no letter and mark."""
    found = {code: plain_by_name(code)
             for code in [*LETTERS, *range(0x2c60, 0x2c80),
                          *range(0xa78d, 0xa7ba)] if code >= FIRST_COMPOSED}
    for code in DRAWN:
        if code not in range(0xff61, 0xffa0) and len(PARTS.get(code, [])) == 1:
            found[code] = spelling(PARTS[code][0])[0]
    found |= {ord(pair[0]): ord(pair[1]) for pair in NEAREST.split()}
    return {code: base for code, base in found.items()
            if base and code >= FIRST_COMPOSED}


def array(kind: str, name: str, values: Iterable[int]) -> str:
    lines = textwrap.wrap(" ".join(f"{value:#x}," for value in values), 90)
    body = "".join(f"\t{line}\n" for line in lines)
    return f"static const {kind} {name}[] = {{\n{body}}};\n"


def keys(name: str, codes: list[int]) -> str:
    basic = sum(code < 0x10000 for code in codes)
    return (array("u16", f"{name}_codes", (code & 0xffff for code in codes)) +
            f"\nstatic const struct keys {name}_keys = "
            f"{{ {name}_codes, {basic}, {len(codes)} }};\n")


def edges(name: str, members: set[int], either: set[int]) -> str:
    """Codes in `either` go whichever way makes the table shorter."""
    found: list[int] = []
    for code in range(PLANES):
        if code not in either and (code in members) != len(found) % 2:
            found.append(code)
    return keys(name, found)


def runs(name: str, mapping: dict[int, list[int]], pool: list[int]) -> str:
    firsts, shapes, values = [], [], []
    end = 0
    for code, text in sorted(mapping.items(), key=lambda item: item[0]):
        if code < end:
            continue
        if len(text) > 1:
            value = next((at for at in range(len(pool))
                          if pool[at:at + len(text)] == text), len(pool))
            if value == len(pool):
                pool += text
            kind, length, end = SPELLED, len(text), code + 1
        else:
            value = text[0]
            kind = SAME if mapping.get(code + 1) == text else COUNTING
            length = 1
            while length < LONGEST_RUN and \
                    mapping.get(code + length) == [value + kind * length]:
                length += 1
            end = code + length
        firsts.append(code)
        shapes.append(kind << 6 | length - 1)
        values.append(value)
    return "\n".join([keys(name, firsts),
                      array("u8", f"{name}_shapes", shapes),
                      array("u16", f"{name}_values", values)])


def letter_tables(nearest: dict[int, int]) -> list[str]:
    number = {code: index for index, code in enumerate(LETTERS)}
    entries = {code: number[base] << 5 | NO_MARK
               for code, base in nearest.items() if code in number}
    entries |= {code: number[base] << 5 | MARKS.index(mark)
                for code, (base, mark) in PAIRS.items()}
    assert len(MARKS) <= NO_MARK
    return [array("u16", "marks", MARKS),
            array("u8", "mark_classes", (int(ROWS[m][3]) for m in MARKS)),
            array("u16", "letters", (entries.get(code, 0)
                                     for code in LETTERS[FIRST_COMPOSED:])),
            array("u16", "compositions",
                  (number[code]
                   for code in sorted(PAIRS, key=entries.__getitem__)))]


def width_tables() -> list[str]:
    """By the rules that glibc makes its wcwidth() with."""
    category = "extracted/DerivedGeneralCategory.txt"
    zero = having(category, "Mn", "Me", "Cf")
    zero -= {0xad, *having("PropList.txt", "Prepended_Concatenation_Mark")}
    zero |= {*range(0x7f, 0xa0), *range(0x1160, 0x1200),
             *range(0xd7b0, 0xd800)}
    wide = having("EastAsianWidth.txt", "W", "F")
    wide |= {*range(0x3248, 0x3250), *range(0x4dc0, 0x4e00)}
    unassigned = having(category, "Cn")
    # An emoji newer than the data must still get its cell.
    return [edges("zero_width", zero, unassigned - PICTOGRAPHS),
            edges("wide", wide, unassigned | zero),
            edges("pictograph", PICTOGRAPHS, set())]


def main() -> None:
    version = (DATA / "Blocks.txt").read_text(encoding="utf-8").split()[1]
    nearest = bases()
    pool: list[int] = []
    print("/* SPDX-License-Identifier: GPL-2.0 */\n/*\n"
          " * The tables of unicode.c, from the Unicode Character Database "
          f"{version[len('Blocks-'):-len('.txt')]},\n"
          " * copyright Unicode, Inc. Do not edit: "
          '"make unicode-tables" writes this file.\n */\n')
    print(*letter_tables(nearest), *width_tables(),
          runs("fold", folds(), pool),
          runs("nearest", {code: [base] for code, base in nearest.items()
                           if code not in LETTERS}, pool),
          array("u16", "spellings", pool), sep="\n", end="")


if __name__ == "__main__":
    main()
