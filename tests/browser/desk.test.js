// The page as a planner meets it. The window is what a screen of 1366 × 768 leaves to a page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { command, deskFor, drop, openTab, picture, scratch, shows, small, startBrowser } from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

/**
 * A good roster leaves nobody hours to spare. So this frees I05, who drives alone, on a date on which a pair has a tour,
 * and reports one of that pair sick. It tries dates until I05 can stand in.
 */
async function reportSickWithStandIn(page, keeps) {
  const texts = await page
    .locator("#grid tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.querySelectorAll("[role=gridcell]")].map(
          (cell) => cell.matches(".duty:not(.fixed)") && cell.textContent,
        ),
      ),
    );
  const pairs = [0, 2].flatMap((row) => texts[row].map((text, day) => ({ row, day, isSame: text === texts[4][day] })));
  const tries = pairs
    .filter(({ row, day }) => texts[row][day] && texts[4][day])
    .sort((one, other) => other.isSame - one.isSame);
  for (const { row, day } of tries) {
    await page.click(`#cell-4-${day}`);
    await page.keyboard.press("Delete");
    await page.waitForSelector(`#cell-4-${day}:not(.duty)`);
    if ((await page.textContent("#verdict")).includes(keeps)) {
      await page.click(`#cell-${row}-${day}`);
      await page.click("#report-sick");
      await page.click("#sick-enter");
      await page.waitForSelector("#ways table");
      if ((await page.locator("#stand-in-0").count()) && !(await page.locator("#gap-1").count())) return;
      await page.click("#tab-grid");
      await page.click("#undo");
    }
    await page.click("#undo");
    await page.waitForSelector(`#cell-4-${day}.duty`);
  }
  assert.fail("nobody can stand in for anybody");
}

for (const [locale, words] of Object.entries({
  "en-GB": { keeps: "Keeps all rules", night: "Night", rest: "rest" },
  "de-DE": { keeps: "Hält alle Regeln ein", night: "Nacht", rest: "Ruhezeit" },
})) {
  test(`a month from the template to its papers, in ${locale}`, async (context) => {
    const folder = scratch();
    const { page, faults } = await openTab(browser, (await deskFor(context, folder)).address, locale);
    await picture(page, `${locale}-welcome`);
    await page.click("#template");
    const area = await page.textContent("#area-path");
    await picture(page, `${locale}-files`);
    await page.click("#next");
    await page.fill("#seconds", "600");
    await picture(page, `${locale}-plan`);
    await page.click("#plan");
    await page.locator("#outcome, #live-objective").filter({ hasText: /\d{3}/ }).waitFor();
    await picture(page, `${locale}-searching`);
    await page.evaluate(() => document.getElementById("stop")?.click());
    await page.waitForSelector("#outcome.good");
    await picture(page, `${locale}-planned`);
    await page.click("#next");
    await shows(page, "#verdict", words.keeps);

    // A night before a duty leaves no rest. This edit is made by the keyboard alone.
    const objective = await page.textContent("#objective");
    const id = await page
      .locator("#grid [role=gridcell]:not(.duty, .absent):has(+ .duty)")
      .filter({ hasNotText: words.night })
      .evaluateAll((cells, night) => cells.find((cell) => cell.nextSibling.textContent !== night).id, words.night);
    const [, row, day] = id.split("-").map(Number);
    await page.focus("#grid");
    for (const key of [...Array(row).fill("ArrowDown"), ...Array(day).fill("ArrowRight")])
      await page.keyboard.press(key);
    await page.keyboard.type(`${words.night.toLowerCase()}\n`);
    await shows(page, `#${id}.breach`, words.night);
    await shows(page, "#breaches", words.rest);
    await page.waitForSelector("#chosen .timeline");
    await picture(page, `${locale}-breach`);
    await page.keyboard.press("Control+z");
    await shows(page, "#verdict", words.keeps);
    assert.equal(await page.textContent("#objective"), objective);
    await page.click("#redo");
    await page.waitForSelector(`#${id}.breach`);
    await page.click("#undo");
    await shows(page, "#verdict", words.keeps);

    await reportSickWithStandIn(page, words.keeps);
    await picture(page, `${locale}-sick`);
    await page.click("#stand-in-0");
    await page.waitForSelector("#no-gaps");
    await page.click("#tab-map");
    await page.waitForSelector(".halves .card:first-child svg");
    await picture(page, `${locale}-map`);
    await page.click("#tab-grid");
    await shows(page, "#grid", "@");

    await page.click("#tab-papers");
    await shows(page, "#untold", "I05");
    await page.click("#publish");
    await page.waitForSelector("#publish:disabled");
    const saved = {};
    for (const paper of ["roster", "wall", "teams", "statements", "payroll", "calendars", "year", "next-area"]) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#download-${paper}`)]);
      saved[paper] = join(folder, download.suggestedFilename());
      await download.saveAs(saved[paper]);
    }
    await picture(page, `${locale}-papers`);
    const month = await page.inputValue("#month");
    const exported = command("export", area.replace(/\.xlsx$/, ".tollplan"), "--month", month).output;
    for (const paper of ["roster", "wall"])
      assert.deepEqual(command("check", join(exported, "area.xlsx"), saved[paper]).violations, []);
    assert.match(readFileSync(saved.teams, "latin1"), /T01\.xlsx/);
    assert.equal(readFileSync(saved.payroll, "utf8").trim().split("\n").length, 6);
    assert.match(readFileSync(saved.calendars, "latin1"), /I05\.ics/);
    for (const paper of ["statements", "year", "next-area"])
      assert.match(readFileSync(saved[paper], "latin1"), /xl\/workbook\.xml/);

    page.once("dialog", (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent("download"), page.click("#close-month")]);
    await page.click("#next-month");
    await page.waitForSelector("#plan");
    await picture(page, `${locale}-next-month`);
    await page.selectOption("#month", month);
    await shows(page, "#verdict", words.keeps);
    assert.deepEqual(faults, []);
  });
}

