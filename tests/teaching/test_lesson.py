"""The lesson, in a real browser."""

import json

import pytest
from kit import king_post, truss
from specimens import lesson_of

import graphostatik as gs

pytest.importorskip("selenium.webdriver", reason="the lesson's browser tests need selenium")
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

pytestmark = pytest.mark.xdist_group("browser")

NASTY = "</script><b>a & b $x$"

LAPTOP = (1366, 768)
PHONE = (390, 844)
SCREENS = [LAPTOP, (1366, 650), PHONE, (390, 664), (844, 390)]  # the lower ones are what a browser's bars leave

# Goes through all steps. Of each: the figures in view, the height of the smallest digit, and what is out of view.
SURVEY = """
const room = document.querySelector("section:not([hidden]) .drawing").getBoundingClientRect();
const isShown = (e) => e.getClientRects().length && getComputedStyle(e).visibility === "visible";
const isOut = (box, frame) => box.left < frame.left - 1 || box.right > frame.right + 1
    || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
const caption = document.getElementById("caption");
const found = [];
for (let step = 0; step <= document.getElementById("step").max; step++) {
  lesson.go(step);
  const figures = [...document.querySelectorAll(".drawing [data-figure]:not(.offstage)")];
  const labels = figures.flatMap((figure) => [...figure.querySelectorAll(".label")]).filter(isShown);
  const numerals = labels.filter((label) => /^([+-]?[0-9.]+|[IVX]+)$/.test(label.dataset.text));
  const lines = figures.flatMap((figure) => [...figure.querySelectorAll("line:not(.halo)")]).filter(isShown);
  found.push({
    figures: figures.map((figure) => figure.dataset.figure),
    digit: Math.min(99, ...numerals.map((label) => label.getBoundingClientRect().height)),
    outside: [...labels, ...lines].filter((e) => isOut(e.getBoundingClientRect(), room)).length,
    overflows: isOut(room, new DOMRect(0, 0, innerWidth, innerHeight))
        || caption.scrollHeight > caption.clientHeight + 1 || document.documentElement.scrollWidth > innerWidth,
  });
}
return found;
"""


def resize(browser, width, height):
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": min(width, height) < 500}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


@pytest.fixture
def lesson(browser, tmp_path):
    """Opens a model's lesson; afterwards nothing may have been logged or fetched."""

    def open_lesson(model, address="", screen=LAPTOP, **options):
        path = tmp_path / "lesson.html"
        is_usual = isinstance(model, str) and not options
        path.write_text(lesson_of(model) if is_usual else gs.draw(model, **options).html(), encoding="utf-8")
        browser.get("about:blank")
        browser.get_log("performance")
        resize(browser, *screen)
        browser.get(path.as_uri() + address)
        return browser

    yield open_lesson
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    fetched = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
    assert fetched
    assert all(url.startswith(("file:", "data:", "about:", "chrome:")) for url in fetched)


def find(browser, selector):
    return browser.find_element("css selector", selector)


def shown(browser, selector):
    return browser.execute_script(
        "return [...document.querySelectorAll('section:not([hidden]) ' + arguments[0])]"
        ".filter((e) => !e.closest('.unseen, .offstage') && getComputedStyle(e).visibility === 'visible').length",
        selector,
    )


def press(browser, *keys):
    ActionChains(browser).send_keys(*keys).perform()


def test_keys_slider_and_play_go_through_the_steps(lesson):
    page = lesson("king-post")
    assert (shown(page, "[data-force]"), shown(page, "[data-bar]")) == (0, 5)
    press(page, Keys.END)
    assert (shown(page, "[data-force]"), shown(page, "[data-bar]")) == (5, 5)
    assert find(page, "#caption").text.startswith("The check:")
    press(page, Keys.LEFT, Keys.LEFT)
    assert find(page, "#caption").text.startswith("Joint A: only bars 1 and 3 are unknown.")
    assert "force 1 points toward A, so it is compression" in find(page, "#caption").text
    assert (shown(page, "[data-force]"), shown(page, ".in-hand")) == (2, 1)
    find(page, "input[type=range]").send_keys(Keys.HOME, Keys.RIGHT)
    assert find(page, "#link").text.startswith("1 /")
    find(page, "#play").click()
    WebDriverWait(page, 20).until(lambda _: find(page, "#link").text.startswith("3 /"))


def point_at(page, selector):
    ActionChains(page).move_to_element(find(page, selector)).perform()


def test_pointing_at_a_bar_lights_its_force_and_its_row(lesson):
    page = lesson("king-post", "#step=9999")
    point_at(page, '[data-figure=truss] line.halo[data-subject="A-C"]')
    assert [shown(page, f"{kind}.lit") for kind in ("[data-bar=A-C]", "[data-force=A-C]", "tr")] == [1, 1, 1]
    assert shown(page, ".lit:not([data-subject='A-C'])") == 0
    press(page, Keys.DOWN)
    assert (shown(page, "[data-force=C-B].lit"), shown(page, "[data-force=A-C].lit")) == (1, 0)
    press(page, Keys.ESCAPE)
    assert shown(page, ".lit") == 0


