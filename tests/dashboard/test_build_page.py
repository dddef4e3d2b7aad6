def test_lines_left_out_stay_in_the_form_and_are_reported(open_page):
    text = "# from the pilot\n# of stops: 0, 1, 2\nPrice: $2, $5"
    app = open_page("build", attributes=text, degree=1, pairs=6, forbid="Price=2,# of stops=0")
    assert app.text_area[0].value == text
    notes = app.info[0].value.replace("\\", "")
    assert "Line 1 is left out as a comment" in notes
    assert "taken as a position: the level '$5'" in notes
