// The page's frame: it does what the elements' attributes say, and draws what the program answers. `view/mod.rs` lists
// those attributes.

import { act, download, page, poll, show, shown } from "./api.js";
import * as files from "./files.js";
import * as grid from "./grid.js";
import { parse, patchChildren, reset } from "./patch.js";

/** @typedef {import("./api.js").Order} Order */

const POLL_MS = { idle: 1500, busy: 250 };

const [root, messages] = ["page", "messages"].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));
const style = new CSSStyleSheet();
/** Where each part that scrolls has last stood, by its ID and that of its view. @type {Map<string, [number, number]>} */
const scrolled = new Map();

let view = viewOfAddress();
/** The selection that the last request has named. @type {unknown} */
let sent;

/** @returns {Order} */
function viewOfAddress() {
  try {
    return JSON.parse(decodeURIComponent(location.hash.slice(1))) ?? {};
  } catch {
    return {};
  }
}

/** A dialog and a jump of the cursor are no steps that Back should retrace. @type {(view: Order) => string} */
const addressOf = (view) => `#${encodeURIComponent(JSON.stringify({ ...view, dialog: undefined, jump: undefined }))}`;

/** @type {(element: Element) => string} */
const scrollKey = (element) => `${root.querySelector("main")?.id} ${element.id}`;
const scrollers = () => root.querySelectorAll("main, .scroller");

page.view = (next) => {
  const wanted = next ?? view;
  const isSameGrid = ["tab", "sheet", "page"].every((key) => wanted[key] === view[key]);
  sent = isSameGrid ? grid.selection() : undefined;
  return { ...wanted, selection: sent };
};

page.draw = ({ html, style: rules }, next) => {
  if (next && addressOf(next) !== addressOf(viewOfAddress())) history.pushState(null, "", addressOf(next));
  view = { ...(next ?? view), jump: undefined };
  const before = new Set(scrollers());
  for (const it of before) scrolled.set(scrollKey(it), [it.scrollLeft, it.scrollTop]);
  const focused = document.activeElement?.id;

  if (root.dataset.style !== rules) style.replaceSync((root.dataset.style = rules));
  grid.unmark();
  patchChildren(root, parse(html));

  for (const it of scrollers()) {
    const position = scrolled.get(scrollKey(it));
    if (position && !before.has(it)) it.scrollTo(...position);
  }
  const dialog = root.querySelector("dialog");
  if (!dialog) view.dialog = undefined;
  else if (!dialog.open) dialog.showModal();
  if (document.activeElement === document.body && focused)
    (document.getElementById(focused) ?? document.getElementById("grid"))?.focus({ preventScroll: true });
  grid.restore(sent, next?.jump);
  // Once a search has ended, its result is on the tab that has shown it.
  view.tab ??= root.querySelector("main")?.id === "view-plan" ? "plan" : undefined;
};

page.tell = (lines) => {
  const item = (/** @type {string} */ line) =>
    Object.assign(document.createElement("li"), { textContent: `⚠ ${line}` });
  const inDialog = document.getElementById("dialog-faults");
  (inDialog ?? messages).querySelector("ul")?.replaceChildren(...lines.map(item));
  messages.hidden = inDialog !== null || lines.length === 0;
};

/** Adds the values of some fields to an order. A name with a dot is that of a field inside another. @type {(order: Order, fields: Iterable<Element>) => Order} */
function withFields(order, fields) {
  for (const field of fields) {
    const hasValue =
      field instanceof HTMLInputElement || field instanceof HTMLSelectElement || field instanceof HTMLTextAreaElement;
    if (!hasValue || !field.name) continue;
    /** @type {unknown} */
    let value = field.value || null;
    if (field.type === "checkbox") value = "checked" in field && field.checked;
    else if (field.type === "number") value = Number(field.value);
    const [name, inner] = field.name.split(".");
    order[name] = inner ? { ...Object(order[name]), [inner]: value } : value;
  }
  return order;
}

/** @type {(data: DOMStringMap, fields?: Iterable<Element>) => Promise<void>} */
async function carryOut(data, fields = []) {
  if (data.confirm && !confirm(data.confirm)) return;
  const next = data.then ? JSON.parse(data.then) : view.dialog ? { ...view, dialog: undefined } : undefined;
  if (data.act && !(await act(withFields(JSON.parse(data.act), fields), next))) return;
  if (data.download) await download(data.download);
  if (data.cells) grid.actOnCells(JSON.parse(data.cells));
  if (data.go) await show(withFields(JSON.parse(data.go), fields));
  if (data.dialog) await show({ ...view, dialog: JSON.parse(data.dialog) ?? undefined });
  if (data.choose) await files.choose(data.choose);
  if (shown.isBusy) watch();
}

async function end() {
  await act({ action: "end" });
  shown.hasEnded = true;
  root.replaceChildren(Object.assign(document.createElement("main"), { textContent: document.body.dataset.ended }));
}

/** @type {ReturnType<typeof setTimeout> | undefined} */
let nextPoll;

/** No row may move under an open entry. The program refuses the entry if the tables have changed meanwhile. */
const lookForNews = () => (grid.isTyping() || view.dialog ? null : poll());

function watch() {
  clearTimeout(nextPoll);
  const look = async () => {
    if (!document.hidden) await lookForNews();
    watch();
  };
  if (!shown.hasEnded) nextPoll = setTimeout(look, shown.isBusy ? POLL_MS.busy : POLL_MS.idle);
}

addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  // The second half of a double click may land on whatever has moved into the button's place.
  if (button && event.detail > 1 && !("repeats" in button.dataset)) return event.preventDefault();
  if (button?.id === "end") end();
  else if (button?.id === "dismiss") page.tell([]);
  else if (button?.type === "button") carryOut(button.dataset);
});

addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.target instanceof HTMLFormElement)
    carryOut({ ...event.target.dataset, ...event.submitter?.dataset }, event.target.elements);
});

addEventListener("change", async ({ target }) => {
  if (!(target instanceof HTMLSelectElement || target instanceof HTMLInputElement)) return;
  const last = document.querySelector(`[data-not-before="${target.id}"]`);
  if (last instanceof HTMLInputElement && last.value && last.value < target.value) last.value = target.value;
  if (!target.dataset.act && !target.dataset.go) return;
  await carryOut(target.dataset, [target]);
  // A choice that was refused must not seem to hold.
  if (target instanceof HTMLSelectElement) reset(target);
});

addEventListener("keydown", (event) => {
  const letter = event.key.toLowerCase();
  const isTyping = event.target instanceof Element && event.target.matches("textarea, input:not([type=checkbox])");
  if (isTyping || view.dialog || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter)) return;
  if (!document.getElementById("undo")) return;
  event.preventDefault();
  act({ action: letter === "y" || event.shiftKey ? "redo" : "undo" });
});

// Escape closes a dialog.
addEventListener("close", () => view.dialog && show({ ...view, dialog: undefined }), { capture: true });
addEventListener("popstate", () => show(viewOfAddress()));
addEventListener("focus", () => files.sendSavedFilesAgain().then(lookForNews));

document.adoptedStyleSheets = [style];
files.listen();
grid.listen();
show().then(watch);
