"""Manifests and the parts of a bundle. Nothing here checks a proof."""

import hashlib
import json
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgpack

from .._errors import InputError
from .text import decode, read_bytes

FORMAT = 1
MANIFEST = "manifest.json"
SUFFIX = ".msgpack.gz"
PART_NAME = re.compile(
    r"levels/[0-9a-f]{16}|configurations|reducibility|rules|edge-charge(-unblocked)?"
    r"|(positive-charge|zero-charge|cartwheels)-[0-9]{1,2}|low-degree|degree-[78]|twin-x|triangle-777"
)
LARGEST_PART, MOST_VALUES, LONGEST_LIST = 1 << 27, 1 << 21, 1 << 19  # see docs/format.md

Facts = dict[str, str]


@dataclass(frozen=True)
class Manifest:
    theorem: str
    method: int
    parts: dict[str, str]
    summary: dict[str, Facts]


def split_name(entry: str) -> tuple[str, str]:
    """A summary gives a rule or a configuration as "text | name"."""
    text, _, name = entry.partition(" | ")
    return text, name


def _is_table(value: Any) -> bool:
    return isinstance(value, dict) and all(isinstance(entry, str) for entry in value.values())


def read_manifest(path: Path) -> Manifest:
    """`path` is a bundle or its manifest."""
    if path.is_dir():
        if not (path / MANIFEST).exists():
            raise InputError(f"{path}: not a bundle, or an unfinished one: it has no {MANIFEST}")
        path /= MANIFEST
    try:
        data = json.loads(decode(path, read_bytes(path)))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not a manifest: {error.msg}") from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict) or type(data.get("format")) is not int or "parts" not in data:
        raise InputError(f"{path}:1: not a fourcert manifest")
    if data["format"] != FORMAT:
        raise InputError(f"{path}:1: format version {data['format']} needs another fourcert")
    summary = data.get("summary")
    for key, good in [
        ("theorem", data.get("theorem") in ("classic", "flat")),
        ("method", type(data.get("method")) is int),
        ("parts", _is_table(data["parts"]) and all(map(PART_NAME.fullmatch, data["parts"]))),
        ("summary", isinstance(summary, dict) and all(map(_is_table, summary.values()))),
    ]:
        if not good:
            raise InputError(f"{path}:1: the manifest's {key!r} is missing or damaged")
    return Manifest(data["theorem"], data["method"], data["parts"], data["summary"])


def read_content(path: Path, digest: str) -> bytes:
    """The uncompressed content of a part's file."""
    stream = zlib.decompressobj(wbits=31)
    try:
        data = stream.decompress(read_bytes(path), LARGEST_PART)
    except zlib.error:
        data = b""
    if not stream.eof or stream.unused_data or hashlib.sha256(data).hexdigest() != digest:
        raise InputError(f"{path}: the part is damaged: it does not match its digest")
    return data


def unpack(data: bytes) -> Any:
    """Raise ValueError unless this is one msgpack value within the format's limits."""
    total = 0

    def counted(values: list[Any]) -> list[Any]:
        nonlocal total
        total += len(values)
        if total > MOST_VALUES:
            raise ValueError("too many values")
        return values

    if len(data) > LARGEST_PART:
        raise ValueError("too many bytes")
    return msgpack.unpackb(data, list_hook=counted, max_array_len=LONGEST_LIST, max_map_len=0)


class Bundle:
    def __init__(self, folder: Path) -> None:
        if folder.is_file():
            raise InputError(f"{folder}: this needs a bundle's folder, not a file")
        self.folder, self.manifest = folder, read_manifest(folder)

    def read(self, name: str) -> Any:
        if name not in self.manifest.parts:
            raise InputError(f"{self.folder}: the bundle has no part {name!r}")
        return unpack(read_content(self.folder / (name + SUFFIX), self.manifest.parts[name]))
