"""What `designlab serve` runs. Streamlit takes its settings from the folder beside this file."""

from designlab.dashboard.main import main

main()
