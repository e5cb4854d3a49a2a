"""Builds the sheet's own font, which holds just the characters that one sheet uses.

One family that covers everything leaves the renderer no reason to fall back on a font of the
machine, and gives every script the same line height.
"""

from base64 import b64encode
from functools import cache
from io import BytesIO
from typing import Any, get_args

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

from pilecheck._sheet.glyphs import Face, FontFile, font_with

FAMILY = "Pilecheck Sheet"
#: In em. The heights in `typeset.py` follow from them.
ASCENT, DESCENT = 0.8, 0.2

_EM = 1000
#: The Chinese font has no bold, so its outline is drawn twice, this far to each side.
_THICKENING = (-16, 16)
#: What a style sheet can print unasked: page numbers, list marks and hyphens.
_ALWAYS = {*map(chr, range(32, 127)), *"•‐…"}
#: Fonts count seconds from 1904. A fixed date keeps the bytes equal.
_YEAR_2000 = 3_029_529_600
_DESCRIPTORS = {"regular": "", "bold": "font-weight:700;", "italic": "font-style:italic;"}
_NOTICE = "Glyphs from STIX and Noto Sans TC (SIL Open Font License 1.1) and DejaVu Sans."


def font_faces(text: str) -> str:
    """CSS that embeds each face with the characters of `text`."""
    characters = sorted(each for each in _ALWAYS.union(text) if font_with(each))
    return "\n".join(
        f'@font-face{{font-family:"{FAMILY}";{_DESCRIPTORS[face]}'
        f'src:url("data:font/ttf;base64,{b64encode(_build(characters, face)).decode()}")}}'
        for face in get_args(Face)
    )


def _build(characters: list[str], face: Face) -> bytes:
    names = {ord(each): f"u{ord(each):04X}" for each in characters}
    glyphs, metrics = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (_EM // 2, 0)}
    for character, name in zip(characters, names.values(), strict=True):
        source = font_with(character, face)
        assert source is not None
        glyphs[name] = glyph = _glyph(source, character, face == "bold" and "CFF " in source.font)
        metrics[name] = round(source.advance(character) * _EM), getattr(glyph, "xMin", 0)
    ascent, descent = round(ASCENT * _EM), round(DESCENT * _EM)
    style = {"regular": 0, "bold": 1, "italic": 2}[face]
    builder = FontBuilder(_EM)
    builder.updateHead(created=_YEAR_2000, modified=_YEAR_2000, macStyle=style)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs, calcGlyphBounds=False)
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=ascent, descent=-descent)
    builder.setupNameTable(
        {
            "copyright": _NOTICE,
            "familyName": FAMILY,
            "styleName": face.title(),
            "fullName": f"{FAMILY} {face.title()}",
            "psName": f"{FAMILY.replace(' ', '')}-{face.title()}",
        },
        mac=False,
    )
    builder.setupOS2(
        version=4,
        usWeightClass=700 if face == "bold" else 400,
        # Bit 7 tells every platform to use the typographic ascent and descent.
        fsSelection=(0x40, 0x20, 0x01)[style] | 0x80,
        fsType=0,
        sTypoAscender=ascent,
        sTypoDescender=-descent,
        sTypoLineGap=0,
        usWinAscent=_EM,
        usWinDescent=_EM // 3,
        sxHeight=460,
        sCapHeight=662,
    )
    builder.setupPost(keepGlyphNames=False)
    file = BytesIO()
    builder.save(file)
    return file.getvalue()


@cache
def _glyph(source: FontFile, character: str, thickened: bool) -> Any:
    outline = DecomposingRecordingPen(source.outlines)
    source.outlines[source.names[ord(character)]].draw(outline)
    pen, scale = TTGlyphPen(None), _EM / source.em
    quadratic = Cu2QuPen(pen, max_err=1, reverse_direction=True) if "CFF " in source.font else pen
    for shift in _THICKENING if thickened else (0,):
        outline.replay(TransformPen(quadratic, (scale, 0, 0, scale, shift, 0)))
    glyph = pen.glyph()
    glyph.recalcBounds(None)
    return glyph
