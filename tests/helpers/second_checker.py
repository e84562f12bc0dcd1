"""A slow, plain checker, written from docs/format.md alone: the oracle for fuzzing fourcheck.

A set of degrees is a set of integers, in which 13 stands for all degrees from 13 up.
"""

import re
from functools import cache, cached_property
from itertools import combinations, pairwise, product

import msgpack


class Wrong(Exception):
    """The data does not prove the claim."""


def need(condition, reason):
    if not condition:
        raise Wrong(reason)


def integer(value, low, high):
    need(type(value) is int and low <= value <= high, f"not an integer from {low} to {high}")
    return value


def items(value, length=None):
    need(type(value) in (list, tuple), "not a list")
    need(length in (None, len(value)), f"not a list of {length}")
    return value


def index(value, sequence):
    return integer(value, 0, len(sequence) - 1)


ANY = frozenset(range(5, 14))


def degrees(text):
    need(type(text) is str and text and re.fullmatch("5?6?7?8?9?", text), "not a set of degrees")
    return {int(digit) for digit in text} | ({10, 11, 12, 13} if "9" in text else set())


def unpack(packed):
    need(type(packed) is bytes, "not a packed tree")
    try:
        return msgpack.unpackb(packed)
    except (ValueError, TypeError, msgpack.UnpackException) as error:
        raise Wrong("not one msgpack value") from error


def turns(sequence):
    return [sequence[i:] + sequence[:i] for i in range(len(sequence))]


def around(sequence):
    return list(zip(sequence, sequence[1:] + sequence[:1], strict=True))


class Patch:
    """Never changed once made. None stands for an impossible patch."""

    def __init__(self, sets, faces):
        self.sets = sets
        self.faces, self.third = set(), {}
        for a, b, c in faces:
            self.faces.add(min((a, b, c), (b, c, a), (c, a, b)))
            self.third[a, b], self.third[b, c], self.third[c, a] = c, a, b

    def neighbors(self, v):
        return {w for face in self.faces if v in face for w in face} - {v}

    def edge(self, a, b):
        a, b = index(a, self.sets), index(b, self.sets)
        need((a, b) in self.third or (b, a) in self.third, "not an edge")
        return a, b

    def walk(self, v, u, sign=1):
        """The neighbors of v from u on: clockwise, or the other way if the sign is -1."""
        found = [u]
        while True:
            w = self.third.get((v, found[-1]) if sign == 1 else (found[-1], v))
            if w is None or w == u:
                return found
            found.append(w)

    def closed(self, v, u):
        return self.third.get((v, self.walk(v, u)[-1])) == u

    def cut(self, v, allowed):
        sets = [s & allowed if w == v else s for w, s in enumerate(self.sets)]
        need(sets[v], "an empty side of a split")
        return Patch(sets, self.faces)

    @cached_property
    def route(self):
        """Faces in an order in which each has an edge of an earlier one, or the edge 0-1."""
        darts, route = [(0, 1), (1, 0)], []
        for a, b in darts:
            if (a, b) in self.third:
                c = self.third[a, b]
                route.append((a, b, c))
                darts += [dart for dart in [(c, b), (a, c)] if dart not in darts]
        return route

    @cached_property
    def is_pattern(self):
        reached = {0, 1}.union(*self.route)
        return reached == set(range(len(self.sets))) and self.faces == Patch([], self.route).faces

    def holds(self, patch, a, b):
        image = {0: a, 1: b}
        for x, y, z in self.route:
            w = patch.third.get((image[x], image[y]))
            if w is None or image.setdefault(z, w) != w:
                return False
        return self.is_pattern and all(patch.sets[w] <= self.sets[v] for v, w in image.items())

    def places(self, c, u, d):
        """The vertices at each place."""
        found = {}
        for sign in (1, -1):
            for i, v in enumerate(self.walk(c, u, sign)):
                for way in (1, -1):
                    for j, w in enumerate([v, *self.walk(v, c, way)[1:]]):
                        found.setdefault((sign * i % d, way * j), set()).add(w)
        return found


def settle(sets, faces, merges=()):
    """Do the given merges, then all that the faces force."""
    sets, merges = list(sets), list(merges)
    while True:
        for pair in merges:
            small, large = sorted(pair)
            sets[small] = sets[small] & sets[large]
            faces = {
                tuple(small if v == large else v for v in f) if large in f else f for f in faces
            }
        if not all(sets) or any(len(set(face)) < 3 for face in faces):
            return None
        third = {}
        clashes = (
            (third[a, b], c)
            for x, y, z in faces
            for a, b, c in [(x, y, z), (y, z, x), (z, x, y)]
            if third.setdefault((a, b), c) != c
        )
        merges = [next(clashes, None)]
        if merges == [None]:
            return Patch(sets, faces)


