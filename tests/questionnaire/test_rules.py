import pytest

from designlab import Attribute, Model, build
from designlab.questionnaire.building import make_task
from designlab.questionnaire.rules import parse_rules

FORM = Attribute("Form", ("pill", "syrup"))


def test_rules_take_names_with_commas_and_positions():
    attributes = [Attribute("Size, cm", ("1,5", "1")), Attribute("a=b", ("=1+1", "x"))]
    rules = parse_rules(["size, cm = 1,5, a=b==1+1", "A2=2,A1=1"], attributes)
    assert [(rule.attributes, rule.levels) for rule in rules] == [
        ([0, 1], [0, 0]),
        ([1, 0], [1, 1]),
    ]


@pytest.mark.parametrize(
    ("levels", "typed", "meant"),
    [
        (("2.0", "3.0", "4.0"), "2", "2.0"),
        (("2.0", "3.0", "4.0"), "3", "3.0"),
        (("2", "3", "4"), "2.0", "2"),
        (("0.5", "1.50", "1.0"), "1,5", "1.50"),
        (("0.5", "1.50", "1.0"), "1", "1.0"),
        (("+2", "-1", "+1"), "1", "+1"),
        (("+2", "-1", "+1"), "−1", "-1"),
        (("２.0", "1e0"), "1", "1e0"),
    ],
)
def test_a_number_is_matched_by_value_before_position(levels, typed, meant):
    (rule,) = parse_rules([f"Dose={typed},Form=pill"], [Attribute("Dose", levels), FORM])
    assert (levels[rule.levels[0]], rule.levels[1], rule.notes) == (meant, 0, [])


def test_the_level_that_is_named_is_the_one_never_shown():
    attributes = [Attribute("Dose", ("2.0", "3.0", "4.0")), FORM]
    model = Model(levels=[3, 2], degree=1)
    result = build(model, 10, attributes=attributes, forbid=["Dose=2,Form=pill"], seconds=0.05)
    shown = {tuple(result.named(profile)) for pair in result.pairs for profile in pair}
    assert {dose for dose, form in shown if form == "pill"} == {"3.0", "4.0"}


def test_a_position_among_levels_with_digits_is_reported():
    attributes = [Attribute("Price", ("$2", "$5", "$9")), FORM]
    model = Model(levels=[3, 2], degree=1)
    with pytest.warns(UserWarning, match=r"taken as a position: the level '\$5'") as warned:
        build(model, 6, attributes=attributes, forbid=["Price=2,Form=1"], seconds=0.01)
    assert len(warned) == 1


def test_a_rule_that_cannot_apply_is_reported():
    task = make_task(Model(4, degree=1, shown=2), 8, forbid=["A1=1,A2=1,A3=1", "A1=1,A4=1"])
    assert task.notes == [
        "The rule 'A1=1,A2=1,A3=1' never applies: it names 3 attributes, and a pair shows 2."
    ]
