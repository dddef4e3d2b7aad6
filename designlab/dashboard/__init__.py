"""The Streamlit app: pages, widgets and the state in the address bar. No mathematics."""