def glue(patch, pattern, a, b):
    n = len(patch.sets)
    faces = patch.faces | {tuple(n + v for v in face) for face in pattern.faces}
    return settle(patch.sets + pattern.sets, faces, [(a, n), (b, n + 1)])


def read_patch(sets, faces):
    patch = Patch(sets, [[index(v, sets) for v in items(face, 3)] for face in items(faces)])
    need(all(len(set(face)) == 3 for face in faces), "a face has a vertex twice")
    need(len(patch.third) == 3 * len(faces), "two faces on one dart")
    return patch


def distances(start, neighbors):
    found, queue = {start: 0}, [start]
    for v in queue:
        for w in neighbors[v] - found.keys():
            found[w] = found[v] + 1
            queue.append(w)
    return found


def check_disc(patch):
    for v in range(len(patch.sets)):
        near = patch.neighbors(v)
        need(any(set(patch.walk(v, u)) == near for u in near), "not one fan")
    touching = {f: {g for g in patch.faces if len(set(f) & set(g)) > 1} for f in patch.faces}
    need(len(distances(min(patch.faces), touching)) == len(patch.faces), "not connected")
    edges = {frozenset(dart) for dart in patch.third}
    need(len(patch.sets) - len(edges) + len(patch.faces) == 1, "not a disc")


class Configuration:
    def __init__(self, entry):
        ring, rotations = items(entry, 2)
        self.ring = integer(ring, 3, 18)
        vertices = range(ring + len(items(rotations)))
        self.z = z = {
            ring + i: [index(v, vertices) for v in items(r)] for i, r in enumerate(rotations)
        }
        need(z and all(len(r) == len(set(r)) >= 3 for r in z.values()), "not a rotation")
        faces = {min(turns((v, a, b))) for v in z for a, b in around(z[v])}
        self.patch = read_patch([None for _ in vertices], list(faces))
        check_disc(self.patch)
        third = self.patch.third
        border = {(a, b) for a, b in third if (b, a) not in third}
        need(border == set(around(list(range(ring)))), "the border is not the ring")
        outer = {v: sorted(set(z[v]) - z.keys()) for v in z}
        cuts = [v for v in z if sum(a in z and b not in z for a, b in around(z[v])) > 1]
        need(len(cuts) <= 1 and all(len(outer[v]) == 2 for v in cuts), "bad cut-vertices")
        sides = [[w] for w in outer[cuts[0]]] if cuts else [[]]
        self.views = [[self.view(m, extra) for extra in sides] for m in (0, 1)]
        near = {v: z.keys() & z[v] for v in z}
        for v in z:
            far = distances(v, near)
            need(
                len(far) == len(z) and max(far.values()) <= (2 if len(z[v]) > 8 else 4), "too wide"
            )
            paths = [[v]]
            for step in range(1, 5):
                paths = [[*p, w] for p in paths for w in near[p[-1]] if far[w] == step]
            good = {p[-1] for p in paths if self.roomy(p) and self.roomy(p[::-1])}
            need(good == {p[-1] for p in paths}, "no good path of length 4")
        need(sum(len(r) > 8 for r in z.values()) <= 1, "two degrees above 8")

    def roomy(self, path):
        """Whether an inner vertex has two neighbors between the path's edges, going clockwise."""
        third = self.patch.third
        return any(
            after not in (third[v, before], third[v, third[v, before]])
            for before, v, after in zip(path, path[1:], path[2:], strict=False)
        )

    def view(self, mirrored, extra):
        kept = list(dict.fromkeys([self.ring, self.z[self.ring][0], *self.z, *extra]))
        sets = [{len(self.z[v])} if v in self.z else ANY for v in kept]
        faces = [[kept.index(v) for v in f] for f in self.patch.faces if set(f) <= set(kept)]
        return Patch(sets, [f[::-1] for f in faces] if mirrored else faces)

    def extends(self, colors):
        v = len(colors)
        if v not in self.z:
            return True
        free = {0, 1, 2, 3} - {colors[w] for w in self.z[v] if w < v}
        return any(self.extends([*colors, color]) for color in free)

    def by_code(self):
        colorings = [[0, 1]]
        for _ in range(self.ring - 2):
            colorings = [[*c, color] for c in colorings for color in range(4) if color != c[-1]]
        return {code([a ^ b for a, b in around(c)]): c for c in colorings if c[-1] != 0}

    def modulo(self, contract, colors):
        v = len(colors)
        if v not in self.z:
            return True
        return any(
            self.modulo(contract, [*colors, color])
            for color in range(4)
            if all((colors[w] == color) == ({v, w} in contract) for w in self.z[v] if w < v)
        )

    def read_contract(self, entry):
        contract = [{integer(v, 0, 63) for v in items(edge, 2)} for edge in items(entry)]
        need(len(contract) <= 4 and all(contract.count(e) == 1 for e in contract), "too many edges")
        need(all(any({v, w} == e for v in self.z for w in self.z[v]) for e in contract), "no edge")
        need(all(sum(e <= set(f) for e in contract) <= 1 for f in self.patch.faces), "not sparse")
        ends = set().union(*contract)
        rows = [set(row) for row in self.z.values()]
        triad = any(len(ends & row) > 2 and (len(row) != 5 or ends - row) for row in rows)
        need(len(contract) < 4 or triad, "no triad")
        near = {v: self.z.keys() & self.z[v] for v in self.z}
        need(not contract or any(max(distances(v, near).values()) <= 2 for v in near), "too wide")
        return contract

    def levels(self, highest=63):
        """The level of each coloring in the order of the codes, or None if it has none."""
        by_code = self.by_code()
        level = {k: 0 for k, colors in by_code.items() if self.extends(colors)}
        changes = {
            k: kempe([a ^ b for a, b in around(c)]) for k, c in by_code.items() if k not in level
        }
        for i in range(1, highest + 1):
            low = set(level)
            for k in changes.keys() - low:
                if any(all(reached & low for reached in color) for color in changes[k]):
                    level[k] = i
            if len(level) == len(low):
                break
        return [level.get(k) for k in sorted(by_code)]


