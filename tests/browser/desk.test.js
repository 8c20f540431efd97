// The page as a planner meets it. The window is what a screen of 1366 × 768 leaves to a page.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import {
  LOCALES,
  SYSTEM,
  command,
  deskFor,
  downloaded,
  drop,
  gridIn,
  inspect,
  openTab,
  picture,
  rhineland,
  scratch,
  shows,
  small,
  startBrowser,
} from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

const WORDS = {
  "en-GB": {
    edits: /: 2\. Pins .*: 1\./,
    pins: "These pins cannot all hold",
    euros: "Euros a day",
    trucks: "Trucks met",
  },
  "de-DE": {
    edits: /: 2\. Festgehaltene .*: 1\./,
    pins: "Diese festgehaltenen Zellen",
    euros: "Euro am Tag",
    trucks: "Angetroffene Lkw",
  },
};

for (const locale of LOCALES) {
  const words = WORDS[locale];

  test(`planning asks first, names clashing pins, and a note is taken back, in ${locale}`, async (context) => {
    const page = await gridIn(browser, context, small(), locale);
    const cells = await page.locator("#grid tbody").textContent();
    await shows(page, "#standing", words.trucks);

    await page.click("#cell-1-0");
    await page.click("#report-sick");
    await page.locator("#ways > table button").last().click();
    await page.waitForSelector("#no-gaps");
    await page.click("#take-back-0");
    await shows(page, "#question dl", "I03");
    await inspect(page, `${locale}-restore`);
    await page.click("#restore");
    await page.click("#tab-grid");
    await shows(page, "#grid tbody", cells);

    await page.click("#cell-1-0");
    await page.keyboard.type("n1\n ");
    await page.click("#to-plan");
    const asked = new Promise((done) =>
      page.once("dialog", (dialog) => dialog.dismiss().then(() => done(dialog.message()))),
    );
    await page.click("#plan");
    assert.match(await asked, words.edits);

    await page.click("#tab-grid");
    await page.click("#cell-1-1");
    await page.keyboard.type("e1\n ");
    await page.click("#to-plan");
    page.once("dialog", (dialog) => dialog.accept());
    await page.click("#plan-rest");
    await shows(page, "#outcome.bad", words.pins);
    await inspect(page, `${locale}-clash`);
    for (const paper of ["wall", "teams", "statements", "calendars", "calendars-with-places", "year", "next-area"]) {
      await page.click("#tab-papers");
      assert.match(readFileSync(await downloaded(page, `#download-${paper}`, scratch()), "latin1"), /^PK/);
    }
  });

  test(`a better roster is not replaced unasked, in ${locale}`, async (context) => {
    const page = await gridIn(browser, context, rhineland(), locale);
    const worth = await page.textContent("#worth");
    await page.click("#tab-plan");
    await page.click("#plan");
    await page.locator("#falls-short, #live-worth").filter({ hasText: /\d{3}/ }).waitFor();
    await page.evaluate(() => document.getElementById("stop")?.click());
    await shows(page, "#falls-short", worth);
    await inspect(page, `${locale}-falls-short`);
    await page.click("#keep");
    await page.waitForSelector("#falls-short", { state: "detached" });
    assert.equal(await page.textContent("#worth"), worth);
  });

  test(`against the drivers the figure is in euros, and follows the fine, in ${locale}`, async (context) => {
    const folder = scratch();
    command("new", "area", join(folder, "area.xlsx"));
    command("new", "network", join(folder, "network.xlsx"));
    command("plan", join(folder, "area.xlsx"), "-o", join(folder, "roster.xlsx"), "--gap", "0.5");
    const page = await gridIn(browser, context, folder, locale);
    await page.click("#tab-plan");
    await page.setInputFiles("#file-Network", join(folder, "network.xlsx"));
    await shows(page, "#standing", words.euros);
    await page.fill("#fine", "150");
    await page.fill("#toll", "0.3");
    await page.click("#save-terms");
    await page.waitForSelector("#fine[value='150']");
    await shows(page, "#worth", /\d/);
    await inspect(page, `${locale}-drivers`);
    const { revenue, without_rosters } = command(
      "check",
      join(folder, "area.xlsx"),
      join(folder, "roster.xlsx"),
      "--network",
      join(folder, "network.xlsx"),
      "--fine",
      "150",
      "--toll-per-km",
      "0.3",
    );
    assert.equal(
      Number((await page.textContent("#worth")).replace(/\D/g, "")),
      Math.round(revenue - without_rosters.revenue),
    );
  });

  test(`a dropped folder of CSV files is an area, in ${locale}`, async (context) => {
    const { page, faults } = await openTab(browser, (await deskFor(context, scratch())).address, locale);
    await page.waitForSelector(".drop");
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [resolve("fixtures/cases/edits/base")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 200, data });
    await page.waitForSelector("#next");
    assert.deepEqual(faults, []);
  });
}

test("a switch to German is whole and is remembered, and a German system starts in German", async (context) => {
  const folder = small();
  const desk = await deskFor(context, folder, "area.xlsx");
  const { page } = await openTab(browser, desk.address);
  await page.click("#next");
  await page.click("#plan");
  await shows(page, "#outcome", "keeps your rules");
  writeFileSync(join(folder, "area.xlsx"), "no workbook");
  await page.waitForSelector("#see-errors");
  await page.click("#language");
  await shows(page, "#outcome", "Dienstplan hält");
  assert.doesNotMatch(await page.textContent("#outcome"), /\b(the|roster)\b/);
  await page.click("#see-errors");
  await shows(page, "#errors tbody", /Datei|Arbeitsmappe/);
  desk.program.kill();

  const again = await deskFor(context, folder, "area.tollplan");
  assert.match(again.greeting, /Fenster/);
  await shows((await openTab(browser, again.address)).page, "#tab-grid", "Dienstplan");
  SYSTEM.locale = "de_DE.UTF-8";
  context.after(() => (SYSTEM.locale = "C"));
  assert.match((await deskFor(context, scratch())).greeting, /Fenster/);
});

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
  await page.waitForSelector("#office-path");

  const staff = ["I01;<b>x</b>;T01;30", "I02;=1+1;T02;39", "I03;;T02;39", "I04;;T03;39", "I05;;T03;39"].map(
    (line) => `${line};0;-99;99`,
  );
  const header = "Inspector;Name;Team;Weekly hours;Account start;Account min;Account max";
  await drop(page, "Inspectors.csv", [header, ...staff].join("\n"));
  await page.waitForSelector(".added[data-role=Inspectors]");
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
  await page.waitForSelector(".added");
  await page.click("#next");
  await page.click("#plan");
  await shows(page, "#outcome.bad", "No roster can keep all the rules");
  assert.match(await page.textContent("#outcome"), /Absences/);
  await picture(page, "clash");
  assert.deepEqual(faults, []);
});
