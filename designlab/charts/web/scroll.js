// Takes Streamlit's page to its result, or else its top, each time that this script is put on it.

const result = document.querySelector(".st-key-result");
if (result) result.scrollIntoView();
else document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
