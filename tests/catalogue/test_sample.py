"""The manual's sample catalogue, saved again in each way that people and their editors save it."""

import random
import re

import pytest

from tilebook.catalogue import load_catalogue
from tilebook.errors import BadInput
from tilebook.system.resources import DOCS

PATH = DOCS / "sample-catalogue.toml"
SAMPLE = PATH.read_text(encoding="utf-8")


def outside_prose(change):
    """Change each line but the titles and notes, which are kept as typed."""
    return lambda text: re.sub(r"(?m)^(?!title|note).+", lambda line: change(line[0]), text)


SPELLINGS = {
    "as it is": lambda text: text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "upper case": outside_prose(str.upper),
    "title case": outside_prose(str.title),
    "capital keys": lambda text: re.sub(r"(?m)^\w+ =", lambda key: key[0].upper(), text),
    "two cases of one header": lambda text: text.replace("[[family]]", "[[Family]]", 1),
    "stray spaces": lambda text: text.replace("\n", "  \n\t ").replace(" = ", "   =\t"),
    "spaces in quotes": lambda text: re.sub(r'(= \[?|, )"([^"\n]+)"', r'\1" \2  "', text),
    "spaces in headers": lambda text: text.replace("[[", "[[ ").replace("]]", " ]]"),
    "numbers in quotes": lambda text: text.replace("= 3", '= "3"').replace("[2, 3]", '["2", "3"]'),
    "numbers with a point": lambda text: text.replace("= 3", "= 3.0"),
    "typeset values": lambda text: text.replace("2-4", "2 – 4").replace("2x3", "２×３"),
    "single quotes": lambda text: text.replace('"', "'"),
    "no list for one tile": lambda text: text.replace('["domino"]', '"Dominoes"'),
}


def test_the_sample_lists_its_ten_families():
    catalogue = load_catalogue(PATH)
    assert [(collection.name, collection.title) for collection in catalogue.collections] == [
        ("floors", "Floors for a café")
    ]
    assert [listing.family.key for listing in catalogue.listings] == [
        *(f"## {height} free tatami rectangle all" for height in (2, 3, 4)),
        "#,###/###*2 3 free any rectangle all",
        *(f"##,.#./### {height} free any cylinder all" for height in (2, 3)),
        *(f"#,{tile} {height} free any rectangle all" for tile in ("###", "#./##") for height in (2, 3)),
    ]
    assert catalogue.listings[3].title == "Pavés in two colours"
    assert not catalogue.public


def test_the_manual_shows_the_sample():
    assert f"```toml\n{SAMPLE}```" in (DOCS / "catalogue.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_each_spelling_in_each_unicode_encoding_is_the_same_catalogue(load, spelling):
    text = SPELLINGS[spelling](SAMPLE)
    assert (text == SAMPLE) == (spelling == "as it is")
    for encoding in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]:
        for mark in ["", "\ufeff"]:
            assert load((mark + text).encode(encoding)) == load_catalogue(PATH), (encoding, mark)


@pytest.mark.parametrize(
    ("encoding", "word"),
    [("cp1252", "café"), ("mac-roman", "café"), ("cp850", "café"), ("cp1251", "кафе"), ("shift-jis", "表")],
)
def test_a_legacy_code_page_is_refused_at_its_first_line_that_matters(load, encoding, word):
    plain = SAMPLE.replace("Pavés", "Paves").replace("café", "cafe")
    commented = f"# {word}\n{plain}"
    assert load(commented.encode(encoding)) == load(plain)
    with pytest.raises(BadInput, match=r"my\.toml, line 4: .* legacy code page.* Save it again as UTF-8"):
        load(commented.replace("cafe", word).encode(encoding))


def test_a_legacy_byte_in_a_note_is_not_taken_for_a_comment(load):
    with pytest.raises(BadInput, match="line 2: the byte 0xE9"):
        load(b'note = """\n# caf\xe9\n"""\n[[family]]\ntiles = "##"\nheight = 2')


def test_utf16_that_is_cut_short_is_refused(load):
    with pytest.raises(BadInput, match=r"UTF-16-LE, but cut short"):
        load(SAMPLE.encode("utf-16-le")[:-1])


def test_a_damaged_sample_gives_a_catalogue_or_a_message_with_its_file(load):
    rng = random.Random(1)
    refused = 0
    for _ in range(1000):
        data = bytearray(SAMPLE.encode(rng.choice(["utf-8", "utf-8", "utf-16"])))
        start = rng.randrange(len(data))
        data[start : start + rng.randint(0, 4)] = rng.choices(
            b"[]{}\"'=.,#-09ex \n\\\0\xe9", k=rng.randint(0, 2)
        )
        try:
            catalogue = load(bytes(data))
        except BadInput as refusal:
            assert "my.toml" in str(refusal) and str(refusal).isprintable(), data
            refused += 1
        else:
            assert catalogue.listings and catalogue.collections, data
    assert 100 < refused < 900
