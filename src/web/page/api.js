// Talking to the program. Requests go one after the other, so that each edit builds on the one before.

/** An action, or a view, as the program has written it into an attribute. @typedef {Record<string, unknown>} Order */

/**
 * The answer to most requests. `routes.rs` explains its fields.
 * @typedef {object} State
 * @property {number} revision
 * @property {string} language
 * @property {string[]} errors
 * @property {string[]} remarks
 * @property {boolean} is_busy
 * @property {{html: string, style: string} | null} drawing
 * @property {string[]} kept_files
 * @property {string | null} kept_as
 */

/** What the program last said. */
export const shown = {
  /** @type {number | null} */
  revision: null,
  isBusy: false,
  /** @type {string[]} */
  keptFiles: [],
  hasEnded: false,
};

/** The page's main module fills these in. */
export const page = {
  /** What is to be drawn: the `next` view, or else the present one. @type {(next?: Order) => Order} */
  view: () => ({}),
  /** @type {(drawing: {html: string, style: string}, next?: Order) => void} */
  draw: () => {},
  /** @type {(lines: string[]) => void} */
  tell: () => {},
};

/** How many revisions this tab's own actions have made. */
let ownChanges = 0;

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

class Unreachable extends Error {}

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
      page.tell([document.body.dataset.unreachable ?? ""]);
      return null;
    }
  });
  queue = result.catch(reportError);
  return result;
}

/** The body is a line of JSON, which files may follow. @type {(path: string, order: Order, files?: Blob[]) => Promise<Response>} */
async function post(path, order, files = []) {
  const line = JSON.stringify(order);
  const body = files.length ? new Blob([line, "\n", ...files]) : line;
  const response = await fetch(path, { method: "POST", body }).catch(() => null);
  if (!response?.ok) throw new Unreachable();
  return response;
}

/** @type {(path: string, order: Order, next?: Order, files?: Blob[]) => Promise<State>} */
async function exchange(path, order, next, files) {
  /** @type {State} */
  const state = await (await post(path, { ...order, view: page.view(next) }, files)).json();
  if (state.language !== document.documentElement.lang) {
    shown.hasEnded = true;
    location.reload();
    return state;
  }
  shown.revision = state.revision;
  shown.isBusy = state.is_busy;
  shown.keptFiles = state.kept_files;
  if (state.drawing) page.draw(state.drawing, next);
  if (path !== "state") page.tell([...state.errors, ...state.remarks]);
  return state;
}

/** Asks for news. What is busy changes without a new revision. */
export const poll = () => inTurn(() => exchange("state", { revision: shown.isBusy ? null : shown.revision }));

/** @type {(view?: Order) => Promise<unknown>} */
export const show = (view) => inTurn(() => exchange("state", {}, view));

/** Returns whether it has been done. The `next` view is then shown. @type {(order: Order, next?: Order) => Promise<boolean | null>} */
export function act(order, next) {
  // What the planner had before their eyes, unless their own earlier edits have moved it on since.
  const seen = shown.revision ?? 0;
  const own = ownChanges;
  return inTurn(async () => {
    const revision = seen + ownChanges - own;
    const state = await exchange("act", { ...order, revision }, next);
    const isDone = state.errors.length === 0;
    if (isDone && state.revision === revision + 1) ownChanges += 1;
    return isDone;
  });
}

/** The panel about the selected cell. @type {(draw: (html: string) => void) => Promise<unknown>} */
export const askAboutCell = (draw) =>
  inTurn(async () => draw(await (await post("chosen", { view: page.view() })).json()));

/** @type {(about: Order, files: File[]) => Promise<State | null>} */
export function upload(about, files) {
  return inTurn(async () => {
    const { largest, tooLarge } = document.body.dataset;
    if (files.reduce((sum, file) => sum + file.size, 0) <= Number(largest))
      return exchange("upload", { ...about, revision: shown.revision }, undefined, files);
    page.tell([`${about.name}: ${tooLarge}`]);
    return null;
  });
}

/** The answer is a line of JSON, and then the file. @type {(paper: string) => Promise<unknown>} */
export function download(paper) {
  return inTurn(async () => {
    const bytes = new Uint8Array(await (await post("download", { paper })).arrayBuffer());
    const end = bytes.indexOf(10);
    /** @type {{name: string | null, remarks: string[]}} */
    const about = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
    page.tell(about.remarks);
    if (!about.name) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([bytes.subarray(end + 1)]));
    link.download = about.name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}
