"""Reading a bundle, none of which is trusted.

A digest pins a part's content for the whole run, so that every claim and every worker
sees the same data. It proves nothing else.
"""

import hashlib
import io
import json
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import msgpack

FORMAT = 1
LARGEST_FILE = 1 << 27  # bytes, compressed or not
MOST_VALUES = 1 << 21  # in all lists of one part, or of one packed tree
LONGEST_PART, LONGEST_LIST = 1 << 19, 1 << 13  # entries of a part, and of a list inside it


class Rejected(Exception):
    """The bundle does not prove what it should."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


@contextmanager
def about(item: str) -> Iterator[None]:
    """Name the item in any rejection from the block."""
    try:
        yield
    except Rejected as rejection:
        raise Rejected(f"{item}: {rejection}") from None
    except RecursionError:
        raise Rejected(f"{item}: above the limit on depth") from None


def integer(value: Any, allowed: range, what: str) -> int:
    """Python would take -1 or True as an index; this does not."""
    if type(value) is not int or value not in allowed:
        raise Rejected(f"{what} is {value!r:.40}, not in {allowed.start}..{allowed.stop - 1}")
    return value


def sequence(value: Any, what: str, length: int | None = None) -> list[Any]:
    require(type(value) is list, f"{what} is not a list")
    require(length in (None, len(value)), f"{what} has {len(value)} entries, not {length}")
    return list(value)


def unpack(data: Any) -> list[Any]:
    """Decode exactly one msgpack list."""
    room = MOST_VALUES

    def count(values: list[Any]) -> list[Any]:
        nonlocal room
        room -= len(values)
        require(room >= 0, "above the limit on values")
        return values

    try:
        limits = {"list_hook": count, "max_array_len": LONGEST_LIST, "max_map_len": 0}
        stream = msgpack.Unpacker(io.BytesIO(data), max_buffer_size=LARGEST_FILE, **limits)
        length = integer(stream.read_array_header(), range(LONGEST_PART + 1), "the length")
        values = count([stream.unpack() for _ in range(length)])
    except (ValueError, TypeError, msgpack.UnpackException):
        raise Rejected("not a msgpack list within the limits") from None
    require(stream.tell() == len(data), "trailing data after the msgpack list")
    return values


class Bundle:
    def __init__(self, folder: Path, jobs: int = 1) -> None:
        self.folder, self.jobs = folder.resolve(), jobs
        text = self.read_file("manifest.json")
        values = sum(map(text.count, b",[{"))
        require(values < MOST_VALUES, "the manifest is above the limit on values")
        try:
            manifest = json.loads(text)
        except (ValueError, RecursionError):
            raise Rejected("the manifest is not JSON") from None
        require(type(manifest) is dict, "the manifest is not an object")
        integer(manifest.get("format"), range(1, FORMAT + 1), "the format version")
        require(type(manifest.get("parts")) is dict, "the manifest lists no parts")
        self.theorem = str(manifest.get("theorem"))
        self.digests: dict[str, str] = manifest["parts"]

    def read_file(self, name: str) -> bytes:
        path = self.folder / name
        require(path.is_file() and path.resolve() == path, "not a plain file in the bundle")
        require(path.stat().st_size <= LARGEST_FILE, "above the limit on size")
        return path.read_bytes()

    def read(self, name: Any, length: int | None = None) -> list[Any]:
        """The content of a part, which is always a list."""
        with about(f"part {name!r:.60}"):
            plain = type(name) is str and re.fullmatch(r"(levels/)?[a-z0-9-]+", name)
            require(plain, "not a part name")
            require(name in self.digests, "missing from the manifest")
            stream = zlib.decompressobj(wbits=31)
            try:
                data = stream.decompress(self.read_file(f"{name}.msgpack.gz"), LARGEST_FILE)
            except (OSError, zlib.error) as error:
                raise Rejected(f"unreadable ({error})") from None
            require(stream.eof, "truncated, or above the limit on size")
            require(not stream.unused_data, "trailing data after the gzip stream")
            require(hashlib.sha256(data).hexdigest() == self.digests[name], "wrong digest")
            return sequence(unpack(data), "the content", length)
