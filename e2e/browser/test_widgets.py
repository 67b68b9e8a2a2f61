"""interact and explore in real JupyterLab, with the stock extensions."""

import re

import pytest
from notebook_page import await_notebook, command, find, press_stop, screenshot, set_theme
from playwright.sync_api import expect

# Example 5.2 of arXiv:1910.02802: Janet complete for x1 < x3 < x2, and not for x1 < x2 < x3.
TERMS = "ring QQ[x1 < x2 < x3]\nU = {x1, x1^2, x2, x1*x3}\nw = explore(U, division=janet)"
TABLE_1 = "ring QQ[x1 < x2 < x3]\nw = explore({x1^5, x2*x1^2, x2^4*x1, x3^2*x1^2, x3^2*x2^2*x1, x3^5})"
IDEAL = "ring QQ[x, y, z]\nI = ideal(x^2 - y, x*z - y^2 + y*z)\n"


@pytest.fixture
def view(page, scratch):
    """Runs a cell, and returns the widget that it shows."""

    def start(source, selector=".sb-explore"):
        cell = scratch(source).first
        command(page, "notebook:run-all-cells")
        expect(cell.locator(selector)).to_have_count(1)
        return cell.locator(selector)

    return start


def evaluate(page, expression):
    """Asks the kernel, as a later cell would."""
    ask = """async expression => {
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
        const reply = await kernel.requestExecute({code: "", silent: true, user_expressions: {expression}}).done;
        const answer = reply.content.user_expressions.expression;
        return answer.data?.["text/plain"] ?? answer.evalue;
    }"""
    return page.evaluate(ask, expression)


def point_of(element, right=0.5, down=0.5):
    box = element.bounding_box()
    return box["x"] + right * box["width"], box["y"] + down * box["height"]


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=6)
    page.mouse.up()


def names(parts):
    return sorted(parts.evaluate_all("parts => parts.map(part => part.dataset.name)"))


def in_both_themes(page, name):
    for theme in "Dark", "Light":
        set_theme(page, theme)
        screenshot(page, f"{name}-{theme.lower()}")


def test_dragging_a_variable_moves_the_stars(page, view):
    w = view(TERMS)
    # The columns are x1, x1², x2, x1·x3. Bar bI.J is bar J of row I.
    assert names(w.locator(".sb-starred")) == ["b0.1", "b0.2", "b0.3", "b1.1", "b1.2", "b2.1"]
    expect(w.locator(".sb-verdict")).to_contain_text("is not complete")

    drag(page, point_of(w.locator('[data-variable="0"]')), point_of(w.locator('[data-variable="2"]')))
    expect(w.locator(".sb-code")).to_contain_text("ordering=[x2, x3, x1]")
    # Now they are x2, x1, x1·x3, x1²: each has its own x2-bar with a star, and x1 shares an x1-bar with x1·x3.
    assert names(w.locator(".sb-starred")) == ["b0.0", "b0.1", "b0.2", "b0.3", "b1.0", "b1.2", "b1.3", "b2.2"]

    w.locator('[data-variable="1"]').focus()
    for ordering in "x3, x2, x1", "x3, x1, x2":
        page.keyboard.press("ArrowRight")
        expect(w.locator(".sb-code")).to_contain_text(f"ordering=[{ordering}]")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowLeft")
    expect(w.locator(".sb-code")).to_contain_text("ordering=[x1, x3, x2]")
    expect(w.locator(".sb-verdict")).to_contain_text("is complete")
    assert evaluate(page, 'w.value["ordering"] == [x1, x3, x2]') == "True"


def test_pointing_typing_and_stepping(page, view):
    w = view(TABLE_1)
    w.locator("tbody .sb-term").nth(1).hover()
    assert names(w.locator("svg .sb-lit")) == ["b0.1", "b1.1", "b2.0", "t1"]
    assert names(w.locator("tr.sb-lit")) == ["t1"]

    page.keyboard.press("Escape")
    w.locator("tbody .sb-term").nth(1).focus()
    page.keyboard.press("ArrowRight")  # to x2³, the first power of x1²·x2
    assert names(w.locator("svg .sb-lit")) == ["b1.1", "b1.2", "t1"]
    assert names(w.locator("svg .sb-target")) == ["t2"]
    in_both_themes(page, "terms")

    w.get_by_label("a term", exact=True).press_sequentially("x1^3 x2^2 x3^4")
    expect(w.locator(".sb-aside")).to_contain_text("The Janet-like divisor is")
    expect(w.locator(".sb-code")).to_contain_text("term=x1^3*x2^2*x3^4")
    assert names(w.locator(".sb-reached")) == ["t4"]
    screenshot(page, "descent")

    w.get_by_label("a term", exact=True).fill("<img src=x>")
    expect(w.locator(".sb-aside")).to_contain_text("not yet a term")
    expect(w.locator("img")).to_have_count(0)
    w.get_by_label("a term", exact=True).fill("")

    w.get_by_role("button", name="Janet", exact=True).click()
    w.get_by_label("Completion").get_by_role("button", name="Step").click()
    expect(w.locator("tbody").first.locator("tr")).to_have_count(7)
    for _ in range(2):
        w.get_by_label("Greedy ordering").get_by_role("button", name="Step").press("Enter")
    expect(w.locator(".sb-aside")).to_contain_text("step 2 of")
    screenshot(page, "steps")


