"""A random design, written as someone might: in any layout, with renamed and extra columns."""

import random
from typing import NamedTuple

import numpy as np

from tests import brute

KNOWN = {"person": "respID", "block": "Version", "set": "task", "alt": "alt", "answer": "chosen"}
UNKNOWN = {"person": "Kunde", "block": "Bogen", "set": "Frage", "alt": "Wahl", "answer": "Haken"}
WORDS = ["oak", "pine", "ash", "elm"]


class Table(NamedTuple):
    data: bytes
    d_error: float
    sets_per_respondent: int
    layout: str


def random_table(seed):
    rng = random.Random(seed)

    def sometimes(chance=0.3):
        return rng.random() < chance

    levels = [rng.randint(2, 4) for _ in range(rng.randint(2, 5))]
    blocks, size, people = rng.choice([1, 1, 2, 3]), rng.randint(12, 16), rng.choice([0, 0, 2, 5])
    pairs = _full_rank_pairs(rng, levels, blocks * size)
    names = {role: (UNKNOWN if sometimes() else KNOWN)[role] for role in KNOWN}
    style = rng.choice([lambda x: x + 1, lambda x: 10 * x + 5, WORDS.__getitem__])
    attributes = rng.sample(["wood", "price", "legs", "finish", "Größe", "drawer"], len(levels))

    sets = []  # each as its ids and its two alternatives
    for person in range(max(people, 1) * blocks):
        age = rng.randint(20, 70)
        for task in range(size):
            ids = {names["person"]: person + 1} if people else {}
            ids |= {names["block"]: person % blocks + 1} if blocks > 1 else {}
            ids |= {names["set"]: task + 1}
            pair = pairs[person % blocks * size + task]
            sides = [dict(zip(attributes, map(style, side), strict=True)) for side in pair]
            sets.append((ids, sides, {"age": age} if people else {}))

    layout = rng.choice(["long", "long", "long", "wide", "cards"])
    rows = {"long": _long, "wide": _wide, "cards": _cards}[layout](sets, names, rng)
    if layout != "cards" and sometimes():
        rows = [{"": number, **row} for number, row in enumerate(rows, 1)]
    header = list(rows[0])
    if layout != "cards" and sometimes():
        rng.shuffle(header)
    if sometimes(0.2):
        rng.shuffle(rows)
    lines = [header, *([row[name] for name in header] for row in rows)]
    X = brute.design_matrix(pairs, levels, 1)
    d_error = np.linalg.det(max(people, 1) * X.T @ X / 4) ** (-1 / X.shape[1])
    return Table("\n".join(",".join(map(str, x)) for x in lines).encode(), d_error, size, layout)


def _full_rank_pairs(rng, levels, count):
    while True:
        pairs = [[[rng.randrange(v) for v in levels] for _ in "AB"] for _ in range(count)]
        X = brute.design_matrix(pairs, levels, 1)
        if len(X[0]) <= 12 and np.linalg.matrix_rank(X) == X.shape[1]:
            return pairs
        if len(X[0]) > 12:
            levels[levels.index(max(levels))] -= 1


def _long(sets, names, rng):
    labelled, answered, opt_out = (rng.random() < chance for chance in (0.75, 0.5, 0.25))
    rows = []
    for ids, sides, extras in sets:
        sides = [*sides, dict.fromkeys(sides[0], "")] if opt_out and labelled else sides
        chosen = rng.randrange(len(sides))
        for j, side in enumerate(sides):
            label = {names["alt"]: j + 1} if labelled else {}
            answer = {names["answer"]: int(j == chosen)} if answered else {}
            rows.append(ids | label | side | answer | extras)
    return rows


def _wide(sets, names, rng):
    form = rng.choice(["alt{0}.{2}", "{2}_{1}", "{2}{0}", "Option {1} {2}", "{2} ({1})"])
    return [
        ids
        | {
            form.format(j + 1, "AB"[j], name): level
            for j, side in enumerate(sides)
            for name, level in side.items()
        }
        | {names["answer"]: rng.randint(1, 2)}
        | extras
        for ids, sides, extras in sets
    ]


def _cards(sets, names, rng):
    return [
        ids | {"Attribute": name, "Option A": first[name], "Option B": second[name]}
        for ids, (first, second), _ in sets
        for name in first
    ]
