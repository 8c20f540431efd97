// The tab Sick note: entering one, and comparing the ways out.

import { act, page, shown, waysFor } from "./api.js";
import { button, card, field, fileName, help, list, make, row, table } from "./dom.js";
import { outcomeCard, progressCard, relaxBox, terms } from "./plan.js";
import { balance, change, dateText, person, say } from "./texts.js";

/** More stand-ins than this would push the other ways out of sight. */
const FIRST_STAND_INS = 5;

/** The form, as it has been filled in. @type {SickNote} */
let note = { inspector: "", first: "", last: "" };
/** The duty whose ways out are shown, as inspector and day. */
let chosenGap = "";

/** @type {(inspector: string, date: string) => void} */
export function prepareNote(inspector, date) {
  note = { inspector, first: date, last: date };
}

/** @type {(area: Area, roster: Roster, files: Files) => HTMLElement} */
function noteCard(area, roster, files) {
  const dates = area.days.map((day) => day.date);
  if (!dates.includes(note.first) || !area.inspectors.some((it) => it.id === note.inspector)) {
    const today = new Date().toLocaleDateString("sv");
    prepareNote(area.inspectors[0].id, dates.includes(today) ? today : dates[0]);
  }
  const options = area.inspectors.map((it) =>
    make("option", { value: it.id, selected: it.id === note.inspector }, person(it)),
  );
  const who = make("select", { id: "sick-inspector" }, ...options);
  const first = make("input", {
    id: "sick-first",
    type: "date",
    required: true,
    value: note.first,
    min: dates[0],
    max: dates[dates.length - 1],
  });
  const last = make("input", { id: "sick-last", type: "date", value: note.last ?? "", max: "2098-12-31" });
  const form = make(
    "form",
    {},
    row(field(say("inspector"), who)),
    row(field(say("from"), first), field(say("to"), last)),
    help(say("noEndHelp")),
  );
  const enter = button("sick-enter", say("enter"), () => form.requestSubmit(), { className: "primary" });
  // The hidden one lets the key Enter submit.
  form.append(row(enter, make("button", { hidden: true })));
  form.oninput = (event) => {
    if (event.target === first && last.value && last.value < first.value) last.value = first.value;
    note = { inspector: who.value, first: first.value, last: last.value || null };
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    act("sick-note", { note });
  };
  const entered = roster.sick_notes.map((it, at) =>
    row(
      `${it.inspector}: ${dateText(it.first)} – ${it.last ? dateText(it.last) : say("noEnd")}`,
      button(`take-back-${at}`, say("takeBack"), () => act("take-back", { note: it }), { className: "link" }),
    ),
  );
  return card(say("sickHeading"), form, list(entered), help(say("keptIn", fileName(files.office))));
}

/** @type {(area: Area, roster: Roster, gap: [number, number]) => string} */
const gapText = (area, roster, [id, day]) =>
  `${area.inspectors[id].id}, ${dateText(area.days[day].date)}: ${roster.cells[id][day][0]}`;

/** @type {(area: Area, roster: Roster, ways: Ways, cell: [string, string]) => Node[]} */
function waysTables(area, roster, ways, cell) {
  /** @type {(id: string, choice: Choice, texts: [string, string], objective: number, breach: string | null) => import("./dom.js").Child[]} */
  const line = (id, choice, texts, objective, breach) => [
    make("b", {}, texts[0]),
    texts[1],
    change(objective - roster.objective),
    breach ? make("span", { className: "bad" }, `⚠ ${breach}`) : say("legal"),
    button(id, say(breach ? "chooseAnyway" : "choose"), () => act("cover", { cell, choice }), {
      className: breach ? "link" : "",
    }),
  ];
  const standIns = ways.options.map(({ inspector, name, depot, within_reach, objective, account_end }, at) => {
    const texts = /** @type {[string, string]} */ ([
      say("standIn", person({ id: inspector, name })),
      say(within_reach ? "near" : "far", depot, balance(account_end)),
    ]);
    return line(`stand-in-${at}`, { way: "stand-in", inspector }, texts, objective, null);
  });
  const own = ways.own.map(({ choice, objective, partner, breach }, at) => {
    const who = partner ? area.inspectors[partner[0]].id : "";
    /** @type {[string, string]} */
    let texts = [say("dropped"), partner ? say("partnerFree", who, balance(partner[1])) : say("nothingElse")];
    if (choice.way === "alone") texts = [say("alone", who), say("nothingElse")];
    if (choice.way === "office") texts = [say("dropped"), say("partnerOffice", who, area.windows[choice.window].name)];
    return line(`way-${choice.way}-${at}`, choice, texts, objective, breach);
  });
  const alone = own.filter((_, at) => ways.own[at].choice.way === "alone");
  const rows = [
    ...alone,
    ...standIns.slice(0, FIRST_STAND_INS),
    ...own.filter((it) => !alone.includes(it)),
    ...standIns.slice(FIRST_STAND_INS),
  ];
  const barredRows = ways.barred.map(({ inspector, name, rule, message }, at) => {
    const choose = () => act("cover", { cell, choice: { way: "stand-in", inspector } });
    const isThere = !["one-duty-a-day", "absence", "contract"].includes(rule);
    return [
      person({ id: inspector, name }),
      message,
      isThere && button(`barred-${at}`, say("chooseAnyway"), choose, { className: "link" }),
    ];
  });
  const barred = table([say("inspector"), say("rules"), ""], barredRows);
  return [
    table([say("way"), say("changes"), say("cost"), say("rules"), ""], rows),
    make(
      "details",
      { id: "barred", open: ways.options.length === 0, hidden: ways.barred.length === 0 },
      make("summary", {}, say("barred", ways.barred.length)),
      barred,
    ),
  ];
}

