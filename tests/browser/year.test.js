// Three months with neither Excel nor a terminal. The commands only say afterwards what the downloads should hold.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import {
  LOCALES,
  command,
  deskFor,
  downloaded,
  inspect,
  openTab,
  paste,
  reads,
  scratch,
  shows,
  startBrowser,
} from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

const WORDS = {
  "en-GB": {
    staff: "Inspector|Name|Team|Weekly hours|Account min|Account max",
    noTeam: "no team",
    teamHelp: "from the Teams sheet",
    states: ["closed", "closed", "closed", "not planned"],
  },
  "de-DE": {
    staff: "Mitarbeiter|Name|Team|Wochenstunden|Konto min|Konto max",
    noTeam: "Team",
    teamHelp: "Blatt Teams",
    states: ["abgeschlossen", "abgeschlossen", "abgeschlossen", "nicht geplant"],
  },
};

async function openSheet(page, sheet) {
  await page.click("#tab-tables");
  await page.click(`#sheet-${sheet}`);
  await page.waitForSelector(`#table-${sheet}-0`);
}

async function plan(page) {
  await page.fill("#seconds", "600");
  await page.click("#plan");
  await page.locator("#outcome, #live-worth").filter({ hasText: /\d{3}/ }).waitFor();
  await page.evaluate(() => document.getElementById("stop")?.click());
  await page.waitForSelector("#outcome.good");
}

/** Fills in some fields of a form from the grid, by their positions. */
async function enter(page, sheet, fields) {
  await page.click(`#add-${sheet}`);
  await page.waitForSelector("dialog[open]");
  for (const [at, text] of Object.entries(fields)) await page.fill(`#field-${at}`, text);
  await page.click("#enter");
}

const saved = (page) => page.waitForSelector("dialog", { state: "detached" });

