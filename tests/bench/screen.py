"""How smoothly the dashboard's page draws while the plans of a large day stream in."""

import json
import os
import re
import statistics
import subprocess
from random import Random

from bench import harness
from bench.dispatch_scale import generate_day
from bench.suite import Settings, Suite

TASKS = 5000

# Scrolls the list in every frame of the search, and gives each frame's length.
TIME_THE_FRAMES = """async () => {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const [solve, list] = ["solve", "list"].map((id) => document.getElementById(id));
  const lengths = [];
  let [plans, totals] = [0, ""];
  solve.click();
  while (solve.textContent !== "Stop") await nextFrame();
  for (let last = await nextFrame(); solve.textContent === "Stop"; ) {
    list.scrollTop += 20;
    const now = await nextFrame();
    lengths.push(now - last);
    last = now;
    const shown = document.getElementById("totals").textContent;
    if (shown !== totals) ++plans;
    totals = shown;
  }
  return [lengths, plans];
}"""


def time_frames(url: str, settings: Settings) -> tuple[list[float], int]:
    """The length of each frame in milliseconds, and the number of plans drawn."""
    # The other sets run without Playwright.
    from playwright.sync_api import sync_playwright

    day = json.dumps({"problem": generate_day(TASKS, Random(settings.seed))})
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path="/usr/bin/chromium")
        page = browser.new_page(viewport={"width": 1400, "height": 900})
        page.goto(url)
        page.set_input_files(
            "#files",
            {"name": "day.json", "mimeType": "text/plain", "buffer": day.encode()},
        )
        page.click("#show-plan")
        page.fill("#seconds", str(settings.time))
        # The other core is the browser's.
        page.fill("#threads", "1")
        page.locator("#threads").blur()
        lengths, plans = page.evaluate(TIME_THE_FRAMES)
    return lengths, plans


def run(settings: Settings) -> None:
    command = [str(harness.BIN / "rondo"), "dashboard", "--listen=127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr
            url = re.findall(r"http://\S+", process.stderr.readline())[0]
            lengths, plans = time_frames(url, settings)
        finally:
            process.kill()
    percentiles = statistics.quantiles(lengths, n=100, method="inclusive")
    print(f"{TASKS} tasks: {plans} plans drawn in {len(lengths)} frames")
    print(
        f"a frame: median {percentiles[49]:.0f} ms, p95 {percentiles[94]:.0f} ms, "
        f"longest {max(lengths):.0f} ms"
    )
    print(f"load average: {os.getloadavg()[0]:.1f}")


SUITES = {"screen": Suite("the page's frames while 5,000 tasks stream in", 10, run)}
