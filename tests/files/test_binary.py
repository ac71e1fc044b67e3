"""Workbooks, archives, MATLAB's files and sounds, written by the libraries that users use."""

import gzip
import io
import struct
import wave
import zipfile
import zlib

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.fft
import scipy.io
import scipy.io.wavfile
import scipy.sparse
from sympy import Rational

import workbench as wb
from workbench.files import read_column, read_graph, read_matrix

A = np.array([[0, 2, 0, 1], [2, 0, 3, 0], [0, 0, 0, 5], [7, 0, 5, 0]])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "data"


def written(write):
    write(stream := io.BytesIO())
    return stream.getvalue()


def mat(variables, **options):
    return written(lambda stream: scipy.io.savemat(stream, variables, **options))


def workbook(**sheets):
    book = openpyxl.Workbook()  # Its first sheet stays empty.
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return written(book.save)


def edited(archive, old, new):
    """Return a zip archive with some bytes of its members replaced."""
    with zipfile.ZipFile(io.BytesIO(archive)) as source:
        members = {name: source.read(name) for name in source.namelist()}
    assert any(old in member for member in members.values())
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as target:
        for name, member in members.items():
            target.writestr(name, member.replace(old, new))
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        written(lambda stream: np.savez(stream, first=A, second=A.T)),
        mat({"first": A, "second": A.T}),
        workbook(first=A.tolist(), second=A.T.tolist()),
    ],
    ids=["npz", "mat", "xlsx"],
)
def test_several_parts_are_listed_and_one_is_picked(path, command, content):
    path.write_bytes(content)
    for arguments in (["identify"], ["graph"], ["transform", "DFT"]):
        status, _, error = command(*arguments, str(path))
        assert status == 2 and all(word in error for word in ('"first"', '"second"', "--pick"))
    assert np.array_equal(read_matrix(path, pick="Second").values, A.T)
    assert wb.from_graph(path, pick="first") == wb.from_graph(A)
    status, out, error = command("transform", "DFT", str(path), "--pick", "second", "--column", "2")
    assert (status, out.split()[1]) == (0, "0,5+0j") and '"second", column 2' in error
    with pytest.raises(wb.InputError, match=r'no \w+ "third".*"first"'):
        read_matrix(path, pick="third")


def test_a_line_of_graph6_is_picked_by_its_number(path):
    path.write_bytes(nx.to_graph6_bytes(nx.path_graph(4)) + nx.to_graph6_bytes(nx.cycle_graph(5)))
    assert wb.from_graph(path, pick=2) == wb.from_graph(nx.to_numpy_array(nx.cycle_graph(5)))
    with pytest.raises(wb.InputError, match=r"2 graphs.*--pick"):
        read_graph(path)


def test_there_is_nothing_to_pick_in_a_plain_file(path):
    path.write_text(str(A))
    with pytest.raises(wb.InputError, match="leave out --pick"):
        read_matrix(path, pick="A")


def test_arrays_inside_structs_and_cells_have_matlabs_names(path):
    cells = np.empty((2, 2), object)
    cells[:] = [["a", "b"], [None, "d"]]
    cells[1, 0] = A.T
    path.write_bytes(mat({"Problem": {"A": scipy.sparse.csc_array(A), "c": cells}}))
    with pytest.raises(wb.InputError, match=r'"Problem.A" \(4 × 4, sparse\).*\{1\}" \(text\)'):
        read_matrix(path)
    assert np.array_equal(read_matrix(path, pick="Problem.A").values, A)
    assert np.array_equal(read_matrix(path, pick="Problem.c{2}").values, A.T)


def test_scalars_and_text_beside_one_array_need_no_choice(path):
    path.write_bytes(mat({"Fs": 8000.0, "note": "a test", "y": [0.1, 2, 3]}))
    assert read_column(path).values.tolist() == [0.1, 2, 3]


def test_whole_doubles_from_matlab_are_exact(path):
    path.write_bytes(mat({"A": A * 1.0}))
    assert not read_matrix(path).has_decimals
    path.write_bytes(mat({"A": A / 10 * (1 + 1j)}))
    assert read_matrix(path).has_decimals
    assert read_graph(path).edges[0, 3].as_real_imag() == (Rational(1, 10),) * 2


def test_edges_in_an_array_of_floats_have_whole_nodes(path):
    path.write_bytes(mat({"edges": [[1, 2, 0.5], [2, 3, 0.1]]}))
    graph = read_graph(path)
    assert graph.nodes == ("1", "2", "3") and graph.edges[1, 2] == Rational(1, 10)


