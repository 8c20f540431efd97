// The tab Roster: the grid of inspectors by dates. Its table is built once for an area, and then only changed cells are drawn.

import { act, page, shown } from "./api.js";
import { button, checkbox, make, row } from "./dom.js";
import { breachPanel, cellPanel } from "./panels.js";
import { startPlanning } from "./plan.js";
import { balance, dateText, person, say, weekday } from "./texts.js";

/** @typedef {{row: number, day: number}} Position */

/** @type {[string, string, import("./texts.js").Key][]} For each mark: its letter, its class, and its words. */
const MARKS = [
  ["b", "breach", "breach"],
  ["p", "pinned", "pinned"],
  ["f", "fixed", "fixed"],
  ["j", "action", "jointAction"],
  ["a", "absent", "absent"],
  ["o", "out", "outOfService"],
];

let withPartners = true;
/** @type {Grid | null} */
let current = null;

class Grid {
  /** @param {Area} area */
  constructor(area) {
    this.area = area;
    this.key = JSON.stringify(area);
    /** The selection reaches from the anchor to the cursor. @type {Position} */
    this.cursor = { row: 0, day: 0 };
    /** @type {Position} */
    this.anchor = this.cursor;
    /** By row and day. */
    this.cells = area.order.map((_, at) =>
      area.days.map((__, day) => make("td", { id: `cell-${at}-${day}`, role: "gridcell" })),
    );
    this.drawn = area.order.map(() => area.days.map(() => ""));
    this.accounts = area.order.map((id) =>
      make("td", {
        className: "account",
        title: say("accountLimits", ...area.inspectors[id].account_limits.map(balance)),
      }),
    );
    /** @type {HTMLElement[]} */
    this.selected = [];
    this.foot = make("tfoot");
    this.table = make(
      "table",
      { id: "grid", role: "grid", tabIndex: 0, ariaLabel: say("grid"), ariaMultiSelectable: "true" },
      this.head(),
      this.body(),
      this.foot,
    );
    this.table.style.setProperty("--team-letters", String(Math.max(...area.inspectors.map((it) => it.team.length))));
    this.table.style.setProperty("--duty-letters", String(lettersToTellApart(area.windows.map((it) => it.name))));
    this.table.onkeydown = (event) => this.press(event);
    this.table.onmousedown = (event) => this.point(event, event.shiftKey);
    this.table.onmouseover = (event) => event.buttons === 1 && this.point(event, true);
    this.table.ondblclick = () => this.entry.focus();
    this.entry = make("input", { id: "entry", autocomplete: "off", ariaLabel: say("duty"), placeholder: say("duty") });
    this.entry.onkeydown = (event) => this.finishTyping(event);
    this.undo = button("undo", say("undo"), () => act("undo"), { repeats: true });
    this.redo = button("redo", say("redo"), () => act("redo"), { repeats: true });
    this.planRest = button("plan-rest", say("planRest"), () => startPlanning(true));
    this.panels = make("div", { className: "panels" }, make("section"), make("section"));
    const keys = make("p", { className: "help keys" }, make("span", {}, say("keys")), make("span", {}, say("marks")));
    this.view = make(
      "div",
      { className: "roster" },
      this.tools(),
      make("div", { className: "scroller" }, this.table),
      keys,
      this.panels,
    );
  }

  tools() {
    const windows = this.area.windows.map(({ name, times, colour }, at) => {
      const choice = button(`window-${at}`, name, () => this.set(name), { title: times, className: "window" });
      choice.style.background = colour;
      return choice;
    });
    return row(
      this.undo,
      this.redo,
      this.entry,
      ...windows,
      button("window-free", say("free"), () => this.set(""), { className: "window" }),
      checkbox("partners", say("withPartner"), withPartners, (checked) => (withPartners = checked)),
      button("pin", say("pin"), () => this.pin()),
      this.planRest,
    );
  }

  head() {
    const days = this.area.days.map(({ date, is_weekend, holiday }) => {
      const className = holiday ? "holiday" : is_weekend ? "weekend" : "";
      const title = [dateText(date), holiday].filter(Boolean).join(": ");
      return make(
        "th",
        { scope: "col", className, title },
        make("small", {}, weekday(date)),
        `${Number(date.slice(8))}${holiday ? "*" : ""}`,
      );
    });
    const [team, who, account] = /** @type {const} */ (["team", "inspector", "account"]).map((key) =>
      make("th", { scope: "col", className: key }, say(key)),
    );
    return make("thead", {}, make("tr", {}, team, who, ...days, account));
  }

