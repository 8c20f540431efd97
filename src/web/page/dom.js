// Building elements. Text only ever becomes a text node, so a name such as <b>x</b> shows as it was typed.

import { say } from "./texts.js";

/** @typedef {Node | string | number | null | undefined | false} Child */

/** @type {(parent: Element, children: Child[]) => void} */
function append(parent, children) {
  for (const child of children) {
    if (child instanceof Node) parent.append(child);
    else if (child || child === 0) parent.append(String(child));
  }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML" | "style">>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  append(element, children);
  return element;
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: Child[]) => SVGElement} */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  append(element, children);
  return element;
}

/** The ID lets the focus come back after the view is drawn anew. A double click counts once unless the button
 * `repeats`, for its second half may land on whatever has moved into the button's place.
 * @type {(id: string, text: string, run: () => unknown, properties?: {disabled?: boolean, className?: string, title?: string, repeats?: boolean}) => HTMLButtonElement} */
export function button(id, text, run, { repeats, ...properties } = {}) {
  const onclick = (/** @type {MouseEvent} */ event) => void ((repeats || event.detail < 2) && run());
  return make("button", { id, type: "button", onclick, ...properties }, text);
}

/** @type {(id: string, text: string, checked: boolean, set: (checked: boolean) => void) => HTMLElement} */
export function checkbox(id, text, checked, set) {
  const box = make("input", { id, type: "checkbox", checked, onchange: () => set(box.checked) });
  return make("label", {}, box, ` ${text}`);
}

/** @type {(text: string, input: HTMLElement) => HTMLElement} */
export const field = (text, input) => make("label", { className: "field" }, text, input);

/** @type {(...children: Child[]) => HTMLElement} */
export const row = (...children) => make("div", { className: "row" }, ...children);

/** @type {(heading: string, ...children: Child[]) => HTMLElement} */
export const card = (heading, ...children) =>
  make("section", { className: "card" }, make("h2", {}, heading), ...children);

/** @type {(text: string) => HTMLElement} */
export const help = (text) => make("p", { className: "help" }, text);

/** @type {(items: Child[]) => HTMLElement} */
export const list = (items) => make("ul", {}, ...items.map((item) => make("li", {}, item)));

/** @type {(headings: string[], rows: Child[][]) => HTMLElement} */
export function table(headings, rows) {
  const head = make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
  return make("table", { className: "list" }, make("thead", {}, head), make("tbody", {}, ...body));
}

/** @type {(path: string) => string} */
export const fileName = (path) => path.split(/[\\/]/).pop() ?? "";

/** @type {(problems: Problem[]) => HTMLElement} */
export function problemTable(problems) {
  const rows = problems.map((it) => [fileName(it.file), it.sheet, it.cell, it.cause, it.remedy]);
  return table([say("file"), say("sheet"), say("cell"), say("cause"), say("remedy")], rows);
}
