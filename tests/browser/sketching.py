"""The gestures of someone drawing a section."""

import json

import cfslib as cfs


class Sketching:
    """The editor of a `Dashboard`. Corners and walls are counted from 1, as it shows them."""

    def __init__(self, tab):
        self.tab, self.page = tab, tab.page
        tab.set("section.source", "drawn")
        self.field = tab.field("drawing.points")
        self.canvas = self.field.locator(".cfs-sketch")

    @property
    def inputs(self):
        return json.loads(self.tab.download("Save")[1])["inputs"]

    @property
    def corners(self):
        """As they are saved, in mm."""
        rows = self.inputs["drawing.points"].splitlines()
        return [tuple(map(float, row.split(","))) for row in rows if not row.startswith("#")]

    @property
    def section(self):
        inputs = self.inputs
        return cfs.Section.from_centreline(self.corners, inputs["drawing.t"], r=inputs["drawing.r"])

    def corner(self, number):
        """Its place in the window."""
        self.canvas.scroll_into_view_if_needed()
        box = self.canvas.locator(".cfs-corner").nth(number - 1).bounding_box()
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def wall(self, number, share=0.5):
        return (1 - share) * self.corner(number) + share * self.corner(number + 1)

    def chip(self, name):
        self.field.scroll_into_view_if_needed()
        box = self.field.get_by_role("button", name=name).bounding_box()
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def click(self, place, count=1):
        self.page.mouse.click(place.real, place.imag, click_count=count)
        self.tab.settle()

    def drag(self, start, end, release=True):
        self.page.mouse.move(start.real, start.imag)
        self.page.mouse.down()
        self.page.mouse.move(end.real, end.imag, steps=4)
        if release:
            self.page.mouse.up()
        self.tab.settle()

    def swipe(self, start, end):
        """With a finger."""
        device = self.tab.context.new_cdp_session(self.page)
        for step in range(5):
            at = start + (end - start) * step / 4
            touch = {"touchPoints": [{"x": at.real, "y": at.imag}]}
            device.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart"} | touch
            )
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        device.detach()
        self.tab.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.tab.settle()

    def box(self, name):
        return self.field.locator(f'[name="{name}"]')

    def type(self, name, value):
        self.box(name).fill(str(value))
        self.keys("Enter")
