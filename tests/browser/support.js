// Running the program and a headless Chromium beside it.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const PROGRAM = resolve(process.env.TOLLPLAN ?? "target/release/tollplan");

export const scratch = () => mkdtempSync(join(tmpdir(), "tollplan-"));

/** The JSON of a command. It throws unless the exit status is 0. */
export const command = (...words) =>
  JSON.parse(execFileSync(PROGRAM, [...words, "--json"], { stdio: "pipe", maxBuffer: 1 << 28 }));

export function startBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath.find(existsSync) });
}

export async function startDesk(folder, ...files) {
  const program = spawn(PROGRAM, ["open", "--no-browser", ...files], {
    cwd: folder,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [address] = await once(createInterface(program.stdout), "line");
  return { program, address };
}

/** A tab, with all that went wrong in it: errors on its console, and requests to anything but the program. */
export async function openTab(browser, address, locale = "en-GB") {
  const page = await browser.newPage({ locale, viewport: { width: 1366, height: 660 } });
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  await page.goto(address);
  return { page, faults };
}

/** Leaves a picture in the folder that SCREENSHOTS names, for a person to look at. */
export async function picture(page, name) {
  if (!process.env.SCREENSHOTS) return;
  mkdirSync(process.env.SCREENSHOTS, { recursive: true });
  await page.waitForTimeout(400);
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
