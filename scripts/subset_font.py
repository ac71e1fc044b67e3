"""Cut the report's mathematics font out of Latin Modern Math.

    python scripts/subset_font.py latinmodern-math.otf

Debian has that file in fonts-lmodern. The subset keeps the MATH table, by which a browser places
scripts and stretches brackets. It has a new name, as the font's licence asks of a derived work.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

TARGET = Path(__file__).resolve().parents[1] / "workbench/paper/report/font/workbench-math.woff"
FAMILY, POSTSCRIPT_NAME = "Workbench Math", "WorkbenchMath-Regular"
PRIMES = (0x2032, 0x2033, 0x2034)
CHARACTERS = {
    "Latin": "20-7E A0-B7 D7 E9 F6 F7 FC 131 237",
    "accents": "2C6-2DC 300-30C 338 20D7",
    "Greek": "391-3C9 3D1 3D5 3F5",
    "punctuation and primes": "2009 2010-2026 2032-2034 2061-2064",
    "letter-like signs": "2102-2138",
    "arrows": "2190-2195 21A6 21D0-21D4 27F5-27FC",
    "operators": "2200-22A5 22C0-22C6 22EE-22F1 2A00-2A02",
    "brackets": "2308-230B 27E8 27E9",
    "bold, italic and script letters": "1D400-1D467 1D49C-1D4B5",
    "double-struck capitals": "1D538-1D550",
    "italic Greek": "1D6E2-1D71B",
}


def main(source):
    font = TTFont(source, recalcTimestamp=False)
    # A prime is always a superscript, and Chromium does not ask for the shape that it has there.
    primes = {code: f"{font.getBestCmap()[code]}.st" for code in PRIMES}
    for table in font["cmap"].tables:
        table.cmap |= primes if table.isUnicode() else {}
    # TeX lowers a subscript by the depth of its base only under a compound. Browsers always do.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 50
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
    cutter.populate(unicodes=subset.parse_unicodes(" ".join(CHARACTERS.values())))
    cutter.subset(font)
    names = {1: FAMILY, 3: POSTSCRIPT_NAME, 4: FAMILY, 6: POSTSCRIPT_NAME}
    for record in font["name"].names:
        record.string = names.get(record.nameID, record.string)
    outlines = font["CFF "].cff
    outlines.fontNames = [POSTSCRIPT_NAME]
    outlines.topDictIndex[0].FamilyName = outlines.topDictIndex[0].FullName = FAMILY
    font.flavor = "woff"
    font.save(TARGET)


if __name__ == "__main__":
    main(*sys.argv[1:])
