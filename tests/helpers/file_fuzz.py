"""Random damage to input files. A reader must refuse it in so many words, or else give something
that the checker also takes for well formed."""

import re

from fourcert import InputError
from fourcert._model import rule as rule_model
from fourcert._read.configurations import read_configurations
from fourcert._read.rules import read_rules
from fourcert._write.export import conf_text, rsst_text
from fourcheck._claims.configurations import read_configuration
from fourcheck._claims.rules import read_rule
from helpers.support import DATA, DIAMOND, small_reducible_set

SAMPLES = {
    "a.conf": conf_text(DIAMOND),
    "rsst.conf": rsst_text(DIAMOND, "first", 16) + rsst_text(small_reducible_set()[1], "2", 39),
    "configurations.txt": (DATA / "small-reducible.txt").read_text(),
    "a.rule": "\n3 1 2 1\n1 5 6 2 3 -1\n2 7 0 3 1 -1\n3 5 5 1 2 -1\n",
    "rules.txt": (DATA / "toy-rules.txt").read_text(),
}
PIECES = [
    b"",
    b" ",
    b"\n",
    b"-1",
    b"0",
    b"-",
    b"+",
    b"99999999999999999999",
    b"\xff\xfe",
    b"\0",
    b":",
]
PIECES += [
    b"{}",
    b"\xef\xbb\xbf",
    b"\xc2\xb2",
    b"a",
    b"d",
    b"A",
    b"R",
    *(b"%d" % n for n in range(13)),
]


def try_once(draw, folder):
    """Return whether the damaged file was read."""
    name = draw.choice(list(SAMPLES))
    words = re.findall(rb"[0-9]+|.|\n", SAMPLES[name].encode())
    for _ in range(draw.choice([1, 1, 2, 3, 8])):
        at, other = draw.randrange(len(words)), draw.randrange(len(words))
        if draw.random() < 0.3:
            words[at], words[other] = words[other], words[at]
        else:
            length = draw.choice([0, 1, 1, 1, 1, 12])
            words[at : at + length] = draw.choice(
                [[draw.choice(PIECES)], words[other : other + 12]]
            )
    path = folder / name
    path.write_bytes(b"".join(words))
    try:
        for z in read_configurations(path) if "conf" in name else []:
            for form in z, z.canonical():
                read_configuration([form.ring, [*map(list, form.rotations)]])
        for rule in read_rules(path) if "rule" in name else []:
            if not rule_model.why_unusable(rule):
                ranges = [[low, high or None] for low, high in rule.ranges]
                read_rule([rule.charge, ranges, [*map(list, rule.faces)]])
    except InputError as error:
        assert re.match(rf"{re.escape(str(path))}:[0-9]+: \S", str(error)), error
        return False
    return True
