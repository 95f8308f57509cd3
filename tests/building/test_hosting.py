"""The default build fits GitHub Pages, and a build that does not says so."""

import tilebook
from tilebook.building import output


def test_the_default_database(public_database):
    assert public_database.path.stat().st_size < 95 * 2**20
    _, [(status, entries)] = public_database.query("SELECT status, count(*) FROM entry GROUP BY status")
    assert status == "proved" and entries >= 3200


def test_a_build_that_is_too_large_says_so(out, catalogue, monkeypatch, warnings):
    tilebook.build(out, catalog=catalogue("2-3"), jobs=1)
    assert warnings() == []
    monkeypatch.setattr(output, "LARGEST_FILE", (out / "tilebook.sqlite").stat().st_size - 1)
    tilebook.generate(out, catalog=catalogue("2-3"), jobs=1)
    assert len(warnings()) == 1 and "tilebook.sqlite has" in warnings()[0]
    monkeypatch.setattr(output, "LARGEST_FILE", 10**8)
    monkeypatch.setattr(output, "LARGEST_SITE", 10**6)
    tilebook.site(out, jobs=1)
    tilebook.build(out, catalog=catalogue("2-3"), jobs=1)
    assert ["no site over 1 MB" in message for message in warnings()] == [False, True, True]


def test_the_limits_themselves(tmp_path, warnings):
    for name, size in [("fits", 10**8), ("large", 10**8 + 1), *((str(n), 10**8) for n in range(8))]:
        with (tmp_path / name).open("wb") as file:
            file.truncate(size)
    output.warn_if_too_large(tmp_path)
    assert [message.split(" has ")[1].split(". ")[0] for message in warnings()] == [
        "101 MB, and GitHub Pages takes no file over 100 MB",
        "1,001 MB, and GitHub Pages takes no site over 1,000 MB",
    ]
