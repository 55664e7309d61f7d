"""The lesson, in a real browser."""

import json
import os
import shutil

import pytest
from kit import truss

import graphostatik as gs

webdriver = pytest.importorskip("selenium.webdriver", reason="the lesson's browser tests need selenium")
from selenium.webdriver import ActionChains, Keys  # noqa: E402
from selenium.webdriver.support.ui import Select, WebDriverWait  # noqa: E402

pytestmark = pytest.mark.xdist_group("browser")

NASTY = "</script><b>a & b $x$"


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    driver = shutil.which("chromedriver")
    if not (program and driver):
        assert not os.environ.get("GRAPHOSTATIK_NEED_BROWSER"), "chromium and chromedriver are not on the PATH"
        pytest.skip("the lesson's browser tests need chromium and chromedriver on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in (*flags.split(), "disable-sync", "disable-dev-shm-usage", "window-size=1400,900"):
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


@pytest.fixture
def lesson(browser, tmp_path):
    """Opens a model's lesson; afterwards nothing may have been logged or fetched."""

    def open_lesson(model, address="", **options):
        (path,) = gs.draw(model, **options).save(tmp_path / "lesson.html")
        browser.get("about:blank")
        browser.get_log("performance")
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
        ".filter((e) => getComputedStyle(e).display !== 'none').length",
        selector,
    )


def press(browser, *keys):
    ActionChains(browser).send_keys(*keys).perform()


def test_keys_slider_and_play_go_through_the_steps(lesson):
    page = lesson("king-post")
    assert (shown(page, "[data-force]"), shown(page, "[data-bar]")) == (0, 5)
    press(page, Keys.END)
    assert (shown(page, "[data-force]"), shown(page, "[data-bar]")) == (5, 5)
    press(page, Keys.LEFT)
    assert find(page, "#caption").text.startswith("Joint A: only bars 1 and 3 are unknown. Through a draw")
    assert (shown(page, "[data-force]"), shown(page, ".in-hand")) == (2, 1)
    find(page, "input[type=range]").send_keys(Keys.HOME, Keys.RIGHT)
    assert find(page, "#link").text.startswith("1 /")
    find(page, "#play").click()
    WebDriverWait(page, 20).until(lambda _: find(page, "#link").text.startswith("3 /"))


def test_pointing_lights_a_bar_its_force_its_conjugate_and_its_row(lesson):
    page = lesson("plan-1", "#step=9999")
    find(page, "#whole").click()
    ActionChains(page).move_to_element(find(page, '[data-table=forces] rect[data-subject="1-1\'"]')).perform()
    assert all(shown(page, f"{kind}.lit") for kind in ("[data-bar]", "[data-force]", "[data-conjugate]"))
    ActionChains(page).move_to_element(find(page, '[data-figure="8"] .halo[data-subject="A-B"]')).perform()
    assert shown(page, '[data-table=forces] rect.lit[data-subject="A-B"]') == 4
    assert shown(page, ".lit:not([data-subject='A-B'])") == 0
    press(page, Keys.DOWN)
    assert shown(page, "[data-force=B-C].lit")


def test_a_link_opens_its_case_and_step_and_the_switch_changes_case(lesson):
    page = lesson("handbuch-326-327", "#case=wind_right&step=3", lang="de")
    assert find(page, "#caption").text.startswith("Knoten")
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


def test_on_a_phone_nothing_overflows(lesson, browser):
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride", {"width": 375, "height": 667, "deviceScaleFactor": 2, "mobile": True}
    )
    try:
        page = lesson("handbuch-326-327", "#step=4")
        assert page.execute_script("return document.documentElement.scrollWidth") <= 375
        assert find(page, "#stage").size["height"] > 350
        assert find(page, "#follow").get_attribute("aria-pressed") == "true"
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