  body() {
    const { order, inspectors } = this.area;
    const rows = order.map((id, at) => {
      const inspector = inspectors[id];
      const isFirst = at === 0 || inspectors[order[at - 1]].team !== inspector.team;
      const who = make(
        "th",
        { scope: "row", className: "inspector", title: person(inspector) },
        make("b", {}, inspector.id),
        " ",
        inspector.name,
      );
      const team = make("td", { className: "team", title: inspector.team }, isFirst && inspector.team);
      return make("tr", { className: isFirst ? "first" : "" }, team, who, ...this.cells[at], this.accounts[at]);
    });
    return make("tbody", {}, ...rows);
  }

  /** @param {Roster} roster */
  draw(roster) {
    const overdrawn = new Set(
      roster.breaches.filter((it) => it.rule === "account").flatMap((it) => it.places.map((place) => place[0])),
    );
    this.area.order.forEach((id, at) => {
      roster.cells[id].forEach((cell, day) => {
        const key = cell.join("\n");
        if (this.drawn[at][day] !== key) this.drawCell(this.cells[at][day], cell, day);
        this.drawn[at][day] = key;
      });
      const text = `${overdrawn.has(id) ? "⚠ " : ""}${balance(roster.accounts[id])}`;
      if (this.accounts[at].textContent !== text) this.accounts[at].textContent = text;
      this.accounts[at].classList.toggle("bad", overdrawn.has(id));
    });
    this.foot.replaceChildren(...roster.staffing.map(staffingRow));
    this.undo.disabled = !roster.may_undo;
    this.redo.disabled = !roster.may_redo;
    this.planRest.disabled = !roster.cells.some((cells) => cells.some((cell) => cell[2].includes("p")));
    this.panels.lastElementChild?.replaceWith(breachPanel(roster, (id, day) => this.jump(id, day)));
    this.select();
  }

  /** @param {HTMLElement} element @param {Cell} cell @param {number} day */
  drawCell(element, [text, window, letters], day) {
    const { is_weekend, holiday } = this.area.days[day];
    const marks = MARKS.filter(([letter]) => letters.includes(letter));
    const size = text.length > 4 ? "long" : "";
    element.className = [
      holiday ? "holiday" : is_weekend ? "weekend" : "",
      window === null ? "" : "duty",
      size,
      ...marks.map((it) => it[1]),
    ].join(" ");
    element.style.backgroundColor = window === null ? "" : this.area.windows[window].colour;
    element.textContent = text;
    element.title = [text || say("free"), ...marks.map((it) => say(it[2]))].join(", ");
  }

  /** @returns {Position[]} */
  selection() {
    const span = (/** @type {number} */ one, /** @type {number} */ other) =>
      Array.from({ length: Math.abs(one - other) + 1 }, (_, at) => Math.min(one, other) + at);
    return span(this.anchor.row, this.cursor.row).flatMap((at) =>
      span(this.anchor.day, this.cursor.day).map((day) => ({ row: at, day })),
    );
  }

  select() {
    for (const element of this.selected) element.ariaSelected = null;
    this.selected = this.selection().map((it) => this.cells[it.row][it.day]);
    for (const element of this.selected) element.ariaSelected = "true";
    this.table.setAttribute("aria-activedescendant", this.cells[this.cursor.row][this.cursor.day].id);
    const roster = shown.desk?.roster;
    if (roster)
      this.panels.firstElementChild?.replaceWith(
        cellPanel(this.area, roster, this.area.order[this.cursor.row], this.cursor.day),
      );
  }

  /** @param {Position} to @param {boolean} extend */
  move(to, extend) {
    const within = (/** @type {number} */ value, /** @type {number} */ count) =>
      Math.max(0, Math.min(count - 1, value));
    this.cursor = { row: within(to.row, this.cells.length), day: within(to.day, this.area.days.length) };
    if (!extend) this.anchor = this.cursor;
    this.select();
  }

