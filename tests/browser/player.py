"""Plays Explore from what the page says and shows: the advice, and the banner during a drag."""

import re

ADVICE = re.compile(r"drag ((?:depth|orbit) \S+) (up|down)")
PIXELS_A_MOVE = 5  # a hand does not stop on one pixel


class Player:
    def __init__(self, page):
        self.page = page
        self.status = page.locator(".dl-sentence")

    def reads(self):
        """The verdict, once the frame after the last input has been drawn."""
        return self.page.evaluate(
            """() => new Promise((resolve) => requestAnimationFrame(() =>
                resolve(document.querySelector(".dl-sentence").textContent)))"""
        )

    def handle(self, name):
        label = re.compile(f"^Weight of {re.escape(name)}( |$)")
        return self.page.get_by_role("slider", name=label)

    def play(self, most):
        """Follows the advice until it says Optimal. Returns the efficiency before each drag."""
        efficiencies = []
        while not (text := self.reads()).startswith("Optimal"):
            assert len(efficiencies) < most, text
            percent = re.search(r"([\d.]+)%", text)
            efficiencies.append(float(percent[1]) if percent else 0)
            name, direction = ADVICE.search(text).groups()
            arrow = {"up": "↑", "down": "↓"}[direction]
            assert self.page.locator(".dl-advised").inner_text() == f"{arrow} {name}"
            self.follow(name, 1 if direction == "up" else -1)
        return efficiencies

    def follow(self, name, sign):
        """Drags until the page says to let go."""
        box = self.handle(name).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.press(x, y)
        for _ in range(100):
            y -= sign * PIXELS_A_MOVE
            self.move(x, y)
            if re.search("let go|^Optimal", self.reads()):
                return self.lift()
        raise AssertionError(self.reads())

    def press(self, x, y):
        self.page.mouse.move(x, y)
        self.page.mouse.down()

    def move(self, x, y):
        self.page.mouse.move(x, y)

    def lift(self):
        self.page.mouse.up()


class FingerPlayer(Player):
    def __init__(self, page):
        super().__init__(page)
        self.screen = page.context.new_cdp_session(page)

    def touch(self, kind, *points):
        self.screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

    def press(self, x, y):
        self.touch("touchStart", {"x": x + 6, "y": y + 6})  # a finger is not exact

    def move(self, x, y):
        self.touch("touchMove", {"x": x + 6, "y": y + 6})

    def lift(self):
        self.touch("touchEnd")


class KeyPlayer(Player):
    def follow(self, name, sign):
        keys = self.page.keyboard
        while not self.page.locator(".dl-handle:focus").count():
            keys.press("Tab")
        keys.press("Enter")
        advice = ADVICE.search(self.reads())[0]
        for _ in range(100):
            keys.press("PageUp" if sign > 0 else "PageDown")
            if advice not in self.reads():
                return
        raise AssertionError(self.reads())