def test_the_whole_plate_is_a_key_away_and_a_row_lights_its_conjugate(lesson):
    page = lesson("plan-1", "#step=9999")
    assert shown(page, "[data-figure]") <= 4
    press(page, "f")
    assert shown(page, "[data-figure]") >= 7
    point_at(page, 'aside [data-table=forces] tr[data-subject="1-1\'"]')
    assert all(shown(page, f"{kind}.lit") for kind in ("[data-bar]", "[data-force]", "[data-conjugate]"))
    assert find(page, "#link").text == "{0} / {0}".format(find(page, "#step").get_attribute("max"))


def test_a_link_opens_its_case_and_step_and_the_switch_changes_case(lesson):
    page = lesson("handbuch-326-327", "#case=wind_right&step=3", lang="de")
    assert find(page, "#caption").text.startswith("Der Polstrahl I ")
    assert Select(find(page, "#case")).first_selected_option.text == "Wind von rechts"
    Select(find(page, "#case")).select_by_index(0)
    WebDriverWait(page, 5).until(lambda _: page.current_url.endswith("#case=dead&step=0"))


def test_zoom_and_pan(lesson):
    page = lesson("king-post")

    def view():
        return [float(part) for part in find(page, "svg").get_dom_attribute("viewBox").split()]

    whole = view()
    press(page, "+")
    near = view()
    ActionChains(page).drag_and_drop_by_offset(find(page, "#stage"), 80, 0).perform()
    assert near[2] == pytest.approx(whole[2] / 1.4)
    assert view()[0] < near[0]
    press(page, "0")
    assert view() == whole


def test_users_text_stays_text(lesson):
    joints = {NASTY: [0, 0], "B": [6, 0], "C": [2, 3]}
    model = truss(joints, "", {NASTY: "pin", "B": "roller"}, {}, title=NASTY) | {
        "bars": [[NASTY, "B"], [NASTY, "C"], "B-C"]
    }
    page = lesson(model | {"loads": {NASTY: {"C": [0, -1]}, "other": {"C": [1, 0]}}}, "#step=2")
    assert page.title == find(page, "h1").text == find(page, "option").text == NASTY
    assert NASTY in find(page, "#caption").text
    assert page.find_elements("css selector", "b") == []


@pytest.mark.parametrize("name", ["king-post", "polonceau", "gerber-beam", "funicular", "ritter-section", "abb-7-12"])
def test_on_every_screen_the_structure_and_a_scene_are_in_view_with_digits_of_11_pixels(lesson, name):
    for screen in SCREENS:
        steps = lesson(name, screen=screen).execute_script(SURVEY)
        assert len({step["figures"][0] for step in steps}) == 1, screen
        assert min(len(step["figures"]) for step in steps) >= 2, screen
        assert 11 <= min(step["digit"] for step in steps) < 99, screen
        assert [number for number, step in enumerate(steps) if step["outside"] or step["overflows"]] == [], screen


def test_on_a_phone_a_crowded_truss_has_the_names_that_the_step_speaks_of(lesson):
    page = lesson("polonceau", "#step=4", screen=PHONE)
    assert find(page, "#caption").text.startswith("Joint T1: only bars 2 and 14")
    labels = [shown(page, f'[data-figure=truss] .label[data-text="{text}"]') for text in ("T1", "2", "14", "7")]
    assert labels == [1, 1, 1, 0]
    assert not find(page, "aside").is_displayed()
    find(page, "#table").click()
    assert find(page, "aside table").is_displayed()


def test_turning_the_phone_keeps_the_step(lesson):
    page = lesson("king-post", "#step=3", screen=PHONE)
    resize(page, *reversed(PHONE))
    WebDriverWait(page, 5).until(lambda _: page.execute_script("return lesson.view.width > lesson.view.height"))
    assert (find(page, "#link").text, shown(page, "[data-force]")) == ("3 / 5", 2)


def test_the_scene_follows_the_step_and_can_be_chosen(lesson):
    page = lesson(king_post(loads={"main": {"C": [1, -10], "D": [0, -4]}}), "#step=4")
    assert (shown(page, "[data-figure=reactions]"), shown(page, "[data-figure=plan]")) == (1, 0)
    Select(find(page, "#scene")).select_by_visible_text("Fig. 2. Force plan")
    assert (shown(page, "[data-figure=reactions]"), shown(page, "[data-figure=plan]")) == (0, 1)


def test_the_working_does_not_push_a_value_out_of_sight(lesson):
    page = lesson("influence-arch", "#step=99")
    cells = "[...document.querySelectorAll('aside tr[data-subject=\"A.x.max\"] td')].filter((td) => td.offsetWidth)"
    shown = f"return {cells}.map((td) => [td.innerText, td.getBoundingClientRect().right <= innerWidth])"
    assert next(cell for cell in page.execute_script(shown) if cell[0] == "+150.0") == ["+150.0", True]
    assert not any("0–24.00" in text for text, _ in page.execute_script(shown))
    ActionChains(page).send_keys("t").perform()
    assert any("0–24.00" in text for text, _ in page.execute_script(shown))
