// The cursor in a grid of cells, the roster's or a table's, with the keys of a spreadsheet. The program draws the cells.
// Each row and column has a key, by which the program knows it, and the grid has the actions for typing and pasting.

import { act, askAboutCell } from "./api.js";
import { parse, patch } from "./patch.js";

/** @typedef {{row: number, column: number}} Position */
/** @typedef {import("./api.js").Order} Order */

/** @type {Record<string, [number, number]>} The rows and columns by which each key moves. */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const entry = /** @type {HTMLInputElement} */ (document.getElementById("entry"));

/** For each grid that has been shown, the cursor and the selection's other corner. @type {Map<string, [Position, Position]>} */
const selections = new Map();
/** @type {HTMLElement[]} */
let marked = [];
/** Whether the entry box holds a cell's own text, in which the arrows to the side then move. */
let isEditing = false;
let isAsking = false;
let withPartners = true;

const grid = () => /** @type {HTMLTableElement | null} */ (document.getElementById("grid"));
const name = () => grid()?.parentElement?.id ?? "";
const rows = () => [...(grid()?.tBodies[0].rows ?? [])];
const columns = () => [...(grid()?.tHead?.querySelectorAll("th") ?? [])].filter((it) => it.dataset.key);
const cellAt = (/** @type {Position} */ { row, column }) => document.getElementById(`cell-${row}-${column}`);
const span = (/** @type {number} */ one, /** @type {number} */ other) =>
  Array.from({ length: Math.abs(one - other) + 1 }, (_, at) => Math.min(one, other) + at);

/** @type {(position: Position) => Position} */
function within({ row, column }) {
  const clamp = (/** @type {number} */ value, /** @type {number} */ count) => Math.max(0, Math.min(count - 1, value));
  return { row: clamp(row, rows().length), column: clamp(column, columns().length) };
}

/** @returns {Position[]} the cursor, and the other corner */
const corners = () => (selections.get(name()) ?? Array(2).fill({ row: 0, column: 0 })).map(within);

/** Row by row. @returns {Position[][]} */
function selected() {
  const [cursor, anchor] = corners();
  return span(anchor.row, cursor.row).map((row) =>
    span(anchor.column, cursor.column).map((column) => ({ row, column })),
  );
}

/** @type {(positions: Position[]) => unknown[]} */
function keys(positions) {
  const [down, across] = [rows(), columns()].map((all) => all.map((it) => JSON.parse(it.dataset.key ?? "null")));
  return positions.map(({ row, column }) => [down[row], across[column]]);
}

export const isTyping = () => document.activeElement === entry;

/** As the program takes it. */
export const selection = () => (grid() ? keys(corners()) : undefined);

/** Sends an action for the selected cells. @type {(order: Order) => void} */
export function actOnCells(order) {
  act({ ...order, cells: keys(selected().flat()), with_partners: withPartners });
  grid()?.focus({ preventScroll: true });
}

/** @type {(how: "type" | "paste", text: string) => void} */
const put = (how, text) => actOnCells({ ...JSON.parse(grid()?.dataset[how] ?? "{}"), text });

function mark() {
  unmark();
  if (!grid()) return;
  marked = selected().flatMap((row) => row.flatMap((position) => cellAt(position) ?? []));
  for (const cell of marked) cell.ariaSelected = "true";
  grid()?.setAttribute("aria-activedescendant", cellAt(corners()[0])?.id ?? "");
}

/** For before a drawing, so that rows which have not changed are left alone. */
export function unmark() {
  for (const cell of marked) cell.ariaSelected = null;
  marked = [];
}

/** After a drawing, whose panel is about the selection that was `sent`. @type {(sent: unknown, jump: unknown) => void} */
export function restore(sent, jump) {
  const partners = document.getElementById("partners");
  if (partners instanceof HTMLInputElement) partners.checked = withPartners;
  if (Array.isArray(jump) && grid()) {
    const [row, column] = [rows(), columns()].map((all, at) =>
      all.findIndex((it) => JSON.stringify(JSON.parse(it.dataset.key ?? "null")) === JSON.stringify(jump[at])),
    );
    const to = within({ row, column });
    selections.set(name(), [to, to]);
    grid()?.focus({ preventScroll: true });
  }
  mark();
  if (jump) reveal();
  if (grid() && JSON.stringify(sent) !== JSON.stringify(selection())) drawPanel();
}

/** Of many moves in a row, only the last is asked about. */
function drawPanel() {
  if (isAsking) return;
  isAsking = true;
  const asked = JSON.stringify(selection());
  askAboutCell((html) => {
    const [old, wanted] = [document.getElementById("chosen"), parse(html).firstChild];
    if (old && wanted) patch(old, wanted);
  }).finally(() => {
    isAsking = false;
    if (grid() && asked !== JSON.stringify(selection())) drawPanel();
    else document.getElementById("chosen")?.removeAttribute("inert");
  });
}

