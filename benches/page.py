"""How long the page takes from an edit to the next picture, for each bundled example."""

import shutil
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright

# It types into a box, and ends when the frame with the new charts has been drawn.
EDIT = """([box, text]) => new Promise((done) => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    const watcher = new MutationObserver(() => { watcher.disconnect(); painted(); });
    watcher.observe(document.getElementById("run-charts"), { childList: true });
    box.value = text;
    box.dispatchEvent(new Event("input"));
})"""

EDITS = 15


def redraw_times(program: str, scenarios: list[Path]) -> Iterator[tuple[str, float, float]]:
    """Each example's name, and the median and the longest of its edits, in milliseconds."""
    command = [program, "serve", "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            assert server.stdout
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.goto(server.stdout.readline().strip())
            for scenario in scenarios:
                page.select_option("#examples", scenario.stem)
                page.wait_for_timeout(1000)
                box = page.locator('[data-path$=".temperature"] > input').first
                number, unit = box.input_value().split()
                texts = [f"{float(number) + 0.01 * (edit + 1):.2f} {unit}" for edit in range(EDITS)]
                times = [page.evaluate(EDIT, [box.element_handle(), text]) for text in texts]
                yield scenario.stem, statistics.median(times), max(times)
        finally:
            server.kill()
