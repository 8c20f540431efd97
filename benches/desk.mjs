// How long the page takes for each action but a search, from the click to the frame that shows its result. The baseline is the
// same work by the commands, where there is one.
//
//     node benches/desk.mjs AREA.xlsx ROSTER.xlsx

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { command, openTab, picture, scratch, startBrowser, startDesk } from "../tests/browser/support.js";

const ROUNDS = 7;

const folder = scratch();
const files = ["area.xlsx", "roster.xlsx"].map((name) => join(folder, name));
files.forEach((file, at) => copyFileSync(process.argv[2 + at], file));
const desk = await startDesk(folder, ...files);
const browser = await startBrowser();
const { page } = await openTab(browser, desk.address);
page.on("dialog", (dialog) => dialog.accept());
await page.waitForSelector("#grid");

/** The milliseconds of each action, and of its command. */
const times = new Map();
const timesOf = (name) => times.get(name) ?? times.set(name, [[], []]).get(name);

/** Clicks an element, gives it a value, or pastes a text. The time ends with the frame after the next drawing. */
async function timed(name, selector, value) {
  await page.waitForSelector(`body:not(:has([inert])) ${selector}`);
  await page.waitForTimeout(100);
  const run = ([selector, value]) =>
    new Promise((done) => {
      const started = performance.now();
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
      });
      observer.observe(document.getElementById("page"), { subtree: true, childList: true });
      const element = document.querySelector(selector);
      if (value === undefined) {
        element.dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
        return element.click();
      }
      if (element instanceof HTMLSelectElement) {
        element.value = value;
        return element.dispatchEvent(new Event("change", { bubbles: true }));
      }
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", value);
      element.focus();
      dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    });
  timesOf(name)[0].push(await page.evaluate(run, [selector, value]));
}

function baseline(name, ...words) {
  const started = performance.now();
  command(...words);
  timesOf(name)[1].push(performance.now() - started);
}

const inspectors = await page.locator("#grid tbody tr").count();
const window = await page.textContent("#window-0");
const cells = await page
  .locator("#grid td.duty:not(.fixed)")
  .evaluateAll((all, window) => all.filter((it) => it.textContent !== window).map((it) => it.id), window);
const office = join(folder, "area.tollplan");
const month = await page.inputValue("#month");
const nextMonth = await page.locator("#month option:checked + option").getAttribute("value");

async function inGrid(cell) {
  await timed("choose a cell", cell);
  // It moves a crew to another window, and so needs a new route.
  await timed("edit a duty", "#window-0");
  baseline("edit a duty", "check", ...files, "-o", join(folder, "checked.xlsx"));
  await timed("undo", "#undo");
  await timed("pin", "#pin");
  await timed("undo", "#undo");
  const other = page.locator("#leg-1 option:not([selected])");
  const isTour = await other.count();
  if (isTour) {
    await timed("change a route", "#leg-1", await other.first().getAttribute("value"));
    if (await page.isHidden("#messages")) await timed("undo", "#undo");
  }
  await timed("list the swaps", "#swap");
  await picture(page, `bench-${inspectors}-swaps`);
  await timed("swap", "dialog :is(#swap-0, #barred[open] button)");
  await timed("undo", "#undo");
  await timed("open a form", "#add-Absences");
  await timed("enter an absence", "#enter");
  await timed("undo", "#undo");
  const { note } = JSON.parse(await page.getAttribute("#report-sick", "data-act"));
  await timed("a sick note, with its stand-ins ranked", "#report-sick");
  if (isTour)
    baseline(
      "a sick note, with its stand-ins ranked",
      "stand-ins",
      ...files,
      "--inspector",
      note.inspector,
      "--date",
      note.first,
    );
  await timed("cover a duty", "#ways button");
  await timed("take a note back", "#take-back-0");
  await timed("restore the duties", "#restore");
}

for (let round = 0; round < ROUNDS; round++) {
  await inGrid(`#${cells[Math.floor(((round + 0.5) * cells.length) / ROUNDS)]}`);
  for (const tab of ["start", "year", "plan", "map", "papers", "tables"]) {
    await timed(`show the tab ${await page.textContent(`#tab-${tab}`)}`, `#tab-${tab}`);
    await picture(page, `bench-${inspectors}-${tab}`);
  }
  baseline("show the tab Year", "accounts", office, "--year", month.slice(0, 4), "-o", join(folder, "year.xlsx"));
  await page.click("#cell-0-1");
  await timed("change a cell of a table", "#grid", `Name ${round}`);
  await timed("show the table Traffic", "#sheet-Traffic");
  await timed("show the tab Roster", "#tab-grid");
  await timed("go to another month", "#month", nextMonth);
  await timed("go to another month", "#month", month);
}
await timed("show the tab Hand over", "#tab-papers");
await timed("publish", "#publish");
await timed("show an old version", "#version-1");
await timed("show the tab Hand over", "#tab-papers");
await timed("close", "#close-month");
await browser.close();
desk.program.kill();

const summary = (all) => {
  const sorted = all.toSorted((one, other) => one - other);
  return all.length ? `${sorted[sorted.length >> 1].toFixed(0)} | ${sorted.at(-1).toFixed(0)}` : " | ";
};
console.log(
  `| ${inspectors} inspectors | median, ms | worst, ms | the command's median, ms | its worst, ms |\n|---|--:|--:|--:|--:|`,
);
for (const [name, both] of times) console.log(`| ${name} | ${both.map(summary).join(" | ")} |`);
