# SPDX-License-Identifier: GPL-2.0
"""The ROM code that RPLCD sends for each character, by the charmap's name.

A program may name a charmap that is not its display's ROM, and rely on the
result. So these follow RPLCD even where it differs from the data sheets.
"""

from __future__ import annotations

import re

_BLANK = 0x20


def _run(first: int, characters: str) -> dict[str, int]:
    return {each: code for code, each in enumerate(characters, first)}


def _same(first: int, last: int, but: str = "") -> dict[str, int]:
    return {chr(code): code for code in range(first, last + 1)
            if chr(code) not in but}


_COMMON = {**_same(0, 7), **_same(0x20, 0x7d, but="\\`"),
           **dict.fromkeys(map(chr, range(0x2010, 0x2016)), ord("-"))}

CHARMAPS = {
    "A00": {
        **_COMMON, "`": 0x60, "¥": 0x5c, **_run(0x7e, "→←"),
        **_run(0xa1, "".join(map(chr, range(0xff61, 0xffa0)))),
        **_run(0xde, "゛゜αäβεμσρ"), **_run(0xeb, "ˣ¢£ñö"),
        **_run(0xf2, "ϴ∞ΩüΣπ"), **_run(0xfa, "千万円÷"),
        "\u3000": 0xa0, "°": 0xdf, "√": 0xe8, "⁻¹": 0xe9, "¤": 0xeb,
        "Ⱡ": 0xed, "\u2126": 0xf4, "∑": 0xf6, "x\u0304": 0xf8, "■": 0xff,
        "█": 0xff},
    "A02": {
        **_COMMON, **_same(0x5c, 0x7e), **_same(0xc0, 0xff, but="Ø"),
        **_run(0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"), **_run(0x7f, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ"),
        **_run(0x90, "α♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´ᴼ±²³"),
        **_run(0xb5, "μ¶·ω¹º»¼½¾¿"),
        "∑": 0x94, "\u2126": 0x9a, "♡": 0x9d, "❤": 0x9d, "Φ": 0xd8},
    "ST0B": {
        **_COMMON, **_run(0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³"), **_run(0x7e, "~⌂"),
        **_run(0x80, "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"),
        **_run(0xa0, "áíóú¢£¥Яƒ¡ÃãÕõØø˙¨°`´½¼×÷≤≥«»≠√⁻"),
        **_run(0xc0, "⌠⌡∞◸↲↑↓→←┌┐└┘●®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
        **_run(0xe0, "βγδεζηθικλμνξπρστυχψω▼▶◀𝐑↤𝐅⇥☐━🅂🄿"),
        "\\": 0x5c, "‘": 0x60, "◿": 0xd5, "ß": 0xe0},
}

# Only A00 has codes for pairs of characters.
_PAIRS = re.compile("⁻¹|x\u0304|.", re.DOTALL)


def codes_of(text: str, charmap: str) -> list[int]:
    """A character that the charmap lacks becomes a blank."""
    return [CHARMAPS[charmap].get(each, _BLANK)
            for each in (_PAIRS.findall(text) if charmap == "A00" else text)]
