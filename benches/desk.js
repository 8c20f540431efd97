// How long the page takes to check and draw an edit, and to rank stand-ins. The baseline is the same work by the commands.
//
//     node benches/desk.js AREA.xlsx ROSTER.xlsx

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { command, openTab, picture, scratch, startBrowser, startDesk } from "../tests/browser/support.js";

const EDITS = 30;
const NOTES = 5;

const summary = (times) => {
  const sorted = times.toSorted((one, other) => one - other);
  return `${sorted[sorted.length >> 1].toFixed(0)} | ${sorted.at(-1).toFixed(0)}`;
};

/** From a click on a button to the frame after the one in which `selector` has changed or appeared. */
const timed = (page, button, selector) =>
  page.evaluate(
    ([button, selector]) =>
      new Promise((done) => {
        const text = () => document.querySelector(selector)?.textContent;
        const before = text();
        const started = performance.now();
        const observer = new MutationObserver(() => {
          if (text() === before) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
        });
        observer.observe(document.body, { subtree: true, childList: true });
        document.querySelector(button).click();
      }),
    [button, selector],
  );

function timedCommand(...words) {
  const started = performance.now();
  command(...words);
  return performance.now() - started;
}

const folder = scratch();
const files = ["area.xlsx", "roster.xlsx"].map((name) => join(folder, name));
files.forEach((file, at) => copyFileSync(process.argv[2 + at], file));
const desk = await startDesk(folder, ...files);
const browser = await startBrowser();
const { page } = await openTab(browser, desk.address);
await page.waitForSelector("#grid");
const inspectors = await page.locator("#grid tbody tr").count();
const window = await page.textContent("#window-0");
const cells = await page
  .locator("#grid td.duty:not(.fixed)")
  .evaluateAll((all, window) => all.filter((it) => it.textContent !== window).map((it) => it.id), window);
const some = (count) =>
  Array.from({ length: count }, (_, at) => cells[Math.floor(((at + 0.5) * cells.length) / count)]);

// Each edit moves a crew to another window, and so needs a new route.
const edits = [];
for (const id of some(EDITS)) {
  await page.click(`#${id}`);
  edits.push(await timed(page, "#window-0", `#${id}`));
  if (edits.length === 2) await picture(page, `bench-${inspectors}`);
  await timed(page, "#undo", `#${id}`);
}

const rankings = [];
const rankingCommands = [];
for (const id of some(NOTES)) {
  await page.click(`#${id}`);
  await page.waitForSelector("#chosen .tour, #chosen .help");
  const isTour = await page.locator("#chosen .tour").count();
  await page.click("#report-sick");
  if (isTour) {
    const [who, date] = [await page.inputValue("#sick-inspector"), await page.inputValue("#sick-first")];
    rankings.push(await timed(page, "#sick-enter", "#ways table"));
    await picture(page, `bench-${inspectors}-sick`);
    await timed(page, "#take-back-0", "#no-gaps");
    rankingCommands.push(timedCommand("stand-ins", ...files, "--inspector", who, "--date", date));
  }
  await page.click("#tab-grid");
}
await page.click("#tab-map");
await picture(page, `bench-${inspectors}-map`);
await browser.close();
desk.program.kill();

const checks = Array.from({ length: NOTES }, () => timedCommand("check", ...files, "-o", join(folder, "checked.xlsx")));
console.log(
  "| inspectors | what | median, ms | worst, ms | the command's median, ms | its worst, ms |\n|--:|---|--:|--:|--:|--:|",
);
console.log(`| ${inspectors} | an edit, checked, saved and drawn | ${summary(edits)} | ${summary(checks)} |`);
console.log(
  `| ${inspectors} | a sick note, with its stand-ins ranked | ${summary(rankings)} | ${summary(rankingCommands)} |`,
);
