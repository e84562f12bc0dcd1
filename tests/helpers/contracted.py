"""A small bundle with a contract, made by the plain definitions and without the generator."""

from functools import cache

from helpers import plain
from helpers.shapes import strip
from helpers.support import bundle_of, edit_manifest, write_part

# The diamond 5-6-6-5 is not D-reducible; 5-5-6-5 is.
BERNHART, REDUCIBLE = "5665", "5565"
CONTRACT = [[0, 10], [2, 9], [4, 9], [6, 10]]


@cache
def table_of(degrees):
    return plain.table(*strip(degrees))


def bundle_with(folder, degrees=BERNHART, contract=CONTRACT):
    folder.mkdir(exist_ok=True)
    ring, rows = strip(degrees)
    bundle_of(
        folder,
        configurations=[[3, [[0, 1, 2]]], [4, [[0, 1, 2, 3]]], [ring, rows]],
        reducibility=["levels/3", "levels/4", "levels/z"],
        contracts=[[], [], contract],
    )
    for degree in 3, 4:
        write_part(folder, f"levels/{degree}", [[degree], plain.table(degree, [range(degree)])])
    write_part(folder, "levels/z", [list(range(ring, ring + len(rows))), table_of(degrees)])
    with edit_manifest(folder) as manifest:
        manifest["theorem"] = "contracts"
    return folder