def test_nothing_is_unpickled(path, capsys):
    class Loud:
        def __reduce__(self):
            return print, ("unpickled",)

    path.write_bytes(written(lambda stream: np.savez(stream, loud=np.array([Loud()]), A=A)))
    assert np.array_equal(read_matrix(path).values, A)
    with pytest.raises(wb.InputError, match="pickles"):
        read_matrix(path, pick="loud")
    assert capsys.readouterr().out == ""


def test_a_sheet_has_titles_headers_and_labels_as_csv_has(path):
    table = pd.DataFrame(A / 10, index=[*"abcd"], columns=[*"abcd"]).loc[[*"dcba"]]
    path.write_bytes(
        written(lambda s: table.to_excel(s, engine="openpyxl", startrow=2, startcol=3))
    )
    assert wb.from_graph(path) == wb.from_graph(table)
    path.write_bytes(workbook(flow=[["The Nile"], [], ["year", "volume"], [1, 1.12], [2, "1/2"]]))
    column = read_column(path, "volume")
    assert column.values.tolist() == [1.12, 0.5] and column.origin.endswith("rows 4 to 5")


def test_a_number_in_a_cell_is_never_taken_for_a_thousand(path):
    path.write_bytes(workbook(s=[["1,5"], [1.234], [3]]))
    with pytest.raises(wb.InputError, match="--decimal"):
        read_column(path)
    assert read_column(path, decimal="comma").values.tolist() == [1.5, 1.234, 3]


@pytest.mark.parametrize(("cell", "message"), [(None, "is empty"), ("#DIV/0!", "not a number")])
def test_a_missing_sample_in_a_sheet_is_never_dropped(path, cell, message):
    path.write_bytes(workbook(s=[["value"], [1.5], [cell], [3], [4]]))
    with pytest.raises(wb.InputError, match=f"row 3.*{message}"):
        read_column(path)


def test_a_formula_counts_by_its_stored_value(path):
    book, formula = workbook(s=[[5], [2], ["=A1+A2"]]), b"<f>A1+A2</f>"
    # XlsxWriter stores 0 for each formula, and asks for them to be computed.
    for content in (book, edited(book, formula, formula + b"<v>0</v>")):
        path.write_bytes(content)
        with pytest.raises(wb.InputError, match="formula in cell A3 has no stored value"):
            read_column(path)
    path.write_bytes(edited(book, formula, formula + b"<v>7</v>"))
    assert read_column(path).values.tolist() == [5, 2, 7]


def test_wrong_dimensions_in_a_sheet_drop_no_cells(path):
    path.write_bytes(edited(workbook(s=A.tolist()), b'ref="A1:D4"', b'ref="A1:B2"'))
    assert np.array_equal(read_matrix(path).values, A)


@pytest.mark.parametrize("width", [1, 2, 3, 4])
def test_integer_samples_keep_their_values(path, width):
    samples = [-100, 3, 0, 127, -7]
    offset = 128 * (width == 1)
    with wave.open(str(path), "wb") as sound:
        sound.setparams((1, width, 8000, 0, "NONE", ""))
        sound.writeframes(
            b"".join((s + offset).to_bytes(width, "little", signed=width > 1) for s in samples)
        )
    column = read_column(path)
    assert column.values.tolist() == samples and f"8,000 Hz, {8 * width}-bit" in column.origin


@pytest.mark.filterwarnings("error")
def test_a_channel_of_a_sound_is_transformed(path, command):
    stereo = np.random.default_rng(0).uniform(-1, 1, (16, 2)).astype("f4")
    content = written(lambda stream: scipy.io.wavfile.write(stream, 44100, stereo))
    path.write_bytes(content[:12] + b"bext\3\0\0\0abc\0" + content[12:])  # a recorder's notes
    status, _, error = command("transform", "DCT-2", str(path))
    assert status == 2 and "2 channels. Choose one with --column" in error
    _, out, _ = command("transform", "DCT-2", str(path), "--column", "right")
    expected = scipy.fft.dct(stereo[:, 1].astype(float)) / 2
    assert np.allclose(pd.read_csv(io.StringIO(out)).coefficient, expected)
    for name in ("identify", "graph"):
        assert "a .wav sound, not a matrix" in command(name, str(path))[2]


@pytest.mark.parametrize(
    "content",
    [
        written(lambda stream: np.savez(stream, A=A)),
        mat({"A": A}),
        mat({"A": A}, do_compression=True),
        workbook(s=A.tolist()),
        written(lambda stream: scipy.io.wavfile.write(stream, 8000, A.astype("i2"))),
    ],
    ids=["npz", "mat", "compressed mat", "xlsx", "wav"],
)
def test_a_file_that_is_cut_short_is_refused(path, content):
    path.write_bytes(content[:-16])
    with pytest.raises(wb.InputError, match=r"cut short|not valid"):
        read_column(path, "1")


