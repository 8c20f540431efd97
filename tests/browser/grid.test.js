// The grid under the hands of somebody who is used to Excel.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { deskFor, drop, openTab, picture, scratch, shows, small, startBrowser } from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

async function gridIn(context, folder, locale) {
  const { address } = await deskFor(context, folder, "area.xlsx", "roster.xlsx");
  const { page } = await openTab(browser, address, locale);
  await page.waitForSelector("#grid");
  return page;
}

const reads = (page, row, day, text) => shows(page, `#cell-${row}-${day}`, new RegExp(`^${text}$`));

test("an arrow, Tab or a click enters what was typed, and Escape does not", async (context) => {
  const page = await gridIn(context, small());
  await page.click("#cell-0-8");
  for (const key of ["l", "ArrowRight", "d", "Tab", "l", "Shift+Tab", "e", "Escape", "ArrowLeft", "ArrowLeft", "d"])
    await page.keyboard.press(key);
  await page.click("#cell-3-2");
  for (const [at, text] of ["D", "L", "D", "L"].entries()) await reads(page, 0, 7 + at, text);
  assert.equal(await page.inputValue("#entry"), "");
});

test("a partner stays as they are if their cell is pinned, or if the other is absent", async (context) => {
  const page = await gridIn(context, small());
  // I02 and I03 are a team, and I03 is off on 10 February.
  const [one, other] = [1, 2];
  await page.click(`#cell-${one}-6`);
  await page.keyboard.type("d\n");
  await reads(page, other, 6, "D");
  await page.keyboard.type(" ");
  await page.click(`#cell-${other}-6`);
  await page.keyboard.type("l\n");
  await reads(page, other, 6, "L");
  assert.equal(await page.textContent(`#cell-${one}-6`), "D");

  await page.click(`#cell-${one}-9`);
  await page.keyboard.press("Shift+ArrowDown");
  await page.keyboard.type("d\n");
  await reads(page, other, 9, "D");
  await page.click(`#cell-${other}-9`);
  await page.keyboard.press("Delete");
  await page.waitForSelector(`#cell-${other}-9:not(.duty)`);
  assert.equal(await page.textContent(`#cell-${one}-9`), "D");
});

test("a double click acts once, but undoes twice", async (context) => {
  const page = await gridIn(context, small());
  await page.click("#cell-0-6");
  await page.click("#window-2");
  await page.click("#pin", { clickCount: 2, delay: 200 });
  await page.click("#window-3");
  await shows(page, "#cell-0-6.pinned", "L");
  await page.dblclick("#undo");
  await shows(page, "#cell-0-6:not(.pinned)", "D");
});

test("names that begin alike can be told apart", async (context) => {
  const folder = small();
  const page = await gridIn(context, folder);
  const windows = ["E1", "E2", "D", "L", "N1", "N2", "Frühdienst 1", "Frühdienst 2"].map(
    (name) => `${name};tour;06:00;15:00;45;4`,
  );
  const text = ["Window;Kind;Start;End;Break minutes;Legs", ...windows, "OFFICE;office;08:00;16:00;30;"].join("\n");
  await drop(page, "Windows.csv", text);
  await page.waitForSelector("#window-7");
  await page.click("#cell-0-6");
  await page.click("#window-7");
  await reads(page, 0, 6, "Frühdienst 2");
  assert.ok(await page.locator("#cell-0-6").evaluate((cell) => cell.scrollWidth <= cell.clientWidth));
});

for (const locale of ["en-GB", "de-DE"]) {
  test(`at 150 % the grid is usable, and on paper it is whole, in ${locale}`, async (context) => {
    const folder = scratch();
    copyFileSync("fixtures/rhineland.xlsx", join(folder, "area.xlsx"));
    copyFileSync("fixtures/rhineland-checked.xlsx", join(folder, "roster.xlsx"));
    const page = await gridIn(context, folder, locale);
    await page.setViewportSize({ width: 911, height: 440 });
    await picture(page, `${locale}-zoomed`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    const seen = await page.locator("#grid td[id$='-3']").evaluateAll((cells) =>
      cells
        .map((cell) => [cell, cell.getBoundingClientRect()])
        .filter(([cell, box]) => document.elementFromPoint(box.x + 9, box.bottom - 3) === cell)
        .map(([cell, box]) => ({ id: cell.id, x: box.x + 9, y: box.bottom - 3 })),
    );
    assert.ok(seen.length >= 8, `${seen.length} rows`);

    const { id, x, y } = seen.at(-1);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.waitForTimeout(300);
    await page.mouse.move(x + 1, y);
    await page.mouse.up();
    assert.deepEqual(await page.locator("#grid [aria-selected]").evaluateAll((all) => all.map((it) => it.id)), [id]);

    writeFileSync(join(folder, "roster.pdf"), await page.pdf({ preferCSSPageSize: true }));
    const printed = execFileSync("pdftotext", ["-layout", join(folder, "roster.pdf"), "-"], { encoding: "utf8" });
    const days = await page.locator("#grid tbody tr:first-child [role=gridcell]").count();
    assert.match(printed, new RegExp(Array.from({ length: days }, (_, at) => at + 1).join("\\*?\\s+")));
    for (const name of await page.locator("#grid tbody th b").allTextContents()) assert.ok(printed.includes(name));
  });
}