/** @type {(area: Area, roster: Roster, gap: [number, number]) => HTMLElement} */
function waysCard(area, roster, gap) {
  /** @type {[string, string]} */
  const cell = [area.inspectors[gap[0]].id, area.days[gap[1]].date];
  const section = Object.assign(card(say("waysFor", gapText(area, roster, gap))), { id: "ways" });
  waysFor(...cell).then((ways) => ways && section.append(...waysTables(area, roster, ways, cell)));
  return section;
}

/** @type {(area: Area, roster: Roster) => HTMLElement} */
function replanCard(area, roster) {
  const days = [
    ...roster.gaps.map((gap) => gap[1]),
    ...roster.breaches.flatMap((it) => it.places.flatMap((place) => place[1] ?? [])),
  ];
  const first = roster.gaps[0]?.[1] ?? (days.length ? Math.min(...days) : 0);
  const from = make(
    "select",
    { id: "replan-from" },
    ...area.days.map(({ date }, day) => make("option", { value: date, selected: day === first }, dateText(date))),
  );
  const start = button("replan", say("replan"), () => act("replan", { ...terms, from: from.value }));
  return card(
    say("replanHeading"),
    help(say("replanHelp")),
    row(field(say("replanFrom"), from), start),
    row(relaxBox()),
  );
}

/** @type {(outcome: Outcome, roster: Roster) => HTMLElement} */
function proposalCard(outcome, roster) {
  if (outcome.proposal === null) return outcomeCard(outcome);
  const rows = outcome.changes.map((it) => [
    it.inspector,
    dateText(it.date),
    it.before ?? say("free"),
    it.after ?? "–",
  ]);
  return outcomeCard(
    outcome,
    make("p", {}, say("proposalCost", change(outcome.proposal - roster.objective))),
    rows.length > 0 && table([say("inspector"), say("date"), say("before"), say("after")], rows),
    row(button("take", say("take"), () => act("take-proposal"), { className: "primary" })),
  );
}

/** @type {View} */
export function sickView({ area, roster, files, outcome }) {
  if (!area || !roster || !files) return make("div");
  const gap = roster.gaps.find((it) => String(it) === chosenGap) ?? roster.gaps[0];
  const gaps = roster.gaps.map((it, at) => {
    const choose = () => {
      chosenGap = String(it);
      page.draw(true);
    };
    return Object.assign(button(`gap-${at}`, gapText(area, roster, it), choose), { ariaPressed: String(it === gap) });
  });
  const left = make(
    "div",
    {},
    noteCard(area, roster, files),
    card(say("gaps"), gaps.length ? list(gaps) : Object.assign(help(say("noGaps")), { id: "no-gaps" })),
  );
  const right = make(
    "div",
    {},
    shown.running && progressCard(),
    outcome?.is_replan && proposalCard(outcome, roster),
    gap && waysCard(area, roster, gap),
    !shown.running && roster.breach_count > 0 && replanCard(area, roster),
  );
  return make("div", { className: "sided" }, left, right);
}
