import json

import pytest

from tests.charts.test_figures import valid
from tests.dashboard.pages import opened


@pytest.fixture
def open_page():
    """Runs a page without a browser, and has plotly validate each of its figures."""

    def open_page(name, **link):
        page = opened(name, {key: str(value) for key, value in link.items()})
        for data in page.figures.values():
            if "figure" in data:
                valid(data["figure"])
            else:
                json.dumps(data, allow_nan=False)
        return page.app

    return open_page