  reveal() {
    this.cells[this.cursor.row][this.cursor.day].scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @param {number} id @param {number | null} day */
  jump(id, day) {
    this.move({ row: this.area.order.indexOf(id), day: day ?? this.cursor.day }, false);
    this.reveal();
    this.table.focus();
  }

  /** @param {MouseEvent} event @param {boolean} extend */
  point(event, extend) {
    const [kind, at, day] = event.target instanceof HTMLElement ? event.target.id.split("-") : [];
    if (kind !== "cell") return;
    this.move({ row: Number(at), day: Number(day) }, extend);
    // To scroll under a button that has just been pressed would drag the selection over other cells.
    if (event.type === "mouseover") this.reveal();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { row: at, day } = this.cursor;
    /** @type {Record<string, Position>} */
    const moves = {
      ArrowUp: { row: at - 1, day },
      ArrowDown: { row: at + 1, day },
      ArrowLeft: { row: at, day: day - 1 },
      ArrowRight: { row: at, day: day + 1 },
      PageUp: { row: at - 10, day },
      PageDown: { row: at + 10, day },
      Home: { row: at, day: 0 },
      End: { row: at, day: Infinity },
    };
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (event.key in moves) {
      this.move(moves[event.key], event.shiftKey);
      this.reveal();
    } else if (event.key === "Delete" || event.key === "Backspace") this.set("");
    else if (event.key === " ") this.pin();
    else if (event.key === "Enter" || event.key === "F2") this.entry.focus();
    // The letter itself then lands in the field.
    else if (event.key.length === 1 && !isCommand) return this.entry.focus();
    else return;
    event.preventDefault();
  }

  /** @param {KeyboardEvent} event */
  finishTyping(event) {
    /** As in Excel, these keys enter what was typed. Each has the rows and days by which it then moves.
     * @type {Record<string, [number, number]>} */
    const steps = {
      Enter: [0, 0],
      Escape: [0, 0],
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      Tab: [0, event.shiftKey ? -1 : 1],
    };
    if (!(event.key in steps) || (event.key === "Tab" && !this.entry.value)) return;
    event.preventDefault();
    if (event.key === "Escape") this.entry.value = "";
    this.enterTyped();
    const [rows, days] = steps[event.key];
    if (rows || days) this.move({ row: this.cursor.row + rows, day: this.cursor.day + days }, false);
    this.table.focus({ preventScroll: true });
    this.reveal();
  }

  enterTyped() {
    if (this.entry.value.trim()) this.set(this.entry.value);
    this.entry.value = "";
  }

  /** Each as an inspector's ID and a date. */
  named() {
    return this.selection().map((it) => [
      this.area.inspectors[this.area.order[it.row]].id,
      this.area.days[it.day].date,
    ]);
  }

  /** @param {string} text */
  set(text) {
    act("set", { cells: this.named(), text, with_partners: withPartners });
    this.table.focus({ preventScroll: true });
  }

  /** Pins the selection, or frees it if all of it is pinned. */
  pin() {
    act("pin", {
      cells: this.named(),
      pinned: !this.selected.every((element) => element.classList.contains("pinned")),
    });
    this.table.focus({ preventScroll: true });
  }
}

/** How many first letters it takes until no two names read alike. @type {(names: string[]) => number} */
function lettersToTellApart(names) {
  let count = 1;
  while (new Set(names.map((name) => name.slice(0, count))).size < new Set(names).size) count += 1;
  return count;
}

/** @type {(staffing: Roster["staffing"][number]) => HTMLElement} */
function staffingRow({ windows, days }) {
  const cells = days.map(([tours, least, most]) => {
    const sign = tours < (least ?? 0) ? "↓" : tours > (most ?? Infinity) ? "↑" : "";
    const title = least === null && most === null ? "" : say("wanted", least ?? 0, most ?? "∞");
    return make("td", { className: sign ? "bad" : "", title }, `${tours}${sign}`);
  });
  const label = `${say("tours")} ${windows ?? ""}`;
  return make(
    "tr",
    {},
    make("td", { className: "team" }),
    make("th", { scope: "row", className: "inspector", title: label }, label),
    ...cells,
    make("td", { className: "account" }),
  );
}

// What was typed belongs to the cells that were selected before the click.
addEventListener("mousedown", (event) => event.target !== current?.entry && current?.enterTyped(), { capture: true });

addEventListener("keydown", (event) => {
  const isTyping =
    event.target instanceof HTMLInputElement && event.target.type !== "checkbox" && event.target.value !== "";
  const letter = event.key.toLowerCase();
  if (!current?.view.isConnected || isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter))
    return;
  event.preventDefault();
  act(letter === "y" || event.shiftKey ? "redo" : "undo");
});

/** @type {View} */
export function gridView({ area, roster }) {
  if (!area || !roster) return make("div");
  if (shown.running)
    return make(
      "div",
      { className: "narrow" },
      button("to-search", say("searching"), () => page.go("plan")),
    );
  if (current?.key !== JSON.stringify(area)) current = new Grid(area);
  current.draw(roster);
  return current.view;
}
