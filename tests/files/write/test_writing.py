import csv
import io
import os

import openpyxl
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from designlab import (
    Attribute,
    DesignError,
    Model,
    Questionnaire,
    assess,
    read_design,
    write_design,
)
from designlab.files.write.writing import FORMATS
from designlab.questionnaire.names import level_key
from tests import strategies
from tests.questionnaire.test_assessment import random_questionnaire

AWKWARD = [
    *(
        "<b>",
        "*x*",
        "$5–$10",
        "=1+1",
        "-10%",
        'say "hi"',
        "a, b",
        "日本語",
        "None",
        "NA",
        "'=x",
        "@me",
    ),
    *(
        "Block",
        "set",
        "1",
        "-1",
        "0",
        "1,5",
        "no choice",
        "a;b",
        "10:30",
        "# of",
        "alt1.x",
        "_x0041_",
    ),
]
name = st.sampled_from(AWKWARD) | st.text("ab1 ,;:\"'=-.é", min_size=1, max_size=5).map(
    lambda x: " ".join(x.split())
).filter(bool)


@st.composite
def questionnaires(draw):
    model = draw(strategies.models())
    plain = random_questionnaire(model, 40, draw(st.integers(1, 3)), draw(st.integers(0, 9)))
    assume(
        all(set(plain.pairs[..., k].ravel()) >= set(range(v)) for k, v in enumerate(model.levels))
    )
    titles, *levels = (
        draw(st.lists(name, min_size=n, max_size=n, unique_by=level_key))
        for n in (model.K, *model.levels)
    )
    return Questionnaire(tuple(map(Attribute, titles, levels)), plain.pairs, plain.blocks)


def meaning(questionnaire):
    pairs = [list(map(questionnaire.named, pair)) for pair in questionnaire.pairs]
    return [a.name for a in questionnaire.attributes], questionnaire.blocks.tolist(), pairs


@pytest.mark.parametrize("kind", ["long", "wide", "xlsx", "html"])
@given(questionnaires())
@example(
    Questionnaire(tuple(Attribute(x, (x, "y")) for x in "1234"), [[[0] * 4, [1] * 4]] * 3, [0] * 3)
)
@example(
    Questionnaire(
        (Attribute(".;", ("a;", "b;")), Attribute("-1", ("'-", "c"))),
        [[[0, 0], [1, 1]]] * 3,
        [0] * 3,
    )
)
def test_write_then_read_is_the_identity(kind, questionnaire):
    assert meaning(read_design(FORMATS[kind].write(questionnaire)).questionnaire) == meaning(
        questionnaire
    )


@pytest.mark.parametrize("kind", ["xlsx", "html"])
@given(questionnaires())
def test_workbooks_and_pages_keep_the_order_of_the_levels(kind, questionnaire):
    again = read_design(FORMATS[kind].write(questionnaire)).questionnaire
    assert again.attributes == questionnaire.attributes
    assert again.pairs.tolist() == questionnaire.pairs.tolist()


@pytest.fixture
def with_values():
    plain = random_questionnaire(Model(levels=[3, 3]), 12)
    price = Attribute("Price", ("low", "mid", "high"), (-1e-100, 0.1 + 0.2, 1))
    return Questionnaire((Attribute("Size", ("S", "M", "L")), price), plain.pairs, plain.blocks)


@pytest.mark.parametrize("kind", ["xlsx", "html"])
def test_workbooks_and_pages_keep_the_values(kind, with_values):
    again = read_design(FORMATS[kind].write(with_values)).questionnaire
    assert again.attributes == with_values.attributes
    assert assess(again).efficiency == assess(with_values).efficiency


def edited_workbook(questionnaire, sheet, cell, value):
    book, buffer = (
        openpyxl.load_workbook(io.BytesIO(FORMATS["xlsx"].write(questionnaire))),
        io.BytesIO(),
    )
    book[sheet][cell] = value
    book.save(buffer)
    return buffer.getvalue()


def test_an_edited_workbook_is_read_as_edited(with_values):
    reading = read_design(edited_workbook(with_values, "Long", "D2", "XL"))
    assert reading.questionnaire.attributes[0].levels == ("L", "M", "S", "XL")
    assert any("lacks 'XL'" in note for note in reading.notes)
    with pytest.raises(DesignError, match="table of levels is broken"):
        read_design(edited_workbook(with_values, "designlab levels", "C5", "cheap"))


@pytest.fixture
def awkward():
    return Questionnaire(
        (Attribute("<b>", ("=1+1", "-10%", "</template><script>")),),
        [[[0], [1]], [[2], [0]]],
        [0, 0],
    )


def test_names_stay_text(awkward):
    cells = list(
        openpyxl.load_workbook(io.BytesIO(FORMATS["xlsx"].write(awkward))).worksheets[0]["D"]
    )
    assert [(cell.value, cell.data_type) for cell in cells[1:3]] == [("=1+1", "s"), ("-10%", "s")]
    assert [row[3] for row in csv.reader(FORMATS["long"].write(awkward).decode().splitlines())][
        1:3
    ] == [
        "'=1+1",
        "'-10%",
    ]
    assert b"<script>" not in FORMATS["html"].write(awkward)


@pytest.mark.parametrize("failure", [OSError(28, "No space left"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file(awkward, tmp_path, monkeypatch, failure):
    def fail(_):
        raise failure

    (tmp_path / "pairs.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((DesignError, KeyboardInterrupt)):
        write_design(awkward, tmp_path / "pairs.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