def code(edges):
    plus, minus = {1, 2, 3} - {edges[-1]}
    digit = {edges[-1]: 0, plus: 1, minus: -1}
    return abs(sum(digit[color] * 3**i for i, color in enumerate(edges[:-2])))


def matchings(points):
    if not points:
        yield []
    for k in range(1, len(points), 2):
        for inside, outside in product(matchings(points[1:k]), matchings(points[k + 1 :])):
            yield [(points[0], points[k]), *inside, *outside]


def kempe(edges):
    """For each color, and each matching of the other edges, the codes that exchanges reach."""
    found = {1: [], 2: [], 3: []}
    for t, reached in found.items():
        for matching in matchings([i for i, color in enumerate(edges) if color != t]):
            changed = [edges]
            for pair in matching:
                changed += [[c ^ t if i in pair else c for i, c in enumerate(e)] for e in changed]
            reached.append({code(e) for e in changed})
    return list(found.values())


def read_rule(entry):
    charge, ranges, faces = items(entry, 3)
    sets = []
    for pair in items(ranges):
        low, high = items(pair, 2)
        sets.append(
            set(range(integer(low, 5, 9), 14 if high is None else integer(high, low, 8) + 1))
        )
    rule = read_patch(sets, faces)
    need(rule.is_pattern and 13 not in sets[0], "not a pattern with a bounded sender")
    if faces:
        check_disc(rule)
        near = {v: rule.neighbors(v) for v in range(len(sets))}
        for v, ws in near.items():
            fits = sets[v] == {len(ws)} if rule.closed(v, min(ws)) else min(sets[v]) > len(ws)
            need(fits, "a range does not fit the number of neighbors")
        for v in (0, 1):
            seen = near[v].union({v}, *(near[w] for w in near[v] if 13 not in sets[w]))
            need(seen == set(near), "a vertex is too far")
    return integer(charge, 1, 8), rule


def cartwheel(wheel):
    d = len(wheel)
    sets = [{d}] + [degrees(digit) for digit in wheel]
    faces = [(0, a, b) for a, b in around(list(range(1, d + 1)))]
    for v, digit in enumerate(wheel, 1):
        if digit != "9":
            patch = Patch(sets, [face for face in faces if v in face])
            fan = patch.walk(v, patch.walk(v, 0, -1)[-1])
            new = range(len(sets), len(sets) + int(digit) - len(fan))
            sets = sets + [ANY] * len(new)
            faces += [(v, a, b) for a, b in pairwise([fan[-1], *new, fan[0]])]
    return Patch(sets, faces)


