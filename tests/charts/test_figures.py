import json

import plotly.graph_objects as go
import pytest

from designlab import Criterion, Model, check, optimum
from designlab.charts import across
from designlab.charts.information import information
from designlab.charts.live import View, live_data
from designlab.paper.across import summarise


def valid(figure):
    json.dumps(figure, allow_nan=False)
    return go.Figure(figure)


@pytest.mark.parametrize("model", [Model(1), Model(8), Model(levels=[2, 2, 3], shown=2)])
def test_explores_figures(model):
    best = optimum(model)
    assert len(valid(live_data(best, Criterion(), View())["figure"]).data) == 11 + model.degree
    assert valid(information(model, best)).data[0].y == tuple(model.orbit_information[:, 0])


def test_across_K():
    rows = [summarise(Model(K), Criterion()) for K in (4, 8)]
    assert valid(across.weights(rows)).data[0].y == pytest.approx((1 / 7, 9 / 23))
    assert valid(across.inner_depths(rows)).data[1].y == (2, 4)
    assert valid(across.efficiencies(rows)).data[0].customdata == (4, 8)
    assert max(
        valid(across.variance_curves([check(optimum(Model(5)))])).data[1].y
    ) == pytest.approx(1)
