import pytest

from railops.files.text import BadFile
from railops.files.yaml_file import SIZE_LIMIT, YamlFile
from railops.layout.checks import read_layout
from tests.shift import LAYOUT


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_any_unicode_encoding_reads_the_same(encoding):
    text = LAYOUT.read_text(encoding="utf-8").replace("\n", "\r\n")
    assert read_layout(YamlFile(text.encode(encoding), "a")) == read_layout(YamlFile.open(LAYOUT))


def test_a_windows_code_page_is_read():
    assert YamlFile("name: Café".encode("cp1252"), "a").data == {"name": "Café"}


def test_plain_scalars_stay_text():
    assert YamlFile(b"{code: NO, ON: 011, train: 07016, at: 12:30}", "a").data == {
        "code": "NO",
        "ON": "011",
        "train": "07016",
        "at": "12:30",
    }


def test_merge_keys_work():
    assert YamlFile(b"a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}", "a").data["b"] == {"x": "1", "y": "3"}


@pytest.mark.parametrize(
    ("raw", "fault"),
    [
        (b"", "is empty"),
        (b"a: [1,\nb: }", "line 2: is not valid YAML"),
        (b"a: \x00\x01\x02", "not a YAML text file"),
        ("a: रेल\nb: ".encode() + b"\xff", "line 2: is not readable text"),
        (b"a: " + b"[" * 100_000, "nest"),
        (b"".join(b" " * depth + b"a:\n" for depth in range(30)), "nested more than 20"),
        (b"a: \xff\nb: " + "रेल".encode(), "line 1: is not readable text"),
        (b"a:\n\tb: 1", "line 2: is not valid YAML: indent with spaces"),
        (b"a: &a [*a]", "aliases expand past"),
        (
            b"a0: &a0 [x]\n" + b"".join(b"a%d: &a%d [%s]\n" % (n + 1, n + 1, b"*a%d," % n * 9) for n in range(12)),
            "aliases expand past",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_says_why(raw, fault):
    with pytest.raises(BadFile, match=fault):
        YamlFile(raw, "a")


def test_a_file_that_is_too_large_or_absent(tmp_path):
    (tmp_path / "big").write_bytes(b"#" * (SIZE_LIMIT + 1))
    with pytest.raises(BadFile, match="larger than the limit of 5 MB"):
        YamlFile.open(tmp_path / "big")
    with pytest.raises(BadFile, match="cannot be read"):
        YamlFile.open(tmp_path / "absent")
