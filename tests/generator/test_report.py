"""The report, in a real browser with no network."""

import shutil

import pytest
from helpers.support import edit_manifest, fourcert
from playwright.sync_api import sync_playwright

from fourcert._read.proof import Proof

HOSTILE = "<img src=x onerror=\"document.title='owned'\"></script>$style"


@pytest.fixture
def page(missing):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        missing("Chromium is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser.new_context(offline=True).new_page()
        browser.close()


@pytest.mark.slow
def test_in_a_browser(whole_toy, copy_of, tmp_path, page):
    bundle, given = copy_of(whole_toy), Proof(whole_toy).configurations
    with edit_manifest(bundle) as manifest:
        manifest["summary"]["configurations"][given[3].key] = f"{given[3].text} | {HOSTILE}"
        manifest["summary"]["rules"]["0"] += HOSTILE
    assert fourcert("report", bundle, "-o", tmp_path / "site").code == 0
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(url := (tmp_path / "site" / "index.html").as_uri())

    assert page.locator("table tr").count() == 1 + 12 == 1 + page.locator(".needs rect").count()
    bars = page.locator(".chart").first.locator(".count").all_text_contents()
    assert sum(int(count or 0) for count in bars) == len(given)
    assert page.locator("#rules ~ .cards").first.locator("svg").count() == 7
    shown = page.locator("#gallery figure:not([hidden])")
    for words, expected in [
        ("", len(given)),
        ("ring:9", sum(z.ring == 9 for z in given)),
        ("degrees:5555 level:5", 1),
        ("ring:1", 0),
        ("ONERROR", 1),
    ]:
        page.fill("#search", words)
        assert (shown.count(), page.inner_text("#shown")) == (
            expected,
            f"{expected} of {len(given)}",
        )
    assert shown.locator("b").text_content() == HOSTILE
    assert (page.title(), page.locator("img").count()) == ("fourcert: theorem flat", 0)
    assert (requests, errors) == ([url], [])


def test_only_a_report_is_replaced(whole_toy, tmp_path):
    assert [fourcert("report", whole_toy, "-o", tmp_path).code for _ in range(2)] == [0, 0]
    (tmp_path / "index.html").write_text("my home page")
    assert fourcert("report", whole_toy, "-o", tmp_path).code == 2
    assert (tmp_path / "index.html").read_text() == "my home page"