async function setUp(page, locale) {
  const words = WORDS[locale];
  await inspect(page, `${locale}-welcome`);
  await page.fill("#begin-name", "Nord");
  await page.selectOption("#begin-state", "HH");
  const months = await page.locator("#begin-month option").evaluateAll((all) => all.map((it) => it.value));
  const first = months.findLast((it) => it.endsWith("-06-01"));
  await page.selectOption("#begin-month", first);
  await page.click("#begin");

  const people = [
    "I01|Ada Arndt|T01|39",
    "I02|Bo Behr|T01|39",
    "I03|Cem Celik|T02|39",
    "I04|Dora Dahl|T02|39",
    "I05|Eva Ernst|T03|30",
    "I06|Finn Falk|T04|38,5",
  ];
  await paste(page, "#cell-0-0", words.staff, ...people.map((it) => `${it}|-60|60`));
  await page.click("#cell-5-2.fault");
  await shows(page, "#cell-fault", words.noTeam);
  await shows(page, "#chosen", words.teamHelp);
  await inspect(page, `${locale}-tables-with-faults`);
  await page.click("#cell-5-4.fault");
  await page.keyboard.type("0\n");
  await openSheet(page, "Teams");
  await page.click("#new-row");
  await page.waitForSelector("#cell-3-0[aria-selected]");
  for (const text of ["T04", "Heumar", "S02, S05"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await page.waitForSelector("#next");

  await openSheet(page, "Absences");
  const year = first.slice(0, 4);
  await paste(page, "#cell-0-0", ...["Arndt", "Behr", "I05"].map((who) => `${who}|12.07.${year}|16.07.${year}|Urlaub`));
  await reads(page, 2, 0, "I05");
  await openSheet(page, "Settings");
  await inspect(page, `${locale}-settings`);
  await page.click("#tab-plan");
  await page.waitForSelector("#plan");
  return year;
}

async function enterEachKind(page, locale) {
  const cell = await page.locator("#grid tbody tr:nth-child(6) .duty").nth(3).getAttribute("id");
  await page.click(`#${cell}`);
  await enter(page, "Bookings", { 2: "many" });
  await shows(page, "#dialog-faults", "many");
  await inspect(page, `${locale}-form`);
  await page.fill("#field-2", "-2,5");
  await page.click("#enter");
  await saved(page);
  for (const [sheet, fields] of [
    ["Times", { 4: "60" }],
    ["Wishes", {}],
    ["Actions", { 0: "<b>Zoll</b>", 3: "11:00", 4: "12:00", 5: "1" }],
    ["Closures", {}],
  ]) {
    await enter(page, sheet, fields);
    await saved(page);
  }
  await page.waitForSelector(`#${cell}.breach`);
  await shows(page, "#entries", "<b>Zoll</b>");
  for (const sheet of ["Closures", "Actions"]) {
    await page.click(`#remove-${sheet}-0`);
    await page.waitForSelector(`#remove-${sheet}-0`, { state: "detached" });
  }
  await page.click("#change-Bookings-0");
  await page.fill("#field-2", "-3");
  await page.click("#enter");
  await shows(page, "#entries", ", -3");

  const half = await page.locator("#grid tbody tr:nth-child(5) .duty").nth(8).getAttribute("id");
  await page.click(`#${half}`);
  await enter(page, "Absences", { 4: "50 %" });
  await page.waitForSelector(`#${half}.half.barred`);
  await inspect(page, `${locale}-entries`);
}

async function replan(page) {
  await page.click("#to-replan");
  await page.check("#replan-relax");
  await page.click("#replan");
  await page.waitForSelector("#outcome .notices");
}

for (const locale of LOCALES) {
  test(`three months are set up, planned, changed, published and closed, in ${locale}`, async (context) => {
    const folder = scratch();
    const { page, faults } = await openTab(browser, (await deskFor(context, folder)).address, locale);
    page.on("dialog", (dialog) => dialog.accept());
    const year = await setUp(page, locale);
    const payrolls = [];
    const rosters = [];
    for (const month of ["06", "07", "08"]) {
      await plan(page);
      if (month === "06") await inspect(page, `${locale}-planned`);
      await page.click("#tab-papers");
      await page.click("#publish");
      await page.waitForSelector("#version-1");
      await page.click("#tab-grid");
      if (month === "06") await enterEachKind(page, locale);
      else {
        await page.locator("#grid tbody tr:nth-child(6) .duty").nth(5).click();
        await page.click("#report-sick");
        await page.waitForSelector("#ways");
        if (month === "07") await inspect(page, `${locale}-sick`);
        await page.click("#tab-grid");
      }
      await replan(page);
      if (month === "06") await inspect(page, `${locale}-proposal`);
      await page.click("#take");
      await page.waitForSelector("#grid:not(:has(.barred))");

      await page.click("#tab-papers");
      await shows(page, "#untold dl", month === "06" ? "Eva Ernst (I05)" : "Finn Falk (I06)");
      if (month === "06") await inspect(page, `${locale}-papers`);
      await page.click("#publish");
      await page.click("#version-2");
      await page.waitForSelector("#version .changed");
      if (month === "06") await inspect(page, `${locale}-version`);
      await page.goBack();
      rosters.push(await downloaded(page, "#download-roster", folder));
      payrolls.push(await downloaded(page, "#close-month", folder));
      await page.click("#next-month");
      await page.waitForSelector("#plan");
    }

    await page.click("#tab-year");
    await page.click(`#day-${year}-07-13.bad button`);
    await shows(page, "#away", "Bo Behr (I02)");
    assert.deepEqual((await page.locator("#calendar .standing").allTextContents()).slice(0, 4), WORDS[locale].states);
    await inspect(page, `${locale}-year`);
    const balances = await page.locator("#people tbody td:nth-child(2)").allTextContents();
    await page.fill("#most-away", "50");
    await page.keyboard.press("Tab");
    await page.waitForSelector(`#day-${year}-07-13:not(.bad)`);
    await page.click("#tab-start");
    await page.waitForSelector("#office-path");
    await inspect(page, `${locale}-files`);

    const office = join(folder, "tollplan-areas", "Nord.tollplan");
    for (const [at, month] of ["06", "07", "08"].map((it) => `${year}-${it}`).entries()) {
      const path = join(folder, `${month}.csv`);
      const { inspectors } = command(
        "accounts",
        office,
        "--month",
        month,
        "-o",
        path,
        "--language",
        locale.slice(0, 2),
      );
      assert.equal(readFileSync(payrolls[at], "utf8"), readFileSync(path, "utf8"));
      const exported = command("export", office, "--month", month).output;
      const ofRoster = command(
        "accounts",
        join(exported, "area.xlsx"),
        rosters[at],
        "-o",
        join(folder, `${month}-again.csv`),
      );
      assert.deepEqual(
        ofRoster.inspectors.map((it) => it.end.toFixed(2)),
        inspectors.map((it) => it.end.toFixed(2)),
      );
      if (at === 0) assert.equal(inspectors[5].booked, -3);
      if (at === 2)
        for (const [who, text] of balances.entries())
          assert.ok(Math.abs(parseFloat(text.replace(",", ".")) - inspectors[who].end) < 0.006);
    }
    assert.deepEqual(faults, []);
  });
}
