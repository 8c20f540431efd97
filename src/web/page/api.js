// Talking to the program. Requests go one after the other, so that each edit builds on the one before.

import { language, say } from "./texts.js";

const LARGEST_FILE = 100 * 2 ** 20;

/** What the page shows. */
export const shown = {
  /** @type {number | null} */
  revision: null,
  /** @type {Progress | null} */
  running: null,
  /** @type {Desk | null} */
  desk: null,
  hasEnded: false,
};

/** The page's main module fills these in. */
export const page = {
  /** @type {(isNew: boolean) => void} */
  draw: () => {},
  /** @type {(lines: string[]) => void} */
  tell: () => {},
  /** @type {(view: string) => void} */
  go: () => {},
};

/** How many revisions this tab's own actions have made. */
let ownChanges = 0;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * @template T
 * @param {() => Promise<T>} step
 * @returns {Promise<T | null>} nothing if the program does not answer
 */
function inTurn(step) {
  const result = queue.then(async () => {
    if (shown.hasEnded) return null;
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      page.tell([say("unreachable")]);
      return null;
    }
  });
  queue = result.catch(reportError);
  return result;
}

class Unreachable extends Error {}

/** @type {(path: string, body: unknown) => Promise<Response>} */
async function post(path, body) {
  const headers = { "Accept-Language": language };
  const response = await fetch(path, {
    method: "POST",
    headers,
    body: body instanceof Blob ? body : JSON.stringify(body),
  }).catch(() => null);
  if (!response?.ok) throw new Unreachable();
  return response;
}

/** @type {(problem: Problem) => string} */
export function sentence({ file, sheet, cell, cause, remedy }) {
  const place = [file, sheet, cell].filter(Boolean).join(", ");
  const text = [cause, remedy].filter(Boolean).join("; ");
  return place ? `${place}: ${text}` : text.charAt(0).toUpperCase() + text.slice(1);
}

/** Returns whether what was asked has been done. @type {(response: Response, isQuiet?: boolean) => Promise<boolean>} */
async function take(response, isQuiet = false) {
  /** @type {State} */
  const state = await response.json();
  shown.revision = state.revision;
  shown.running = state.running;
  shown.desk = state.desk ?? shown.desk;
  if (!isQuiet) page.tell(state.errors.map(sentence));
  page.draw(state.desk !== null);
  return state.errors.length === 0;
}

export const poll = () => inTurn(async () => take(await post("state", { revision: shown.revision }), true));

/** @type {(action: string, details?: object) => Promise<boolean | null>} */
export function act(action, details = {}) {
  // What the planner had before their eyes, unless their own earlier edits have moved it on since.
  const seen = shown.revision ?? 0;
  const own = ownChanges;
  return inTurn(async () => {
    const revision = seen + ownChanges - own;
    const isDone = await take(await post("act", { revision, action, ...details }));
    if (isDone && shown.revision === revision + 1) ownChanges += 1;
    return isDone;
  });
}

/**
 * Without a role, the program tells by the file what it is. `copy` names what it has kept of the same file before.
 * @type {(file: File, role?: string, copy?: string) => Promise<boolean | null>}
 */
export function upload(file, role, copy) {
  return inTurn(async () => {
    if (file.size > LARGEST_FILE) {
      page.tell([say("tooLarge", file.name)]);
      return false;
    }
    return take(await post("upload", new Blob([JSON.stringify({ name: file.name, role, copy }), "\n", file])));
  });
}

/** @type {(date: string) => Promise<Tour[]>} */
export async function toursOf(date) {
  const day = await inTurn(async () => (await post("day", { date })).json());
  return day?.tours ?? [];
}

/** @type {(inspector: string, date: string) => Promise<Ways | null>} */
export async function waysFor(inspector, date) {
  const ways = await inTurn(async () => (await post("ways", { inspector, date })).json());
  return ways?.own ? ways : null;
}

/** @type {() => Promise<Notice[]>} */
export async function untold() {
  const notices = await inTurn(async () => (await post("untold", {})).json());
  return Array.isArray(notices) ? notices : [];
}

/** The answer is a line of JSON, and then the file. @type {(paper: string) => Promise<unknown>} */
export function download(paper) {
  return inTurn(async () => {
    const bytes = new Uint8Array(await (await post("download", paper)).arrayBuffer());
    const end = bytes.includes(10) ? bytes.indexOf(10) : bytes.length;
    /** @type {{name: string, remarks: string[], errors?: Problem[]}} */
    const about = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
    page.tell(about.errors?.map(sentence) ?? about.remarks);
    if (about.errors) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes.subarray(end + 1)]));
    link.download = about.name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}