/** @type {(to: Position, extend: boolean) => void} */
function move(to, extend) {
  const before = JSON.stringify(selection());
  selections.set(name(), [within(to), extend ? corners()[1] : within(to)]);
  mark();
  if (before === JSON.stringify(selection())) return;
  // Its buttons are about the cell before.
  document.getElementById("chosen")?.setAttribute("inert", "");
  drawPanel();
}

function reveal() {
  cellAt(corners()[0])?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** @type {(steps: [number, number], extend: boolean) => void} */
function step([down, across], extend) {
  const [{ row, column }] = corners();
  move({ row: row + down, column: column + across }, extend);
  reveal();
}

/** Lays the entry box over the cursor's cell. @type {(keepsText: boolean) => void} */
function beginTyping(keepsText) {
  reveal();
  const cell = cellAt(corners()[0]);
  if (!cell) return;
  const { left, top, width, height } = cell.getBoundingClientRect();
  Object.assign(entry.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  isEditing = keepsText;
  entry.value = keepsText ? (cell.textContent ?? "") : "";
  entry.focus();
}

/** @type {(enters: boolean) => void} */
function endTyping(enters) {
  const text = entry.value;
  const isNew = isEditing ? text !== cellAt(corners()[0])?.textContent : text.trim() !== "";
  entry.value = "";
  isEditing = false;
  grid()?.focus({ preventScroll: true });
  if (enters && isNew) put("type", text);
}

/** As in Excel, an arrow and Tab enter what was typed. @type {(event: KeyboardEvent) => void} */
function pressInEntry(event) {
  const { key, shiftKey } = event;
  const isInText = !["ArrowUp", "ArrowDown"].includes(key) && (isEditing || !key.startsWith("Arrow"));
  /** @type {[number, number] | undefined} */
  const steps = key === "Tab" ? [0, shiftKey ? -1 : 1] : isInText ? undefined : MOVES[key];
  const goesDown = key === "Enter" && grid()?.classList.contains("typed");
  if (!steps && key !== "Enter" && key !== "Escape") return;
  event.preventDefault();
  endTyping(key !== "Escape");
  if (steps || goesDown) step(steps ?? MOVES.ArrowDown, false);
}

/** @type {(event: KeyboardEvent) => void} */
function pressInGrid(event) {
  const { key, shiftKey } = event;
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  const isTable = grid()?.classList.contains("typed");
  // From a row's last cell, Tab leaves the table.
  const beside = corners()[0].column + (shiftKey ? -1 : 1);
  if (event.altKey && key in MOVES) return;
  if (key in MOVES) step(MOVES[key], shiftKey);
  else if (key === "Tab" && isTable && beside >= 0 && beside < columns().length) step([0, shiftKey ? -1 : 1], false);
  else if (key === "Delete" || key === "Backspace") put("type", "");
  else if (key === " " && !isTable) actOnCells({ action: "pin" });
  else if (key === "Enter" || key === "F2") beginTyping(true);
  else if (isCommand && key === "a") {
    move({ row: Infinity, column: Infinity }, false);
    move({ row: 0, column: 0 }, true);
  }
  // The letter itself then lands in the box.
  else if ((key.length === 1 || key === "Dead") && !isCommand) return beginTyping(false);
  else return;
  event.preventDefault();
}

/** @type {(event: MouseEvent, extend: boolean) => void} */
function point(event, extend) {
  const [kind, row, column] = event.target instanceof HTMLElement ? event.target.id.split("-") : [];
  if (kind !== "cell") return;
  move({ row: Number(row), column: Number(column) }, extend);
  // To scroll under a button that has just been pressed would drag the selection over other cells.
  if (event.type === "mouseover") reveal();
}

/** As Excel reads it. */
function copied() {
  const quoted = (/** @type {string} */ text) => (/[\t\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = selected().map((row) => row.map((position) => quoted(cellAt(position)?.textContent ?? "")).join("\t"));
  return `${lines.join("\r\n")}\r\n`;
}

export function listen() {
  const isInGrid = () => grid() !== null && document.activeElement === grid();
  addEventListener("keydown", (event) => {
    if (event.target === entry) pressInEntry(event);
    else if (event.target === grid()) pressInGrid(event);
  });
  addEventListener("mousedown", (event) => {
    // What was typed belongs to the cells that were selected before the click.
    if (document.activeElement === entry && event.target !== entry) endTyping(true);
    point(event, event.shiftKey);
  });
  addEventListener("mouseover", (event) => event.buttons === 1 && isInGrid() && point(event, true));
  addEventListener("dblclick", (event) => event.target === cellAt(corners()[0]) && beginTyping(true));
  addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.id === "partners") withPartners = target.checked;
  });
  addEventListener("copy", (event) => {
    if (!isInGrid()) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", copied());
  });
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain");
    if (!isInGrid() || !text) return;
    event.preventDefault();
    put("paste", text);
  });
}
