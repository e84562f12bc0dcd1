import random
from itertools import combinations

import pytest
from helpers.shapes import from_rotations
from helpers.support import DATA, DIAMOND, fourcert

import fourcert as api
from fourcert._certify.claims import check_usable
from fourcert._discharging.prover import Discharging, Prover
from fourcert._discovery import counterexamples, pool, rounds
from fourcert._model.cartwheel import Cartwheel
from fourcert._model.configuration import canonical_set, make_configuration
from fourcert._model.shape import Invalid, fans, third_corners
from fourcert._read.configurations import read_configurations
from fourcert._read.rules import read_rules
from fourcert._workers import Workers


class Stop(Exception):
    pass


def run_until(out, steps, **options):
    """The lines of progress of that many steps."""
    lines = []

    def progress(step, done, total):
        lines.extend([step] * step.startswith("round"))
        if len(lines) == steps:
            raise Stop

    with pytest.raises(Stop):
        api.discover(out, progress=progress, **options)
    return lines


def saved(out):
    return {
        path.name: path.read_bytes() for path in out.with_name(out.name + ".unfinished").iterdir()
    }


@pytest.mark.slow
def test_an_interrupted_run_goes_on_as_if_it_had_not_been(tmp_path):
    whole = run_until(tmp_path / "a", 5, jobs=1)
    pieces = run_until(tmp_path / "b", 3, jobs=2)
    (tmp_path / "b.unfinished" / "step-3").write_bytes(b"damaged")
    pieces[2:] = run_until(tmp_path / "b", 1, jobs=3) + run_until(tmp_path / "b", 2, jobs=2)
    assert pieces == whole
    assert saved(tmp_path / "a") == saved(tmp_path / "b")


def test_other_work_is_not_lost(tmp_path):
    run_until(tmp_path / "a", 1)
    before = saved(tmp_path / "a")
    run = fourcert("discover", tmp_path / "a", "--theorem", "classic")
    assert (run.code, "unfinished discovery with other options" in run.err) == (2, True)
    assert saved(tmp_path / "a") == before
    (tmp_path / "notes").write_text("mine")
    assert fourcert("discover", tmp_path / "notes").code == 2
    assert (tmp_path / "notes").read_text() == "mine"


def test_an_irreducible_start(tmp_path):
    run = fourcert("discover", tmp_path / "a", "--start", DATA / "toy-configurations.txt")
    assert (run.code, "is not D-reducible" in run.out, list(tmp_path.iterdir())) == (1, True, [])


@pytest.mark.slow
def test_a_start_is_completed(tmp_path):
    given = [z for z in read_configurations(None) if z.ring <= 13 or len(z.rotations) > 10][::-1]
    missing = [z for z in read_configurations(None) if z.ring == 14 and len(z.rotations) == 10]
    given += missing[10:]
    (tmp_path / "start").write_text(
        "fourcert configurations 1\n" + "\n".join(z.text for z in given)
    )
    options = "--start", tmp_path / "start", "--theorem", "classic", "--rounds", 0
    assert fourcert("discover", tmp_path / "set", *options).code == 0
    found = read_configurations(tmp_path / "set")
    assert set(given) < set(found)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["set", "start"]
    prover = Prover(Discharging(read_rules(None)), found)
    wheels = [wheel for degree in range(5, 13) for wheel in prover.wheels(degree, 1)]
    assert not any(prover.wheel_tree(wheel, 1).found for wheel in wheels)


@pytest.mark.parametrize("start", [False, True], ids=["from nothing", "from a start"])
def test_the_result_holds_and_has_nothing_to_spare(monkeypatch, start):
    """On a part of the problem that is small enough: the wheels of degree 11 and more."""
    real = Prover.wheels
    monkeypatch.setattr(Prover, "wheels", lambda self, d, least: real(self, d, least) * (d >= 11))
    discharging = Discharging(read_rules(None))
    discovery = rounds.Discovery(discharging, False, 2, Workers())
    discovery.begin(read_configurations(None)[:300] * start)
    while not discovery.at.done:
        discovery.advance()
    found = discovery.configurations(discovery.at.best)

    def holds(chosen):
        prover = Prover(discharging, chosen)
        if DIAMOND not in chosen or counterexamples.unblocked_combinations(prover):
            return False
        return not any(prover.wheel_tree(w, 1).found for d in (11, 12) for w in prover.wheels(d, 1))

    check_usable(found, [])
    assert holds(found)
    assert len(found) < 100
    for z in found[::8]:
        assert not holds([other for other in found if other != z])


def subsets_without_obstacles(shape):
    """By trying every set of vertices."""
    degrees = [int(text) for text in shape.degrees]
    around = fans(third_corners(shape.faces), len(degrees))
    usable = [v for v, degree in enumerate(degrees) if degree < 9]
    for chosen in (c for size in range(4, len(usable) + 1) for c in combinations(usable, size)):
        rows = [[chosen.index(w) if w in chosen else None for w in around[v]] for v in chosen]
        rows = [row + [None] * (degrees[v] - len(row)) for v, row in zip(chosen, rows, strict=True)]
        if max(row.count(None) for row in rows) > 3:
            continue
        inner = [
            {v, *row} - {None} if len(row) == 5 and row.count(None) == 3 else v
            for v, row in enumerate(rows)
        ]
        if any(a == b for a, b in combinations(inner, 2)):  # a hanging pair
            continue
        try:
            z = make_configuration(*from_rotations(rows), "")
        except (Invalid, TypeError):
            continue
        if any(len(z.layers(v)) <= 3 for v in range(z.ring, z.ring + len(rows))):
            yield z


@pytest.mark.parametrize(
    "record", [["5656566", "5 6 5 9 6 5 5 9 9 6 9"], ["565676", "6 5 5 6 9 9 5 6 9 5 6"]]
)
def test_the_candidates_are_all_subsets_without_obstacles(record):
    shape = Cartwheel.of_record(record).shape()
    keys = pool.candidates(pool.SCOPES[3], counterexamples._of_shape("", shape))
    expected = canonical_set(list(subsets_without_obstacles(shape)))
    assert canonical_set([*map(pool.from_key, keys)]) == expected
    assert len(keys) == len(expected) > 10


@pytest.mark.parametrize("seed", range(5))
def test_the_local_search_finds_the_cheapest_cover_of_a_small_problem(seed):
    draw, small = random.Random(seed), pool.Pool(Workers(1))
    columns = [small.column(bytes([draw.randrange(10, 18), 255, n])) for n in range(12)]
    rows = [draw.sample(columns, draw.randint(2, 4)) for _ in range(25)]
    for row in rows:
        small._add_row(None, 0, row)
    small.trust(columns)

    def cost(chosen):
        covers = all(set(row) & set(chosen) for row in rows)
        return sum(small.costs[column] for column in chosen) if covers else float("inf")

    best = min(cost(c) for size in range(13) for c in combinations(columns, size))
    assert cost(small.cover([], 3000, seed)) == best


def test_mirrored_lists():
    entry = Cartwheel.of_record(["5566578", "5 6 7 8 56 57 58 67 68 78 567 568 578 678"])
    [image] = counterexamples._mirrored(entry.wheel, [entry])
    assert image.wheel == "5587566"
    assert counterexamples._mirrored(image.wheel, [image]) == [entry]
    cycle = image.record()[1].split()[::-1] * 2
    assert " ".join(entry.record()[1].split()[1:-1]) in " ".join(cycle)
