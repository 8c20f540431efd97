// Running the program and a headless Chromium beside it.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const PROGRAM = resolve(process.env.TOLLPLAN ?? "target/release/tollplan");

/** What a screen of 1366 × 768 leaves to a page at 150 %. */
export const ZOOMED = { width: 911, height: 440 };

export const scratch = () => mkdtempSync(join(tmpdir(), "tollplan-"));

/** The JSON of a command. It throws unless the exit status is 0. */
export const command = (...words) =>
  JSON.parse(execFileSync(PROGRAM, [...words, "--json"], { stdio: "pipe", maxBuffer: 1 << 28 }));

export function startBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) });
}

/** That of the programs that are started. */
export const SYSTEM = { locale: "C" };

export async function startDesk(folder, ...files) {
  const program = spawn(PROGRAM, ["open", "--no-browser", ...files], {
    cwd: folder,
    env: { ...process.env, LANGUAGE: "", LC_ALL: SYSTEM.locale },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [[address], [greeting]] = await Promise.all(
    [program.stdout, program.stderr].map((it) => once(createInterface(it), "line")),
  );
  return { program, address, greeting };
}

/** A tab, with all that went wrong in it: errors on its console, and requests to anything but the program. */
export async function openTab(browser, address, locale = "en-GB") {
  const page = await browser.newPage({ locale, viewport: { width: 1366, height: 660 } });
  const faults = [];
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 120_000));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on(
    "request",
    (request) => request.url().startsWith(address) || request.url().startsWith("blob:") || faults.push(request.url()),
  );
  await page.goto(address);
  return { page, faults };
}

/** Leaves a picture in the folder that SCREENSHOTS names, for a person to look at. */
export async function picture(page, name) {
  if (!process.env.SCREENSHOTS) return;
  mkdirSync(process.env.SCREENSHOTS, { recursive: true });
  await page.waitForTimeout(150);
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

export async function deskFor(context, folder, ...files) {
  const desk = await startDesk(folder, ...files);
  context.after(() => desk.program.kill("SIGKILL"));
  return desk;
}

export function small() {
  const folder = scratch();
  copyFileSync("fixtures/small.xlsx", join(folder, "area.xlsx"));
  copyFileSync("fixtures/small-checked.xlsx", join(folder, "roster.xlsx"));
  return folder;
}

export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).waitFor();

export const drop = (page, name, text) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [name, text],
  );

export const LOCALES = ["en-GB", "de-DE"];

/** A page on a folder's area and roster, with its grid shown. */
export async function gridIn(browser, context, folder, locale) {
  const { address } = await deskFor(context, folder, "area.xlsx", "roster.xlsx");
  const tab = await openTab(browser, address, locale);
  context.after(async () => {
    await tab.page.close();
    assert.deepEqual(tab.faults, []);
  });
  await tab.page.waitForSelector("#grid");
  return tab.page;
}

export function rhineland() {
  const folder = scratch();
  copyFileSync("fixtures/rhineland.xlsx", join(folder, "area.xlsx"));
  copyFileSync("fixtures/rhineland-checked.xlsx", join(folder, "roster.xlsx"));
  return folder;
}

export const reads = (page, row, column, text) => shows(page, `#cell-${row}-${column}`, new RegExp(`^${text}$`));

/** Pastes rows at a cell, as from Excel. `|` stands for a tab. */
export async function paste(page, cell, ...rows) {
  await page.click(cell);
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    },
    `${rows.join("\r\n").replaceAll("|", "\t")}\r\n`,
  );
}

export async function downloaded(page, button, folder) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  const path = join(folder, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export async function printed(page) {
  const path = join(scratch(), "page.pdf");
  writeFileSync(path, await page.pdf({ preferCSSPageSize: true }));
  return execFileSync("pdftotext", ["-layout", path, "-"], { encoding: "utf8" });
}

/** What holds for every view: axe-core finds no serious fault, it names no flag or command, and at 150 % it is no wider than the window. */
export async function inspect(page, name) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
  const serious = violations.filter((it) => ["serious", "critical"].includes(it.impact));
  assert.deepEqual(
    serious.map((it) => `${name}: ${it.id}: ${it.nodes[0].html} ${it.nodes[0].failureSummary}`),
    [],
  );
  assert.doesNotMatch(
    await page.locator("#page").innerHTML(),
    / --[a-z]|tollplan (plan|replan|check|next|import|open)/,
  );
  await picture(page, name);
  const size = page.viewportSize();
  await page.setViewportSize(ZOOMED);
  await picture(page, `${name}-150`);
  const isTooWide = () =>
    [document.documentElement, document.querySelector("main")].some((it) => it.scrollWidth > innerWidth);
  assert.ok(!(await page.evaluate(isTooWide)), name);
  await page.setViewportSize(size);
}
