"""Starts `batchheat serve`, and works its page as a user does."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

expect.set_options(timeout=60_000)


@contextmanager
def serving(program: str, *arguments: str) -> Iterator[tuple[Browser, str]]:
    """Gives a browser and the page's address."""
    command = [program, "serve", *arguments, "--port", "0", "--no-open"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            assert server.stdout
            yield playwright.chromium.launch(executable_path=shutil.which("chromium")), server.stdout.readline().strip()
        finally:
            server.terminate()


@contextmanager
def visiting(browser: Browser, address: str, width: int = 1280, height: int = 800) -> Iterator[Page]:
    """A first visit, in which the page must not reach out, fail, or run a user's text."""
    context, trouble = browser.new_context(viewport={"width": width, "height": height}, has_touch=width < 1000), []
    page = context.new_page()
    page.on("request", lambda request: None if address[:-1] in request.url else trouble.append(request.url))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("console", lambda message: None if "status of 4" in message.text else trouble.append(message.text))
    page.goto(address)
    page.wait_for_selector(".chart")
    yield page
    assert not trouble, trouble
    context.close()


def part(page: Page, path: str) -> Locator:
    return page.locator(f'[data-path="{path}"]')


def box(page: Page, path: str) -> Locator:
    return part(page, path).locator("> [id^=field]").first


def enter(page: Page, values: dict[str, str]) -> None:
    """Types or chooses each value, and unfolds its group if need be."""
    for path, value in values.items():
        more = part(page, path.rpartition(".")[0]).locator("> .body > .link", has_text="more")
        expect(box(page, path).or_(more).first).to_be_visible()
        if not box(page, path).count():
            more.click()
        if box(page, path).evaluate("box => box.tagName") == "SELECT":
            box(page, path).select_option(value)
        else:
            box(page, path).fill(value)


def press(within: Page | Locator, name: str) -> None:
    within.get_by_role("button", name=name, exact=True).first.click()


def saved(page: Page, within: Page | Locator, name: str, folder: Path) -> Path:
    with page.expect_download() as download:
        press(within, name)
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def answered(page: Page, text: str) -> None:
    expect(page.locator("#answer")).to_contain_text(text)
    expect(page.locator("#stale")).to_be_hidden()