def test_damage_that_scipy_would_trust_is_refused(path):
    content = mat({"A": A * 1.0})
    doubles = struct.pack("<2I", 9, A.size * 8)
    path.write_bytes(content.replace(doubles, struct.pack("<2I", 99, A.size * 8)))
    with pytest.raises(wb.InputError, match="damaged"):
        read_matrix(path)
    rows = {"format": "csr", "shape": [2, 2], "data": [1], "indptr": [0, 1, 1], "indices": [99]}
    path.write_bytes(written(lambda stream: np.savez(stream, **rows)))
    with pytest.raises(wb.InputError, match="not valid"):
        read_graph(path)


def test_the_stated_size_is_refused_before_anything_is_unpacked(path):
    """Each file holds far less than it states, so unpacking it would give another error."""
    size = struct.pack("<I", 2**29)

    def overstated(archive):
        place = archive.rindex(b"PK\x01\x02") + 24
        return archive[:place] + size + archive[place + 4 :]

    variable = zlib.compress(struct.pack("<I", 14) + size)
    for content in (
        overstated(written(lambda stream: np.savez_compressed(stream, A=A))),
        overstated(workbook(s=A.tolist())),
        mat({}) + struct.pack("<2I", 15, len(variable)) + variable,
        gzip.compress(bytes(2**20), 0)[:-4] + size,
    ):
        path.write_bytes(content)
        with pytest.raises(wb.LimitExceeded, match="536,8"):
            read_matrix(path)


@pytest.mark.parametrize("read", [read_matrix, read_graph])
@pytest.mark.parametrize(
    "write",
    [
        lambda stream: np.savez_compressed(stream, np.zeros((2049, 2049), bool)),
        lambda stream: scipy.sparse.save_npz(stream, scipy.sparse.coo_array((10**9, 10**9))),
    ],
)
def test_a_shape_past_the_limit_is_refused(path, write, read):
    path.write_bytes(written(write))
    with pytest.raises(wb.LimitExceeded, match="size n"):
        read(path)


def test_an_empty_row_under_a_title_is_no_missing_value(path):
    path.write_text('Flow of the Nile\n""\n3\n1.5\n4\n')
    with pytest.warns(UserWarning, match="read as a title"):
        assert read_column(path).values.tolist() == [3, 1.5, 4]
    path.write_text('flow (cubic metres)\n""\n3\n1.5\n4\n')
    with pytest.raises(wb.InputError, match=r"value is missing.*--header 2"):
        read_column(path)
    assert read_column(path, header=2).values.tolist() == [3, 1.5, 4]


def test_a_missing_first_sample_in_a_sheet_is_never_dropped(path):
    steps = pd.DataFrame({"step": [1, 2.5, 4]}).diff()
    path.write_bytes(written(lambda stream: steps.to_excel(stream, engine="openpyxl", index=False)))
    with pytest.raises(wb.InputError, match="row 2, column 1 is empty"):
        read_column(path)


def test_labels_on_the_right_of_a_sheet_match_its_rows_to_its_columns(path):
    rows = [[*row[::-1], label] for row, label in zip(A.tolist(), "abcd", strict=True)]
    path.write_bytes(workbook(s=[[*"dcba"], *rows]))
    assert wb.from_graph(path).shift_matrix == wb.matrix(A[::-1, ::-1].T)


def test_a_cell_beside_a_column_is_not_taken_for_a_part_of_it(path):
    path.write_bytes(workbook(s=[["flow rate"], [1.5], [2], [None, 7], [3], [4], [5]]))
    with pytest.raises(wb.InputError, match=r"row 4, column 1.* is empty"):
        read_column(path)


def test_a_row_with_a_label_like_a_comment_is_not_dropped_in_silence(path):
    rows = [["# a remark"], ["name", "value"], ["a", 2], ["% change", 3], ["b", 4]]
    path.write_bytes(workbook(data=rows))
    with pytest.warns(UserWarning, match='Row 4 was skipped.*"% change"') as caught:
        assert read_column(path).values.tolist() == [2, 4]
    assert len(caught) == 1


def test_the_same_row_in_delimited_text_is_not_dropped_in_silence(path):
    path.write_text("name,value\na,2\n% change,3\n# a remark, in words\nb,4\n")
    with pytest.warns(UserWarning, match='Row 3 was skipped.*"% change"') as caught:
        assert read_column(path).values.tolist() == [2, 4]
    assert len(caught) == 1