def sets_at(places, sets):
    return {place: [sets[v] for v in vertices] for place, vertices in places.items()}


def may_lie(pattern, patch, s, d):
    """Both are given as their sets at each place."""
    return all(
        mine & theirs
        for (i, j), sets in pattern.items()
        for theirs in patch.get(((i + s) % d, j), [])
        for mine in sets
    )


def cases(claim, wheel):
    d = len(wheel)
    sevens, eights = ([v for v, c in enumerate(wheel, 1) if c == digit] for digit in "78")
    gaps = {(a, b): (b - a) % d for a, b in around(sevens)}
    if claim == "triangle-777":
        return [pair for pair in gaps if gaps[pair] == 1]
    if eights or len(sevens) == 1:
        return [(v,) for v in eights or sevens]
    if claim == "degree-8":
        return [pair for pair in gaps if gaps[pair] == min(gaps.values())]
    return list(combinations(sevens, 2))


TRIANGLE = Patch([{7}, {7}, {7}], [(0, 1, 2)])
X = Patch(
    [{int(digit)} for digit in "85555755755855855"],
    [(0, a, b) for a, b in around(list(range(1, 9)))]
    + [(1, 8, 11), (1, 11, 12), (1, 12, 2), (8, 9, 10), (8, 10, 11)]
    + [(4, 3, 13), (4, 13, 14), (4, 14, 5), (5, 14, 15), (5, 15, 16)],
)


