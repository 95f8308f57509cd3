"""The append-only register of public ids."""

from collections.abc import Iterable
from pathlib import Path

from tilebook.errors import BadInput
from tilebook.family import Family
from tilebook.family.names.addresses import public_id
from tilebook.system.replacing import replace_file
from tilebook.system.resources import DATA
from tilebook.text.english import quoted
from tilebook.text.files import read_text

PUBLIC_REGISTER = DATA / "register.txt"


class Register:
    """The public ids, kept in a file of lines such as `T000004 ## 4 free any rectangle all`.

    Each line has the next id, then a family's key. Loading checks the ids but not the keys, which takes far
    longer. That is left to `families` and `append`.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._ids = _read_ids(path)

    def __len__(self) -> int:
        return len(self._ids)

    def id_of(self, family: Family) -> str | None:
        """The family's public id, or None if it has none.

        >>> load_register().id_of(Family.from_key("## 4 free any rectangle all"))
        'T000004'
        """
        return self._ids.get(family.key)

    def families(self) -> dict[str, Family]:
        """Each id's family. A key that was not written by `append` is refused."""
        families = {}
        for key, id in self._ids.items():
            family = _family_of(key)
            if family is None or family.key != key:
                raise BadInput(
                    f"{self.path}, {id}: {quoted(key)} is not a family's key from `tilebook register`."
                )
            families[id] = family
        return families

    def append(self, families: Iterable[Family]) -> list[str]:
        """Number the families that have no id, in the order given, save them and return the new ids."""
        # Ids that were added since this was loaded must not be given out again.
        self._ids = _read_ids(self.path)
        known = set(self.families().values())
        new = [family for family in dict.fromkeys(families) if family not in known]
        new_ids = {family.key: public_id(number) for number, family in enumerate(new, len(self) + 1)}
        if new_ids:
            lines = [*read_text(self.path).splitlines(), *(f"{id} {key}" for key, id in new_ids.items())]
            try:
                replace_file(self.path, ("\n".join(lines) + "\n").encode())
            except OSError as error:
                raise BadInput(f"{self.path} cannot be written: {error.strerror}.") from None
            self._ids |= new_ids
        return list(new_ids.values())


def load_register(path: Path | None = None) -> Register:
    """Read the register in a file. With no path, read Tilebook's own."""
    return Register(PUBLIC_REGISTER if path is None else path)


def _read_ids(path: Path) -> dict[str, str]:
    """The id of each key in the file. Raises BadInput if an id is out of order or a key is repeated."""
    ids: dict[str, str] = {}
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if not line.strip() or line.startswith("#"):
            continue
        given, _, key = line.partition(" ")
        expected = public_id(len(ids) + 1)
        if given != expected:
            raise BadInput(
                f"{path}, line {number}: {quoted(given)} should be {expected}, since ids run in order."
            )
        if key in ids:
            raise BadInput(f"{path}, line {number}: this family already has the id {ids[key]}.")
        ids[key] = given
    return ids


def _family_of(key: str) -> Family | None:
    try:
        return Family.from_key(key)
    except ValueError:
        return None
