"""Telling what a file is, so that it is read as that or refused by that name.

The content decides, since names mislead and standard input has none. The name speaks only for
formats that have no signature, and explains a failure. Of a file with several arrays or sheets, one
is chosen here, so that the readers meet only text, an array or a sound.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path

from workbench.errors import InputError
from workbench.files.matlab import is_version_4, mat_parts
from workbench.files.npy import MAGIC, npy_part, npz_parts
from workbench.files.numerals import is_whole
from workbench.files.parts import Part, chosen, read_by_library
from workbench.files.pasted import is_pasted
from workbench.files.source import FilePath, decode, evident_encoding, opened, quoted
from workbench.files.workbook import sheets


class Format(StrEnum):
    """The formats that are read, by the names that messages use."""

    TABLE = "delimited text"
    PASTED = "a matrix in brackets"
    ARRAY = "an array"
    SOUND = "a .wav sound"
    MATRIX_MARKET = "Matrix Market"
    GRAPHML = "GraphML"
    GEXF = "GEXF"
    GML = "GML"
    PAJEK = "Pajek"
    GRAPH6 = "graph6"
    SPARSE6 = "sparse6"


_COMMENTS = r"(?:\s|[#%].*|//.*|/\*(?s:.*?)\*/)*+"
_XML = r"\s*(?:<[?!](?:--(?s:.*?)--|[^>\[]*(?:\[[^\]]*\]\s*)?)>\s*)*+<(?:\w+:)?"
_SIGNATURES = {
    Format.MATRIX_MARKET: r"(?i)\s*%+\s*MatrixMarket",
    Format.GRAPHML: _XML + r"graphml\b",
    Format.GEXF: _XML + r"gexf\b",
    Format.GML: _COMMENTS + r'(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[\s*[A-Za-z#\]]',
    Format.PAJEK: "(?i)" + _COMMENTS + r"\*(?:network|vertices)\b",
    Format.GRAPH6: r"\s*>>graph6<<",
    Format.SPARSE6: r"\s*(?:>>sparse6<<|(?::[?-~]++\s*)++\Z)",
}

_AS_DATA = "Save the data as CSV or .npy."
_AS_GRAPH = "Save the graph as GraphML, GML or an edge list."
_AS_NUMBERS = "Give the numbers themselves, as text or .npy."
_AS_SOUND = "Save the sound as .wav."
_AS_WORKBOOK = "Save it as .xlsx without a password, or as CSV."
_AS_VERSION_7 = "Save it again with save('name.mat', '-v7')."
# Each row is a signature, what it shows the file to be, and what to do.
_FOREIGN_BYTES = [
    (
        rb"\xd0\xcf\x11\xe0",
        "an old Excel .xls workbook, one with a password, or another Office file",
        _AS_WORKBOOK,
    ),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "a 7z, RAR or Zstandard archive", "Unpack it."),
    (rb".{257}ustar[\0 ]", "a tar archive", "Unpack it."),
    (
        rb"MATLAB 7\.3 MAT-file|MATLAB .{117}\0\x02IM",
        "a MATLAB .mat file of version 7.3, which is HDF5",
        _AS_VERSION_7,
    ),
    (rb"\x89HDF", "an HDF5 file", _AS_DATA),
    (rb"CDF[\x01\x02\x05]", "a NetCDF file", _AS_DATA),
    (rb"PAR1.*PAR1\Z|ARROW1\0", "a Parquet or Arrow table", _AS_DATA),
    (rb"SQLite format 3\0", "an SQLite database", _AS_DATA),
    (rb"RD[XA]\d\n|X\n\0\0\0", "an R data file", "Save the data with write.csv."),
    (rb"\x80[\x02-\x05]", "a Python pickle, which could run code", _AS_DATA),
    (rb"FORM....AIF[FC]|\.snd\0|caff\0", "an AIFF, AU or CAF sound file", _AS_SOUND),
    (rb"\0...ftyp|RIFF....AVI |\x1aE\xdf\xa3", "an MP4 or other media file", _AS_SOUND),
    (
        rb"fLaC[\0\x80]|OggS\0|ID3[\x02-\x04]|\xff[\xf2\xf3\xfa\xfb]",
        "a FLAC, Ogg or MP3 sound file",
        _AS_SOUND,
    ),
    (rb"\x89PNG", "a PNG image", _AS_NUMBERS),
    (rb"\xff\xd8\xff", "a JPEG image", _AS_NUMBERS),
    (rb"GIF8[79]a", "a GIF image", _AS_NUMBERS),
    (rb"II\*\0|MM\0\*", "a TIFF image", _AS_NUMBERS),
    (rb"BM....\0\0\0\0", "a BMP image", _AS_NUMBERS),
    (rb"RIFF....WEBP", "a WebP image", _AS_NUMBERS),
    (rb"%PDF-|%!PS", "a PDF or PostScript document", _AS_NUMBERS),
]
# These are zip archives, and are known by the name of a member.
_FOREIGN_MEMBERS = [
    (r"xl/workbook\.bin", "a binary Excel .xlsb workbook", _AS_WORKBOOK),
    (r"content\.xml", "an OpenDocument file, such as an .ods workbook", _AS_WORKBOOK),
    (r"Index/Document\.iwa", "a Numbers or Pages document", _AS_WORKBOOK),
    (r"(word|ppt)/.*", "a Word or PowerPoint document", _AS_NUMBERS),
    (r".*/data\.pkl", "a PyTorch file, which is a pickle and could run code", _AS_DATA),
]
_FOREIGN_TEXT = [
    (r"(?:#.*\n)*# name: \w+\n# type: ", "Octave's text format", _AS_VERSION_7),
    (r"(?s)\s*<\?xml.{0,400}<Workbook\b", "an Excel 2003 XML workbook", _AS_WORKBOOK),
    (r"version https://git-lfs", "a Git LFS pointer to a file", "Fetch it with git lfs pull."),
    (
        "(?i)" + _COMMENTS + r'(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|\w+)?\s*\{(?![\'}])',
        "a Graphviz DOT file",
        "Convert it to GML with Graphviz's gv2gml.",
    ),
    (r"(?:\s|c\b.*)*+p +[a-z]+ +\d+ +\d+ *\n", "a DIMACS graph", _AS_GRAPH),
    (_COMMENTS + r"LEDA\.GRAPH", "a LEDA graph", _AS_GRAPH),
    (r"(?i)\s*dl[\s,]+n[rc]?\s*=", "a UCINET DL file", _AS_GRAPH),
    (r"\s*nodedef>", "a GDF graph", _AS_GRAPH),
    (r"\s*(?:>>digraph6<<|&[?-~]+\s*\Z)", "a digraph6 file", _AS_GRAPH),
    (_XML + r"svg\b", "an SVG image", _AS_NUMBERS),
    ("(?i)" + _XML + r"(?:html|table)\b", "an HTML page", _AS_DATA),
    (r"\s*<(?:\?xml|!DOCTYPE)", "XML, but neither GraphML nor GEXF", _AS_GRAPH),
    (r"\s*\{\\rtf", "an RTF document", "Save it as plain text."),
    (
        r"""\s*(?:\[\s*)?\{\s*["'][^"'\n]*["']\s*:""",
        "a JSON object",
        "JSON data must be a list of numbers, or a list of such lists.",
    ),
    (r"(?:>.*\n)?\s*\[(?:,1\]|1\] +[-\d])", "R's printing", "Save the data with write.csv."),
    (r"\s*⎡", "SymPy's pretty printing", "Paste what print(matrix) shows."),
    (
        r"(?:.*\n){0,9}? *Columns 1 (?:through|and) \d",
        "MATLAB's display of a wide matrix, in blocks of columns",
        "Paste what mat2str gives.",
    ),
]
# These have no signature, and the first two would pass for edge lists or columns.
_FOREIGN_NAMES = {
    ".tgf": ("a Trivial Graph Format file", _AS_GRAPH),
    ".pgm": ("a PGM image", _AS_NUMBERS),
    ".sif": ("a Cytoscape SIF file", _AS_GRAPH),
    ".pkl": ("a Python pickle, which could run code", _AS_DATA),
}
_SUGGESTED_BY_NAME = {
    ".npy": "NumPy's .npy", ".npz": "NumPy's .npz", ".xlsx": "Excel", ".wav": Format.SOUND,
    ".mtx": Format.MATRIX_MARKET, ".graphml": Format.GRAPHML,
    ".gexf": Format.GEXF, ".gml": Format.GML, ".net": Format.PAJEK, ".g6": Format.GRAPH6,
    ".s6": Format.SPARSE6, ".dot": "Graphviz DOT", ".gv": "Graphviz DOT", ".mat": "MATLAB's .mat",
    ".yaml": "YAML", ".yml": "YAML", ".adjlist": "an adjacency list", ".metis": "METIS",
}  # fmt: skip


@dataclass(frozen=True)
class Document:
    """A file whose format is known. A binary one has no text."""

    format: Format
    content: bytes
    text: str = ""
    is_encoding_guessed: bool = False
    array: Part | None = None
    part: str = ""
    """Which array or sheet this is, in words, if the file can hold several."""


@contextmanager
def document(
    path: FilePath, encoding: str | None, pick: str | None, mark: str | None
) -> Iterator[Document]:
    """Yield the file, or the part of it that ``pick`` names, and name both in any error."""
    suffix = Path(re.sub(r"\.(gz|bz2|xz)$", "", str(path).lower())).suffix
    with opened(path) as content:
        found = _packed(content, pick, mark) or _single(content, suffix, encoding)
        if found.format in (Format.GRAPH6, Format.SPARSE6):
            found = _one_line(found, pick)
        elif pick is not None and not found.part:
            raise InputError("it has no named arrays or sheets, so leave out --pick.")
        try:
            yield found
        except InputError as error:
            if found.part:
                raise InputError(f"{found.part}: {error}") from None
            if found.format is not Format.TABLE or suffix not in _SUGGESTED_BY_NAME:
                raise
            raise InputError(
                f"its name suggests {_SUGGESTED_BY_NAME[suffix]}, but it could only be tried as "
                f"delimited text: {error}"
            ) from None


def _packed(content: bytes, pick: str | None, mark: str | None) -> Document | None:
    """Return the chosen part of a .mat, .npz or .xlsx file, or None if this is none of them."""
    if re.match(rb"(?s).{124}(?:\0\x01IM|\x01\0MI)", content) or is_version_4(content):
        arrays = mat_parts(content)
    elif content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with read_by_library("as a workbook, a .npz file or any other zip archive"):
            members = zipfile.ZipFile(io.BytesIO(content)).namelist()
        if "xl/workbook.xml" in members:
            sheet = chosen(sheets(content, mark), pick, "sheet")
            return Document(Format.TABLE, b"", sheet.load(), part=f"sheet {quoted(sheet.name)}")
        for member, what, advice in _FOREIGN_MEMBERS:
            if any(re.fullmatch(member, name) for name in members):
                raise _not_read(what, advice)
        if members and not any(name.endswith(".npy") for name in members):
            raise _not_read("a zip archive", "Unpack it.")
        arrays = npz_parts(content)
    else:
        return None
    array = chosen(arrays, pick, "array")
    return Document(Format.ARRAY, b"", array=array, part=f"array {quoted(array.name)}")


def _single(content: bytes, suffix: str, encoding: str | None) -> Document:
    if content.startswith(MAGIC):
        return Document(Format.ARRAY, content, array=npy_part(content))
    if re.match(rb"(?s)(?:RIF[FX]|RF64)....WAVE", content):
        return Document(Format.SOUND, content)
    for signature, what, advice in _FOREIGN_BYTES:
        if re.match(signature, content, re.DOTALL):
            raise _not_read(what, advice)
    if suffix in _FOREIGN_NAMES:
        raise _not_read(*_FOREIGN_NAMES[suffix])
    text = decode(content, encoding)
    return Document(_text_format(text), content, text, not (encoding or evident_encoding(content)))


def _one_line(file: Document, pick: str | None) -> Document:
    """Return one graph of a graph6 or sparse6 file, which has a line for each."""
    lines = re.sub(r">>(graph|sparse)6<<", "", file.text).split()
    if pick is None and len(lines) == 1:
        return replace(file, text=lines[0])
    if not (pick and is_whole(pick) and 1 <= int(pick) <= len(lines)):
        raise InputError(
            f"it holds {len(lines):,} graphs, one on each line. Choose one by its number from 1, "
            "with --pick N, or in Python with pick=N."
        )
    return replace(file, text=lines[int(pick) - 1], part=f"graph {pick}")


def _text_format(text: str) -> Format:
    for known, signature in _SIGNATURES.items():
        if re.match(signature, text):
            return known
    for signature, what, advice in _FOREIGN_TEXT:
        if re.match(signature, text):
            raise _not_read(what, advice)
    if re.fullmatch(r"\s*(?:[?-~]++\n*)++", text) and all(map(_has_graph6_length, text.split())):
        return Format.GRAPH6
    return Format.PASTED if is_pasted(text) else Format.TABLE


def _has_graph6_length(word: str) -> bool:
    """Return whether the first letter gives n, and the others hold the n(n-1)/2 bits of a graph."""
    n = ord(word[0]) - 63
    if n == 63:  # A larger n takes more letters.
        return len(word) > 300
    return n > 1 and len(word) == 1 + (n * (n - 1) // 2 + 5) // 6


def _not_read(what: str, advice: str) -> InputError:
    return InputError(f"this is {what}, and that is not read. {advice}")