@pytest.mark.parametrize("ring", ["x < y", "x < y < z"], ids=["plane", "solid"])
def test_staircase_turns_and_lights_its_cones(page, view, ring):
    generators = "x^5, x^3*y, x*y^3, y^5" + (", x^2*z, y^2*z^2, z^4" if "z" in ring else "")
    w = view(f"ring QQ[{ring}]\nw = explore(ideal({generators}))")
    w.get_by_role("button", name="Next").click()
    expect(w.locator("tr.sb-chosen")).to_have_attribute("data-name", "c1")
    assert evaluate(page, 'w.value["cone"] == cones(w.value["ideal"])[1]') == "True"
    in_both_themes(page, f"staircase{ring.count('<') + 1}")

    azimuth, elevation = map(int, evaluate(page, 'w.value["angles"]').strip("()").split(","))
    x, y = point_of(w.locator("svg"))
    drag(page, (x, y), (x - 60, y + 20))
    expect(w.locator(".sb-code")).to_contain_text(f"angles=({azimuth + 30}, {elevation + 10})")
    w.locator("svg").press("ArrowLeft")
    expect(w.locator(".sb-code")).to_contain_text(f"angles=({azimuth + 45}, {elevation + 10})")
    w.get_by_role("button", name="Play").click()
    expect(w.locator("tr.sb-chosen")).not_to_have_attribute("data-name", re.compile("c[012]$"))
    w.get_by_role("button", name="Play").click()
    screenshot(page, f"turned{ring.count('<') + 1}")


def test_fan_by_cone_wall_and_weight(page, view):
    w = view(IDEAL + "F = groebner_fan(I)\nw = explore(F)")
    page.mouse.click(*point_of(w.locator("[data-surface]"), 0.8, 0.9))
    expect(w.locator(".sb-cone.sb-chosen")).not_to_have_attribute("data-name", "c0")
    number = w.locator(".sb-cone.sb-chosen").get_attribute("data-name")
    assert evaluate(page, f'w.value["basis"] == F.bases[{number[1:]}]') == "True"

    page.mouse.click(*point_of(w.locator(".sb-wall").first))
    expect(w.locator(".sb-cone.sb-chosen")).not_to_have_attribute("data-name", number)
    before = f"F.bases[{number[1:]}]"
    assert evaluate(page, f'w.value["basis"] == flip({before}, facets({before})[0])') == "True"

    drag(page, point_of(w.locator("[data-surface]"), 0.5, 0.9), point_of(w.locator("[data-surface]"), 0.5, 0.5))
    expect(w.locator(".sb-code")).to_contain_text("weights=(1, 1, 2)")
    in_both_themes(page, "fan")


def test_walk_in_a_fan_too_large_to_list(page, view):
    w = view("ring QQ[a, b, c, d, e]\nw = explore(ideal(a*c - b^2 + e, b*d - c^2, a*d - e^3))")
    w.locator(".sb-stub").first.click()
    expect(w.locator(".sb-cone")).to_have_count(2)
    w.locator("tbody [data-item]").first.press("Enter")
    expect(w.locator(".sb-cone")).to_have_count(3)
    screenshot(page, "walk")


def test_interact_redraws_shows_errors_and_stops(page, view):
    w = view(
        """ring QQ[x < y]
def f(n, division, show, title):
    print(title, 1 / (n - 4))
    while n == 5:
        pass
    if show:
        return barcode(completion({x^n, y^n}, division))
interact(f, n=range(1, 9), division=[janet, janet_like], show=True, title="<b>plain</b>")""",
        ".widget-interact",
    )
    expect(w).to_contain_text("<b>plain</b> -1/3")
    slider = w.get_by_role("slider")
    slider.press("ArrowRight")
    expect(w).to_contain_text("-1/2")
    expect(w.locator("img")).to_have_count(1)
    screenshot(page, "interact")
    w.get_by_role("combobox").select_option("janet_like")
    w.get_by_role("checkbox").uncheck()
    expect(w.locator("img")).to_have_count(0)

    slider.press("ArrowRight")
    slider.press("ArrowRight")
    expect(w).to_contain_text("ZeroDivisionError")
    slider.press("ArrowRight")
    expect(w).to_contain_text("working")
    press_stop(page)
    expect(w).to_contain_text("KeyboardInterrupt")
    slider.press("ArrowRight")
    expect(w).to_contain_text("1/2")


def test_a_reopened_notebook_gets_its_widget_back(page, view):
    view(TERMS).get_by_role("button", name="Pommaret").click()
    path = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    command(page, "docmanager:save")
    page.reload()
    await_notebook(page, path)
    expect(find(page, ".sb-code")).to_contain_text("division=pommaret")
    find(page, ".sb-explore").get_by_role("button", name="Janet-like").click()
    expect(find(page, ".sb-code")).to_contain_text("division=janet_like")
