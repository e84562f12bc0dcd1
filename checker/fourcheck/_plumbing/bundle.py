"""Reading a bundle, none of which is trusted.

A digest pins a part's content for the whole run, so that every claim and every process sees the
same data. It proves nothing else.
"""

import hashlib
import io
import zlib
from pathlib import Path
from typing import Any

import msgpack

from .manifest import MOST_VALUES, PART_NAME, read_manifest
from .rejection import Rejected, about, integer, require, sequence

LARGEST_FILE = 2**27  # bytes, compressed or not
LONGEST_PART = 2**19  # entries
LONGEST_LIST = 2**13  # entries of a list inside a part
GZIP = 31  # zlib's number for that format


def unpack(data: Any) -> list[Any]:
    """Decode one list from msgpack, a binary JSON. The claims need only that equal bytes give equal
    values, for each value is checked where it is used. The rest of this is to refuse bytes left
    over, and lists so many or so long that a small file would fill the memory."""
    room = MOST_VALUES

    def count(values: list[Any]) -> list[Any]:
        nonlocal room
        room -= len(values)
        require(room >= 0, "above the limit on values")
        return values

    try:
        stream = msgpack.Unpacker(
            io.BytesIO(data),
            list_hook=count,  # called with each list that is decoded
            max_buffer_size=LARGEST_FILE,  # it raises on a longer string,
            max_array_len=LONGEST_LIST,  # on a longer list,
            max_map_len=0,  # and on any dictionary with an entry
        )
        # The outer list may be longer, so its length is read first, and then entry after entry.
        length = integer(stream.read_array_header(), range(LONGEST_PART + 1), "the length")
        values = count([stream.unpack() for _ in range(length)])
    except (ValueError, TypeError, msgpack.UnpackException):
        raise Rejected("not a msgpack list within the limits") from None
    bytes_decoded = stream.tell()
    require(bytes_decoded == len(data), "trailing data after the msgpack list")
    return values


class Bundle:
    def __init__(self, folder: Path, jobs: int = 1) -> None:
        self.folder = folder.resolve()
        self.jobs = jobs  # how many processes may check it
        self.theorem, self.digests = read_manifest(self.read_file("manifest.json"))

    def read_file(self, name: str) -> bytes:
        path = self.folder / name
        require(path.is_file() and path.resolve() == path, "not a plain file in the bundle")
        require(path.stat().st_size <= LARGEST_FILE, "above the limit on size")
        return path.read_bytes()

    def read(self, name: Any, length: int | None = None) -> list[Any]:
        """The content of a part, which is always a list."""
        with about(f"part {name!r:.60}"):
            require(type(name) is str and PART_NAME.fullmatch(name), "not a part name")
            require(name in self.digests, "missing from the manifest")
            stream = zlib.decompressobj(wbits=GZIP)
            try:
                data = stream.decompress(self.read_file(f"{name}.msgpack.gz"), LARGEST_FILE)
            except (OSError, zlib.error) as error:
                raise Rejected(f"unreadable ({error})") from None
            require(stream.eof, "truncated, or above the limit on size")
            require(not stream.unused_data, "trailing data after the gzip stream")
            require(hashlib.sha256(data).hexdigest() == self.digests[name], "wrong digest")
            return sequence(unpack(data), "the content", length)
