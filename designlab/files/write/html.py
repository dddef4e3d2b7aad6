"""A page to print."""

from designlab.files.write.csv import to_csv
from designlab.files.write.rows import long_rows, shown_rows, to_levels_table
from designlab.questionnaire.pairs import Questionnaire


def to_html(questionnaire: Questionnaire) -> bytes:
    from jinja2 import Environment, PackageLoader

    blocks: dict[int, list[object]] = {}
    for index, block in enumerate(questionnaire.blocks.tolist()):
        blocks.setdefault(block + 1, []).append(
            (index + 1, shown_rows(questionnaire, questionnaire.pairs[index]))
        )
    template = Environment(loader=PackageLoader(__package__), autoescape=True).get_template(
        "questionnaire.html"
    )
    tables = {
        "pairs": long_rows(questionnaire),
        "levels": to_levels_table(questionnaire.attributes),
    }
    texts = {name: to_csv(rows).decode("utf-8-sig") for name, rows in tables.items()}
    return template.render(
        blocks=blocks,
        tables=texts,
        sides=questionnaire.letters,
        noun=questionnaire.noun,
    ).encode()
