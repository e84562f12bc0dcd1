"""One side of a comparison: a bundle, a manifest, or a set of configurations or of rules."""

from pathlib import Path
from typing import NamedTuple

from .._errors import InputError
from .._model.configuration import Configuration
from .._model.rule import Rule
from .configurations import read_configurations
from .manifest import MANIFEST
from .proof import Proof, open_proof
from .rules import read_rules
from .statement import OwnWord
from .text import files_with, hint_below, read_bytes, read_lines

_OPENING = 1 << 12  # bytes that are looked at to tell a manifest from a set


class Sets(NamedTuple):
    """What `generate` takes. A folder can hold both kinds."""

    path: Path
    configurations: list[Configuration]
    rules: list[Rule]


Version = Proof | OwnWord | Sets


def read_version(path: Path) -> Version:
    if path.is_dir():
        return _read_folder(path)
    if _is_manifest(path):
        return OwnWord(path)
    if _holds_rules(path):
        return Sets(path, [], read_rules(path))
    return Sets(path, read_configurations(path), [])


def _read_folder(folder: Path) -> Proof | Sets:
    if (folder / MANIFEST).exists():
        with open_proof(folder) as proof:
            return proof
    found = Sets(
        folder,
        read_configurations(folder) if files_with(folder, ".conf") else [],
        read_rules(folder) if files_with(folder, ".rule") else [],
    )
    if not found.configurations and not found.rules:
        raise InputError(
            f"{folder}: not a bundle, or an unfinished one: it has no {MANIFEST}; "
            f"nor has it .conf or .rule files{hint_below(folder, '.conf', '.rule')}"
        )
    return found


def _is_manifest(path: Path) -> bool:
    if not path.is_file():  # a pipe can be read only once, so there is no looking ahead
        return True
    if path.suffix.lower() in (".json", ".conf", ".rule"):
        return path.suffix.lower() == ".json"
    marks_and_spaces = b"\xef\xbb\xbf\xfe\xff\0 \t\r\n"
    return read_bytes(path, _OPENING).lstrip(marks_and_spaces).startswith(b"{")


def _holds_rules(path: Path) -> bool:
    """Only the vertex lines of a rule have -1, for the boundary; and every rule has a boundary."""
    lines = read_lines(path)
    if lines[0].text.split()[:2] == ["fourcert", "rules"]:
        return True
    has_header = 4 in [line.count_integers() for line in lines[:2]]
    has_boundary = any("-1" in line.text.split() for line in lines[1:])
    return path.suffix.lower() == ".rule" or (has_header and has_boundary)
