from playwright.sync_api import expect

from designlab import Model, parse_weights
from designlab.lesson import algorithms


def solve(visitor, right, wrong):
    for answer, mark in ((wrong, "Not yet."), (right, "Right.")):
        visitor.page.get_by_placeholder("Your answer").fill(str(answer))
        visitor.click("Check")
        visitor.sees(mark)


def next_chapter(visitor, question):
    visitor.click("Next:")
    expect(visitor.page.get_by_text(question).last).to_be_in_viewport()
    visitor.settle()
    assert visitor.page.locator(".katex-error").count() == 0


def test_a_student_walks_all_seven_chapters(visitor):
    page = visitor.page
    visitor.open("/learn")
    page.get_by_text("Pool in B").click()
    expect(visitor.status).to_contain_text("depth 2. It says something about 8 of the 14")
    solve(visitor, 3, 4)

    next_chapter(visitor, "Which depth tells you the most?")
    solve(visitor, 3, 6)

    next_chapter(visitor, "Can you find the best design by hand?")
    expect(visitor.status).to_have_text("Not optimal: the highest point is 11% above the line.")
    solve(visitor, 3, 1)
    visitor.drag(visitor.slider(3), up=30)
    visitor.link(w=...)
    expect(page.get_by_text("Your best:")).not_to_contain_text("90.73%")

    next_chapter(visitor, "Why does feeding the highest point work?")
    visitor.drag(page.get_by_role("slider").first, right=50, up=50)
    visitor.link(point=...)
    visitor.settle()
    first, second = page.get_by_role("slider").all()
    expect(second).to_have_attribute("aria-valuenow", first.get_attribute("aria-valuenow"))
    visitor.click("Jump to the optimum")
    expect(visitor.status).to_contain_text("Optimal on both maps")
    solve(visitor, 6.47, 7)

    next_chapter(visitor, "Can a computer follow the rule?")
    visitor.click("Vertex exchange", role="radio")
    visitor.click("Step")
    visitor.link(steps="1")
    visitor.click("Run")
    run = algorithms.run(algorithms.vertex_exchange, parse_weights(Model(6), "all-pairs"), 50)
    first_above = {x: [v.efficiency_bound >= x for v in run].index(True) for x in (0.99, 0.999)}
    visitor.link(steps=str(first_above[0.999]))
    solve(visitor, first_above[0.99], 0)

    next_chapter(visitor, "Where should you measure")
    visitor.drag(visitor.slider("Point 1"), right=-60)
    expect(visitor.status).to_contain_text("at x = 1.00")
    visitor.drag(visitor.slider("Point 3"), right=60)
    expect(visitor.status).to_contain_text("Optimal:")
    solve(visitor, 0.45, 0.33)

    next_chapter(visitor, "Does it matter?")
    expect(visitor.status).to_contain_text("more comparisons than the optimum")
    solve(visitor, 1241, 806)
