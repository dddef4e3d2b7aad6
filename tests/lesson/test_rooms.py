import numpy as np
import pytest

from designlab import DesignError, parse_weights
from designlab.lesson import rooms
from designlab.lesson.rooms import Pair
from tests import brute

ROWS = brute.all_pairs([2] * 4, 3)


def test_a_room_is_its_signs_and_their_products():
    assert rooms.regressors("1100").tolist() == [1, 1, -1, -1, 1, -1, -1, -1, -1, 1, -1, -1, 1, 1]
    assert rooms.ORDERS.tolist() == brute.column_degrees([2] * 4, 3).tolist()


@pytest.mark.parametrize("depth", rooms.DEPTHS)
def test_all_pairs_of_a_depth_give_four_times_the_share_that_differs(depth):
    M = rooms.information(rooms.pairs_of_depth(depth))
    shares = np.divide(rooms.differing(depth), [4, 6, 4])
    assert pytest.approx(brute.information(ROWS, {str(depth): 1})) == M
    assert pytest.approx(np.diag(4 * shares[rooms.ORDERS - 1])) == M


@pytest.mark.parametrize("depth", rooms.DEPTHS)
def test_the_terms_of_every_pair_of_a_depth_have_the_same_sum(depth):
    design = parse_weights(rooms.MODEL, "2:0.75,4:0.25")
    inverse = np.linalg.inv(brute.information(ROWS, design.to_dict()))
    sums = [rooms.variance_terms(pair, design).sum() for pair in rooms.pairs_of_depth(depth)]
    assert sums == pytest.approx([brute.quadratic(ROWS[str(depth)], inverse)[0]] * len(sums))


def test_added_pairs():
    assert rooms.parse_added("none") == []
    first, *others = rooms.parse_added("1100-1000,depth4")
    assert (first, [pair.depth for pair in others]) == (Pair("1100", "1000"), [4] * 8)


@pytest.mark.parametrize("text", ["", "depth5", "1100", "1100-100", "none,depth1", "depth1," * 101])
def test_bad_added_pairs_are_refused(text):
    with pytest.raises(DesignError, match="added"):
        rooms.parse_added(text)


def test_a_lopsided_design_and_its_renaming_mix_to_all_pairs_of_their_depth():
    first, second = rooms.lopsided_information("1"), rooms.lopsided_information("0")
    signs = np.array([-1 if 0 in effect else 1 for effect in rooms.EFFECTS])
    assert second == pytest.approx(first * np.outer(signs, signs))
    assert (first + second) / 2 == pytest.approx(brute.information(ROWS, {"1": 1}))
    ratios = rooms.diagonal_ratios(first, second)
    mixed = np.linalg.det(0.7 * first + 0.3 * second) / np.linalg.det(first)
    assert np.prod(0.7 + 0.3 * ratios) == pytest.approx(mixed)
    assert mixed > 1
