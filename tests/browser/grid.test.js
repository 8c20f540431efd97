// The grid under the hands of somebody who is used to Excel.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import {
  LOCALES,
  ZOOMED,
  drop,
  gridIn,
  inspect,
  printed,
  reads,
  rhineland,
  shows,
  small,
  startBrowser,
} from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

for (const locale of LOCALES) {
  test(`typing, copying, partners and double clicks, in ${locale}`, async (context) => {
    const page = await gridIn(browser, context, small(), locale);

    await context.test("an arrow, Tab or a click enters what was typed, and Escape does not", async () => {
      await page.click("#cell-0-8");
      for (const key of ["l", "ArrowRight", "d", "Tab", "l", "Shift+Tab", "e", "Escape", "ArrowLeft", "ArrowLeft", "d"])
        await page.keyboard.press(key);
      await page.click("#cell-3-2");
      for (const [at, text] of ["D", "L", "D", "L"].entries()) await reads(page, 0, 7 + at, text);
    });

    await context.test("Ctrl+C and Ctrl+V copy a block, as one step", async () => {
      const before = await page.locator("#grid tbody tr:nth-child(4)").textContent();
      await page.click("#cell-0-7");
      await page.click("#cell-0-10", { modifiers: ["Shift"] });
      await page.keyboard.press("Control+c");
      await page.click("#cell-3-0");
      await page.keyboard.press("Control+v");
      for (const [at, text] of ["D", "L", "D", "L"].entries()) await reads(page, 3, at, text);
      await page.keyboard.press("Control+z");
      await shows(page, "#grid tbody tr:nth-child(4)", before);
    });

    await context.test("a partner stays as they are if their cell is pinned, or if the other is absent", async () => {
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

    await context.test("a double click acts once, but undoes twice", async () => {
      await page.click("#cell-0-6");
      await page.click("#window-2");
      await page.click("#pin", { clickCount: 2, delay: 200 });
      await page.click("#window-3");
      await shows(page, "#cell-0-6.pinned", "L");
      await page.dblclick("#undo");
      await shows(page, "#cell-0-6:not(.pinned)", "D");

      for (const cell of ["#cell-0-6", "#cell-0-8"]) {
        await page.click("#tab-grid");
        await page.click(cell);
        await page.click("#report-sick");
        await page.waitForSelector("#ways");
      }
      await page.click("#take-back-0", { clickCount: 2, delay: 400 });
      await page.click("#tab-grid");
      await page.waitForSelector("#cell-0-8.barred");
      await page.waitForSelector("#cell-0-6:not(.barred)");
    });

    await context.test("names that begin alike can be told apart", async () => {
      const names = ["E1", "E2", "D", "L", "N1", "N2", "Frühdienst 1", "Frühdienst 2"];
      const windows = [...names.map((name) => `${name};tour;06:00;15:00;45;4`), "OFFICE;office;08:00;16:00;30;"];
      await drop(page, "Windows.csv", ["Window;Kind;Start;End;Break minutes;Legs", ...windows].join("\n"));
      await page.waitForSelector("#window-8");
      await page.click("#cell-0-6");
      await page.click("#window-7");
      await reads(page, 0, 6, "Frühdienst 2");
      assert.ok(await page.locator("#cell-0-6").evaluate((cell) => cell.scrollWidth <= cell.clientWidth));
    });
  });

  test(`a month of usual size, in ${locale}`, async (context) => {
    const page = await gridIn(browser, context, rhineland(), locale);

    await context.test("on paper the grid has every date, every inspector and the legend", async () => {
      const text = await printed(page);
      const days = await page.locator("#grid tbody tr:first-child [role=gridcell]").count();
      assert.match(text, new RegExp(Array.from({ length: days }, (_, at) => at + 1).join("\\*?\\s+")));
      for (const name of [...(await page.locator("#grid tbody th b").allTextContents()), "2027", "@"])
        assert.ok(text.includes(name));
    });

    await context.test("a swap is one step, and each of the others has the rule that bars them", async () => {
      const cells = () => page.locator("#grid tbody").textContent();
      const before = await cells();
      const duties = await page.locator("#grid td.duty:not(.fixed)").evaluateAll((all) => all.map((it) => it.id));
      for (const id of duties.slice(3)) {
        await page.click(`#${id}`);
        await page.click("#swap");
        await page.waitForSelector("dialog[open]");
        if (await page.locator("#swap-0").count()) break;
        await page.keyboard.press("Escape");
        await page.waitForSelector("dialog", { state: "detached" });
      }
      await page.click("#barred summary");
      for (const rule of await page.locator("#barred td:nth-child(3)").allTextContents())
        assert.match(rule, /\S+: \S+/);
      await inspect(page, `${locale}-swap`);
      await page.click("#swap-0");
      await shows(page, "#grid tbody", "@");
      await page.waitForSelector("#verdict.good");
      await page.click("#undo");
      await shows(page, "#grid tbody", before);
    });

    await context.test("a route is changed on its timeline", async () => {
      await page.click("#grid td.duty:not(.fixed)");
      await page.waitForSelector("#chosen:not([inert]) #leg-1");
      const other = await page.locator("#leg-1 option:not([selected])").first().getAttribute("value");
      await page.selectOption("#leg-1", other);
      await shows(page, "#chosen .tour ul", `(${other})`);
      assert.equal(await page.inputValue("#leg-1"), other);
      assert.doesNotMatch(await page.textContent("#breaches > ul"), /⚠ route/i);
      await inspect(page, `${locale}-grid`);
    });

    await context.test(
      "the map picks out a team, sorts the sections by their quotas, and is printed whole",
      async () => {
        await page.click("#tab-map");
        await page.waitForSelector("#month-map svg");
        const overlaps = await page.locator("#month-map svg text").evaluateAll((labels) => {
          const boxes = labels.map((it) => it.getBoundingClientRect());
          const meet = (one, other) =>
            one.left < other.right &&
            other.left < one.right &&
            one.top + 1 < other.bottom &&
            other.top + 1 < one.bottom;
          return boxes.filter((one, at) => boxes.slice(0, at).some((other) => meet(one, other))).length;
        });
        assert.equal(overlaps, 0);
        const rows = () =>
          page
            .locator("#month-map tbody tr")
            .evaluateAll((all) => all.map((row) => [...row.cells].map((it) => it.textContent)));
        const spare = (await rows()).map((row) => parseInt(row[2]) - parseInt(row[3]));
        assert.deepEqual(
          spare,
          spare.toSorted((one, other) => one - other),
        );
        await inspect(page, `${locale}-map`);
        const text = await printed(page);
        for (const name of [
          ...(await rows()).map((row) => row[0]),
          ...(await page.locator(".tour p b").allTextContents()),
        ])
          assert.ok(text.includes(name), name);

        await page.selectOption("#map-team", "T03");
        await shows(page, "#month-map thead", "T03");
        assert.ok((await rows()).length < spare.length);
        assert.equal(await page.locator("#day-map .tour").filter({ hasNotText: "T03" }).count(), 0);
        await inspect(page, `${locale}-map-of-team`);
      },
    );

    await context.test("at 150 % the grid is usable, and Back finds it as it was left", async () => {
      await page.setViewportSize(ZOOMED);
      await page.click("#tab-grid");
      await page.waitForSelector("#grid");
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
      const selected = () => page.locator("#grid [aria-selected]").evaluateAll((all) => all.map((it) => it.id));
      assert.deepEqual(await selected(), [id]);

      for (const key of ["PageDown", "PageDown", "End"]) await page.keyboard.press(key);
      const isInSight = () =>
        page.locator("#grid [aria-selected]").evaluate((cell) => {
          const box = cell.getBoundingClientRect();
          return document.elementFromPoint(box.x + 9, box.y + 9) === cell;
        });
      assert.ok(await isInSight());
      const last = await selected();
      await page.click("#tab-year");
      await page.waitForSelector("#calendar");
      await page.goBack();
      await page.waitForSelector("#grid");
      assert.deepEqual([await selected(), await isInSight()], [last, true]);
    });
  });
}