test("dropped files are read, their faults are named, and their text stays text", async (context) => {
  const { page, faults } = await openTab(
    browser,
    (await deskFor(context, small(), "area.xlsx", "roster.xlsx")).address,
  );
  await page.waitForSelector("#grid");
  await drop(page, "export.csv", "Person;Von;Bis;Art\nI01;04.02.2027;05.02.2027;<i>y</i>");
  await shows(page, "#messages", /D2.*"<i>y<\/i>" is no known kind/);
  await drop(page, "Fixed.csv", "Inspector;Date;Window\nI01;08.02.2027;<i>y</i>");
  await shows(page, "#messages", /C2.*<i>y<\/i>/);
  await picture(page, "faults");
  await page.click("#tab-start");

  const staff = ["I01;<b>x</b>;T01;30", "I02;=1+1;T02;39", "I03;;T02;39", "I04;;T03;39", "I05;;T03;39"].map(
    (line) => `${line};0;-99;99`,
  );
  const header = "Inspector;Name;Team;Weekly hours;Account start;Account min;Account max";
  await drop(page, "Inspectors.csv", [header, ...staff].join("\n"));
  await page.waitForSelector("#remove-Inspectors");
  await page.click("#tab-grid");
  await shows(page, "#chosen .tour", "<b>x</b> (I01)");
  assert.deepEqual((await page.locator("#grid tbody th").allTextContents()).slice(0, 2), ["I01 <b>x</b>", "I02 =1+1"]);

  await drop(page, "Fixed.csv", "Inspector;Date;Window");
  await drop(page, "Inspectors.csv", [header, ...staff.filter((line) => !line.startsWith("I03"))].join("\n"));
  await shows(page, "#question", "I03");
  await picture(page, "question");
  await page.click("#agree");
  await page.waitForSelector("#cell-4-0", { state: "detached" });
  assert.deepEqual(faults, []);
});

test("two tabs follow each other, and an edit on an older picture is not made", async (context) => {
  const { address } = await deskFor(context, small(), "area.xlsx", "roster.xlsx");
  const one = (await openTab(browser, address)).page;
  const other = (await openTab(browser, address)).page;
  await other.waitForSelector("#grid");
  // A hidden tab asks for no news.
  await other.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
  await other.click("#cell-3-6");
  await one.click("#cell-0-6");
  await one.click("#window-2");
  await shows(one, "#cell-0-6", "D");

  await other.click("#window-3");
  await shows(other, "#messages", "another tab");
  assert.deepEqual([await other.textContent("#cell-0-6"), await other.textContent("#cell-3-6")], ["D", ""]);
  await other.click("#window-3");
  await shows(one, "#cell-3-6", "L");
});

test("with no roster, the page shows the clash and its remedies", async (context) => {
  const { page, faults } = await openTab(browser, (await deskFor(context, small(), "area.xlsx")).address);
  const away = ["I01", "I02", "I03", "I04", "I05"].map((id) => `${id};2027-02-01;2027-02-09;off`);
  await page.setInputFiles("#file-Absences", {
    name: "away.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(["Inspector;From;To;Kind", ...away].join("\n")),
  });
  await page.waitForSelector("#remove-Absences");
  await page.click("#next");
  await page.click("#plan");
  await shows(page, "#outcome.bad", "No roster can keep all the rules");
  assert.match(await page.textContent("#outcome"), /Absences/);
  await picture(page, "clash");
  assert.deepEqual(faults, []);
});
