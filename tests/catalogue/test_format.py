"""What a catalogue's files may say, and the message for each fault."""

import json

import pytest

from tilebook.catalogue import load_catalogue
from tilebook.errors import BadInput, TooLarge

DOMINOES = '[[family]]\ntiles = ["domino"]\n'
FIRST = DOMINOES + "height = 2\n"


@pytest.mark.parametrize(
    "line",
    [
        *['heights = "2-4"', 'heights = "2..4"', 'heights = "2 to 4"', 'heights = "2,3,4"', 'height = "2-4"'],
        *['heights = "4; 2-3"', "heights = [4, 2, 3, 3]", 'heights = ["2-3", 4]', 'heights = "２－４"'],
    ],
)
def test_heights_may_be_a_range_or_a_list(load, line):
    assert [listing.family.height for listing in load(DOMINOES + line).listings] == [2, 3, 4]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (DOMINOES + "hieght = 3", "The key 'hieght' is unknown. Did you mean 'height'"),
        (FIRST + "deep = true", "The key 'deep' is unknown"),
        (FIRST + "Height = 3", "given twice"),
        (FIRST + "heights = 3", "either 'height' or 'heights'"),
        (DOMINOES, "either 'height' or 'heights'"),
        (DOMINOES + "height = 0", "at least 1"),
        (DOMINOES + "height = -2", "must not be negative"),
        (DOMINOES + "height = 2.5", "not a whole number"),
        (DOMINOES + "height = true", "must be a number"),
        (DOMINOES + "height = 2026-01-02", "must be a number"),
        (DOMINOES + "heights = [[2, 4]]", "must be a number"),
        (DOMINOES + "heights = []", "empty"),
        (DOMINOES + 'heights = "2-"', "not a whole number"),
        (DOMINOES + 'heights = "4-2"', "run backwards"),
        (DOMINOES + 'heights = "8,100"', "ambiguous"),
        (DOMINOES + 'heights = "8 100"', "ambiguous"),
        (FIRST + 'rule = "tatmi"', "Did you mean 'tatami'"),
        (FIRST + 'rule = ["any", "tatami"]', "must be any, tatami or maximal"),
        (FIRST + 'counting = "incongruent"\nboard = "cylinder"', "defined only for free tiles"),
        (FIRST + 'terms_only = "maybe"', "true or false"),
        (FIRST + "title = 7", "text in quotes"),
        (FIRST + 'note = "\\frac"', "control character"),
        ("[[family]]\nheight = 2", "'tiles' is missing"),
        ("[[family]]\nheight = 2\ntiles = []", "a list of tiles"),
        ("[[family]]\nheight = 2\ntiles = [[1, 2]]", "a list of tiles"),
        ('[[family]]\nheight = 2\ntiles = ["domnio"]', "Did you mean 'domino'"),
        ('[[family]]\nheight = 2\ntiles = ["#.", "##"]', "the rows of one"),
    ],
)
def test_a_fault_is_told_with_its_file_and_entry(load, table, cause):
    with pytest.raises(BadInput, match=rf"my\.toml, \[\[family\]\] 2 \(line 4\): .*{cause}"):
        load(FIRST + table)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "lists no family"),
        ('titel = "x"\n' + FIRST, "Did you mean 'title'"),
        (FIRST + '[[familly]]\ntiles = "#"', "Did you mean 'family'"),
        ('collection = "../up"\n' + FIRST, "cannot name a collection"),
        ('family = "domino"', "must be a table"),
        (DOMINOES + "heights = 1-12", "line 3.*need quotes"),
        ("[[family]]\ntiles = [##]\nheight = 2", "not valid TOML"),
        ("[[family]]\ntiles = “domino”", "straight quotes"),
        (DOMINOES + "height\u00a0= 2", "no-break space"),
        (FIRST + "terms_only = True", "lower case"),
        (f"```toml\n{FIRST}```", "backticks"),
        pytest.param(DOMINOES + "height = " + "9" * 5000, "too long", id="long number"),
        pytest.param("title = " + "[" * 5000, "nested too deeply", id="deep list"),
        ("[[sweep]]\nheight = 2", "either 'subsets_of' or 'each_of'"),
        ('[[sweep]]\nheight = 2\npairs_of = "#"', "needs at least 2 different tiles"),
        ('[[sweep]]\nheight = 2\npairs_of = "#, ##"\neach_of = "#"', "either 'subsets_of'"),
        ('[[sweep]]\nheight = 2\neach_of = "#, ##"\nwith = "#"', "Give it once"),
        ('[[sweep]]\nheight = 2\neach_of = "#"\ntitle = "x"', "The key 'title' is unknown"),
    ],
)
def test_a_fault_of_the_file_is_told_with_its_name(load, text, cause):
    with pytest.raises(BadInput, match=rf"my\.toml.*{cause}"):
        load(text)


