// Takes Streamlit's page to its top, each time that this script is put on it.

document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