class SecondChecker:
    """A claim is checked on the assumption that the earlier claims hold."""

    def __init__(self, read):
        self.read = lambda name, length=None: items(read(name), length)
        self.senders = cache(self.senders)

    def check(self, claim):
        if claim in ("positive-charge", "zero-charge"):
            self.check_charge(claim)
        elif claim in ("degree-8", "triangle-777", "degree-7"):
            self.check_gluing(claim)
        else:
            getattr(self, "check_" + claim.replace("-", "_"))()

    @cached_property
    def configurations(self):
        return [Configuration(entry) for entry in self.read("configurations")]

    @cached_property
    def rules(self):
        return [read_rule(entry) for entry in self.read("rules")]

    @cached_property
    def combinations(self):
        found = []
        for entry in self.read("edge-charge"):
            rules, sets, faces, extensions = items(entry, 4)
            rules = [index(r, self.rules) for r in items(rules)]
            pattern = read_patch([degrees(text) for text in items(sets)], faces)
            need(pattern.is_pattern and rules == sorted(set(rules)), "not a combination")
            found.append((rules, sum(self.rules[r][0] for r in rules), pattern, extensions))
        return found

    @cached_property
    def unblocked(self):
        trees = self.read("edge-charge-unblocked", len(self.combinations))
        return [c[1:3] for c, tree in zip(self.combinations, trees, strict=True) if tree is None]

    @cached_property
    def lists(self):
        found = {7: [], 8: []}
        for d, entries in found.items():
            for entry in self.read(f"cartwheels-{d}"):
                wheel, outer = items(entry, 2)
                need(type(wheel) is str and re.fullmatch("[5-9]" * d, wheel), "not a wheel")
                need(max(wheel) >= "7" and type(outer) is str, "not an entry")
                patch = cartwheel(wheel)
                texts = items(outer.split(" ") if outer else [], len(patch.sets) - d - 1)
                sets = patch.sets[: d + 1] + [degrees(text) for text in texts]
                entries.append((wheel, Patch(sets, patch.faces)))
        return found

    def tree(self, patch, tree, own=None, views=True):
        """`own(patch, tree)` checks a step of the claim's own, and says whether it is right."""
        step = items(tree)[0] if tree else need(False, "an empty tree")
        if patch is None or step == "impossible":
            need(patch is None and list(tree) == ["impossible"], "wrong about being impossible")
        elif step == "split":
            _, v, text, inside, outside = items(tree, 5)
            rest = patch.sets[index(v, patch.sets)] - degrees(text)
            self.tree(patch.cut(v, degrees(text)), inside, own, views)
            self.tree(patch.cut(v, rest), outside, own, views)
        elif step == "close":
            _, v, u, rest = items(tree, 4)
            patch.edge(v, u)
            d, fan = min(patch.sets[v]), [u]
            while len(fan) < d:
                need((v, fan[-1]) in patch.third, "the fan is too short")
                fan.append(patch.third[v, fan[-1]])
            if len(set(fan)) < d:
                self.tree(None, rest)
            else:
                need(patch.sets[v] == {d}, "the degree is not known")
                self.tree(settle(patch.sets, patch.faces | {(v, fan[-1], u)}), rest, own, views)
        elif step == "configuration" and views:
            _, number, mirrored, side, a, b = items(tree, 6)
            conf = self.configurations[index(number, self.configurations)]
            view = conf.views[integer(mirrored, 0, 1)][index(side, conf.views[0])]
            need(view.holds(patch, *patch.edge(a, b)), "the configuration does not hold")
        else:
            need(own and own(patch, tree), f"a wrong step {step!r}")

    def check_configurations(self):
        need(self.configurations, "no configurations")

    def has(self, ring, sizes):
        return any(
            c.ring == ring and [len(r) for r in c.z.values()] == sizes for c in self.configurations
        )

    def tables(self):
        need(self.has(3, [3]) and self.has(4, [4]), "no vertex of degree 3, or of degree 4")
        names = self.read("reducibility", len(self.configurations))
        for conf, name in zip(self.configurations, names, strict=True):
            need(type(name) is str and re.fullmatch("levels/[a-z0-9-]+", name), "not a name")
            order, table = self.read(name, 2)
            need(sorted(integer(v, 0, 63) for v in items(order)) == list(conf.z), "not an order")
            need(type(table) is bytes, "not a table")
            yield conf, table

    def check_reducibility(self):
        for conf, table in self.tables():
            need(list(table) == conf.levels(), "wrong levels")

    def check_contracts(self):
        entries = self.read("contracts", len(self.configurations))
        for (conf, table), entry in zip(self.tables(), entries, strict=True):
            contract, levels = conf.read_contract(entry), conf.levels(252)
            need(list(table) == [255 if i is None else i for i in levels], "wrong levels")
            for (_, colors), level in zip(sorted(conf.by_code().items()), levels, strict=True):
                need(level is not None or (contract and not conf.modulo(contract, colors)), "stuck")

    def check_rules(self):
        integer(len(self.rules), 1, 256)

    def check_edge_charge(self):
        need(self.combinations, "no combinations")
        rules, _, first, _ = self.combinations[0]
        need(not rules and first.sets == [ANY, ANY], "a wrong first combination")
        named = {0}
        for rules, charge, pattern, extensions in self.combinations:
            need(charge <= 8, "a charge above 8")
            later = range(max(rules, default=-1) + 1, len(self.rules))
            for r, tree in zip(later, items(extensions, len(later)), strict=True):

                def own(patch, step, wanted=(*rules, r)):
                    name, number = items(step, 2)
                    rules, _, target, _ = self.combinations[index(number, self.combinations)]
                    named.add(number)
                    return (
                        name == "combination"
                        and tuple(rules) == wanted
                        and target.holds(patch, 0, 1)
                    )

                self.tree(glue(pattern, self.rules[r][1], 0, 1), tree, own, views=False)
        need(len(named) == len(self.combinations), "a combination is never named")

    def check_edge_charge_unblocked(self):
        need(all(charge <= 5 for charge, _ in self.unblocked), "a charge above 5")
        for c, tree in zip(self.combinations, self.read("edge-charge-unblocked"), strict=True):
            if tree is not None:
                self.tree(c[2], tree)

    def senders(self, d):
        return [
            (q, sets_at(p.places(1, 0, d), p.sets)) for q, p in self.unblocked if d in p.sets[1]
        ]

    def bound(self, patch, d):
        known = sets_at(patch.places(0, 1, d), patch.sets)
        total = 10 * (6 - d)
        for s in range(d):
            total += max((q for q, at in self.senders(d) if may_lie(at, known, s, d)), default=0)
            total -= sum(q for q, rule in self.rules if rule.holds(patch, 0, s + 1))
        return total

    def wheels(self, d, least):
        """The wheels that need a tree. More digits can only lower the bound of a start."""
        senders = sorted(self.senders(d), key=lambda sender: sender[0])
        fit = {}
        for i, digit in product(range(d), "56789"):
            known = {(i, 0): [degrees(digit)]}
            fit[i, digit] = [
                {n for n, (_, at) in enumerate(senders) if may_lie(at, known, s, d)}
                for s in range(d)
            ]

        def grow(start, spokes):
            """`spokes` has, for each spoke, the numbers of the senders that may still lie on it."""
            if 10 * (6 - d) + sum(senders[max(left)][0] for left in spokes if left) < least:
                return
            if len(start) == d:
                yield from [start] if start == min(turns(start)) else []
                return
            for digit in "56789":
                longer = start + digit
                if all(longer[i:] >= longer[:-i] for i in range(1, len(longer))):
                    both = zip(spokes, fit[len(start), digit], strict=True)
                    yield from grow(longer, [a & b for a, b in both])

        return list(grow("", [set(range(len(senders)))] * d))

    def check_wheel(self, claim, wheel, packed_tree):
        d, start, least = len(wheel), cartwheel(wheel), int(claim == "positive-charge")

        def own(patch, step):
            if list(step) == ["charge"]:
                return self.bound(Patch(patch.sets, start.faces), d) < least
            need(step[0] == "listed" and claim == "zero-charge", "an unknown step")
            entries = [entry for w, entry in self.lists.get(d, []) if w == wheel]
            entry = entries[index(items(step, 2)[1], entries)]
            return all(a <= b for a, b in zip(patch.sets, entry.sets, strict=True))

        self.tree(start, unpack(packed_tree), own)

    def wheel_trees(self, part, wheels):
        pairs = [items(pair, 2) for pair in self.read(part)]
        need([wheel for wheel, _ in pairs] == wheels, "not the right wheels")
        return pairs

    def check_charge(self, claim):
        least = int(claim == "positive-charge")
        need(self.has(6, [5] * 4) if least else self.lists, "no Birkhoff diamond")
        for d in range(5 if least else 7, 13):
            for wheel, packed in self.wheel_trees(f"{claim}-{d}", self.wheels(d, least)):
                self.check_wheel(claim, wheel, packed)

    def check_low_degree(self):
        wheels = ["".join(digits) for d in (5, 6) for digits in product("56", repeat=d)]
        for wheel, packed in self.wheel_trees(
            "low-degree", [w for w in wheels if w == min(turns(w))]
        ):
            patch = cartwheel(wheel)
            self.tree(Patch([s & {5, 6} for s in patch.sets], patch.faces), unpack(packed))

    def check_gluing(self, claim):
        top = 8 if claim == "degree-8" else 7
        usable, todo = {7: [], 8: []}, []
        for d, entries in self.lists.items():
            for n, (wheel, entry) in enumerate(entries):
                entry = Patch([s & set(range(top + 1)) for s in entry.sets], entry.faces)
                if all(entry.sets):
                    usable[d].append((n, entry, sets_at(entry.places(0, 1, d), entry.sets)))
                    todo += [(wheel, entry, case) for case in cases(claim, wheel) if d == top]

        def steps(wheel, case, left):
            def own(patch, step):
                if step[0] == "exception":
                    a, b = patch.edge(*items(step, 3)[1:])
                    if claim == "degree-7":
                        return TRIANGLE.holds(patch, a, b)
                    return (
                        claim == "degree-8" and len(case) == 2 and a == 0 and X.holds(patch, a, b)
                    )
                need(step[0] == "glue" and left, "an unknown step, or nothing left to glue")
                c, d = left[0], int(wheel[left[0] - 1])
                fan, known = patch.walk(c, 0), sets_at(patch.places(c, 0, d), patch.sets)
                need(len(fan) == d and patch.closed(c, 0), "no closed fan")
                partners = [
                    (s, n, e)
                    for s in range(d)
                    for n, e, at in usable[d]
                    if may_lie(at, known, s, d)
                ]
                branches = items(items(step, 2)[1], len(partners))
                for (s, n, entry), branch in zip(partners, branches, strict=True):
                    integer(items(branch, 3)[0], s, s)
                    integer(branch[1], n, n)
                    self.tree(
                        glue(patch, entry, c, fan[s]), branch[2], steps(wheel, case, left[1:])
                    )
                return True

            return own

        for (wheel, entry, case), packed in zip(todo, self.read(claim, len(todo)), strict=True):
            self.tree(entry, unpack(packed), steps(wheel, case, case))

    def check_twin_x(self):
        todo = product([(11, 12), (14, 13)], range(1, 9))
        for (dart, k), packed in zip(todo, self.read("twin-x", 16), strict=True):
            swap = [{1: k, k: 1}.get(v, v) for v in range(len(X.sets))]
            twin = Patch([X.sets[v] for v in swap], [[swap[v] for v in face] for face in X.faces])
            self.tree(glue(X, twin, *dart), unpack(packed))
