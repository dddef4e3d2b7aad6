import pytest
from streamlit.testing.v1 import AppTest

from designlab.dashboard import figures
from tests.charts.test_figures import valid


def script(name):
    from designlab.dashboard.main import run_page

    run_page(name, {})


@pytest.fixture
def open_page(monkeypatch):
    """Runs a page without a browser, and has plotly validate each of its figures."""
    monkeypatch.setattr(figures, "_mount", lambda kind, name, data, on_event: valid(data["figure"]))
    monkeypatch.setattr("streamlit.page_link", lambda *args, **options: None)

    def open_page(name, **link):
        app = AppTest.from_function(script, args=(name,), default_timeout=60)
        app.query_params.update({key: str(value) for key, value in link.items()})
        app.run()
        assert not app.exception
        return app

    return open_page
