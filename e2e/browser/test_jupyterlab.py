"""Real JupyterLab in Chromium. With STARBAR_SCREENSHOTS=DIR, the tests leave pictures there."""

import re

import pytest
from notebook_page import (
    PAPER,
    await_notebook,
    command,
    find,
    press_stop,
    run_all_without_waiting,
    screenshot,
    set_theme,
)
from playwright.sync_api import expect
from support import ELAPSED, ENDLESS_LOOP, ENDLESS_WORK


def find_picture_and_table(page, kind, name):
    picture = find(page, ".jp-OutputArea-output img").first
    picture.scroll_into_view_if_needed()
    expect(picture).to_have_attribute("src", re.compile("^data:image/" + kind))
    page.wait_for_function("image => image.naturalWidth > 100", arg=picture.element_handle())
    table = find(page, ".jp-OutputArea-output table", has_text="NMP").first
    expect(table).to_contain_text("Why?")
    table.evaluate("table => table.closest('.jp-Cell').scrollIntoView({block: 'end'})")
    expect(table).to_be_visible()
    screenshot(page, name)


@pytest.fixture
def paper(opened):
    command(opened, "docmanager:open", path=PAPER)
    await_notebook(opened, PAPER)
    return opened


def test_notebook_opens_with_nothing_in_the_way_and_reads_well_untrusted(opened):
    expect(opened.locator(".jp-Dialog, .Toastify__toast")).to_have_count(0)
    find_picture_and_table(opened, "png", "untrusted")


def test_running_the_notebook_shows_figure_and_table(paper):
    command(paper, "notebook:clear-all-cell-outputs")
    expect(find(paper, ".jp-OutputArea-output")).to_have_count(0)
    command(paper, "notebook:run-all-cells")
    saved = paper.evaluate("jupyterapp.shell.currentWidget.model.toJSON()")
    cells = [cell for cell in saved["cells"] if cell["cell_type"] == "code" and cell["source"]]
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    find_picture_and_table(paper, "svg", "light")

    set_theme(paper, "Dark")
    find_picture_and_table(paper, "svg", "dark")


def test_tab_completes_and_shift_tab_explains(page, scratch):
    editor = scratch("").first.locator(".cm-content")
    editor.click()
    page.keyboard.type("janet_like_")
    page.keyboard.press("Tab")
    choice = page.locator(".jp-Completer-item", has_text="janet_like_table")
    expect(choice).to_contain_text("function")
    screenshot(page, "completion")
    choice.click()
    expect(editor).to_have_text("janet_like_table")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("janet_like_table(")
    screenshot(page, "help")
    page.keyboard.press("Escape")


def test_stop_button_interrupts_a_loop_and_keeps_the_variables(page, scratch):
    cells = scratch("kept = 6 * 7\n" + ENDLESS_LOOP, "kept")
    run_all_without_waiting(page)
    expect(cells.first).to_contain_text("begun")
    press_stop(page)
    expect(cells.first).to_contain_text("KeyboardInterrupt")
    expect(cells.nth(1).locator(".jp-InputPrompt")).to_have_text("[ ]:")
    cells.nth(1).locator(".cm-content").click()
    page.keyboard.press("Shift+Enter")
    expect(cells.nth(1).locator(".jp-OutputArea-output")).to_have_text("42")
    screenshot(page, "interrupted")


def test_progress_line_is_shown_and_leaves_no_trace(page, scratch):
    cell = scratch("print('before')\n" + ENDLESS_WORK).first
    run_all_without_waiting(page)
    expect(cell).to_contain_text(re.compile(ELAPSED))
    screenshot(page, "progress")
    press_stop(page)
    expect(cell).to_contain_text("KeyboardInterrupt")
    outputs = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells[0].outputs")
    assert [output["output_type"] for output in outputs] == ["stream", "error"]
    assert outputs[0]["text"] == "before\n"


def test_server_drops_none_of_100000_long_lines(page, scratch):
    scratch("")
    # As a cell would send it, but the browser is spared the drawing of 3.5 MB.
    received = page.evaluate(
        """async code => {
            const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
            const request = kernel.requestExecute({code}, true, {cellId: "long"});
            let text = "";
            request.onIOPub = message => { text += message.content.text ?? "" };
            await request.done;
            return text;
        }""",
        "for i in range(100000):\n    print(10^33 + i)",
    )
    assert received.split() == [str(10**33 + i) for i in range(100_000)]
