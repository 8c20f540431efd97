// A new office's first day, head office's month and the help, as a new user would try them.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { LOCALES, deskFor, downloaded, inspect, openTab, scratch, shows, startBrowser } from "./support.js";

let browser;
before(async () => (browser = await startBrowser()));
after(() => browser.close());

const count = (length, line) => Array.from({ length }, (_, at) => line(at + 1)).join("\n");

for (const locale of LOCALES) {
  test(`ten people and eight sections lead to a published month (${locale})`, async (context) => {
    const { page } = await openTab(browser, (await deskFor(context, scratch())).address, locale);
    await page.click("#tab-help");
    await shows(page, "#guide", locale === "de-DE" ? "Ihr erster Monat" : "Your first month");
    await inspect(page, `${locale}-help`);
    await page.click("#guide-hr");
    await shows(page, "#guide", locale === "de-DE" ? "Lohndatei" : "Payroll file");

    await page.click("#tab-start");
    await page.fill("#begin-name", "Nord");
    await page.selectOption("#begin-state", "HE");
    await page.fill(
      "#begin-staff",
      count(10, (at) => `Person ${at}`),
    );
    await page.fill("#begin-depots", "K2\nK7");
    await page.fill(
      "#begin-sections",
      count(8, (at) => `S${at}\tK${at}\tK${at + 1}\t${6000 + 900 * at}`),
    );
    await inspect(page, `${locale}-set-up`);
    await page.click("#begin");
    await shows(page, "#cell-9-1", "Person 10");

    await page.click("#tab-plan");
    await page.fill("#seconds", "600");
    await page.click("#plan");
    await page.locator("#outcome, #live-worth").filter({ hasText: /\d{3}/ }).waitFor();
    await page.evaluate(() => document.getElementById("stop")?.click());
    await page.waitForSelector("#outcome.good");
    await page.click("#tab-papers");
    await page.click("#publish");
    await shows(page, "header", /published|veröffentlicht/);
  });

  test(`head office plans the country and sees where evading pays (${locale})`, async (context) => {
    const folder = scratch();
    const { page } = await openTab(browser, (await deskFor(context, folder)).address, locale);
    writeFileSync(join(folder, "gantries.csv"), "Link\nL01\nL04\nL07\n");
    await page.click("#tab-country");
    await page.waitForSelector("#plan-country");
    await page.setInputFiles("#file-Network", [
      "templates/area.xlsx",
      "templates/network.xlsx",
      join(folder, "gantries.csv"),
    ]);
    await shows(page, "#country-Gantries", "gantries.csv");
    await page.fill("#fine", "30");
    await page.fill("#seconds", "4");
    await page.click("#plan-country");
    await shows(page, "#country-result", "Example");
    assert.ok((await page.locator("#unpaid-map polyline.unpaid").count()) > 0);
    await inspect(page, `${locale}-country`);
    const zip = readFileSync(await downloaded(page, "#download-country", folder), "latin1");
    for (const name of ["area-roster", "area-briefing", "gantries-schedule"])
      assert.ok(zip.includes(`${name}.xlsx`), name);
  });
}