@pytest.mark.parametrize(
    "text",
    [
        DOMINOES + 'heights = "1-1000000"',
        DOMINOES + 'heights = "1-10^18"',
        '[[sweep]]\nsubsets_of = "hexominoes"\nheight = 2',
    ],
)
def test_too_many_families_are_refused_before_they_are_listed(load, text):
    with pytest.raises(TooLarge, match=r"my\.toml.*too many"):
        load(text)


def test_a_missing_file_and_an_empty_folder_are_told(tmp_path):
    with pytest.raises(BadInput, match=r"none\.toml cannot be read"):
        load_catalogue(tmp_path / "none.toml")
    with pytest.raises(BadInput, match=r"has no \.toml file"):
        load_catalogue(tmp_path)


def test_titles_and_notes_are_kept_as_typed(load):
    text = "<script>{{ 1 }} $x$ *a* \"b\" 'c' ../\n１\u00a0\\"
    (listing,) = load(f"{FIRST}title = {json.dumps(text)}\nnote = {json.dumps(text)}").listings
    assert (listing.title, listing.note) == (text, text)


def test_a_complete_set_lists_each_subset_with_its_companions(load):
    catalogue = load('[[sweep]]\nsubsets_of = "trominoes"\nwith = "#"\nheight = 3\nrule = "tatami"')
    assert [listing.family.key for listing in catalogue.listings] == [
        f"{tiles} 3 free tatami rectangle all" for tiles in ["#,###", "#,#./##", "#,###,#./##"]
    ]
    assert catalogue.collections[0].scope == (
        "Tatami tilings of an m x n board with each of the 3 sets of tiles chosen from the trominoes, "
        "together with monominoes, for m = 3.",
    )


@pytest.fixture
def folder(tmp_path):
    files = {
        "Pavés (2).TOML": FIRST + 'note = "One."',
        "all.toml": '[[sweep]]\neach_of = "#, ##"\nheight = 2',
        "big.toml": f'deep = true\n{DOMINOES}heights = [2, 30]\nnote = "Two."\nterms_only = true',
        "notes.txt": "Not a catalogue.",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def test_a_family_in_several_files_is_listed_once(folder):
    shared, swept, deep = load_catalogue(folder).listings
    assert (shared.collections, shared.in_complete_sets) == (("paves-2", "big"), ("all",))
    assert (shared.note, shared.terms_only) == ("One.\n\nTwo.", False)
    assert (swept.collections, swept.in_complete_sets) == ((), ("all",))
    assert (deep.family.height, deep.terms_only) == (30, True)


def test_deep_collections_are_selected_only_when_asked_for(folder):
    def names(**choice):
        return [collection.name for collection in load_catalogue(folder).select(**choice).collections]

    assert names() == ["paves-2", "all"]
    assert names(deep=True) == ["paves-2", "all", "big"]
    assert names(only=["BIG"]) == ["big"]
    with pytest.raises(BadInput, match="Did you mean 'paves-2'"):
        names(only=["paves"])


def test_two_files_cannot_define_one_collection(folder):
    (folder / "other.toml").write_text('collection = "All"\n' + FIRST)
    with pytest.raises(BadInput, match=r"all\.toml and .*other\.toml both define"):
        load_catalogue(folder)
