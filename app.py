"""`streamlit run app.py` starts the dashboard."""

from designlab.dashboard.main import main

main()
