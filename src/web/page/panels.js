// What stands below the grid: the chosen cell with its tour, and the breaches.

import { page, shown, toursOf } from "./api.js";
import { button, help, list, make } from "./dom.js";
import { prepareNote } from "./sick.js";
import { dateText, person, say } from "./texts.js";

/** The tours of the date that was last asked for. */
let known = { key: "", tours: /** @type {Promise<Tour[]>} */ (Promise.resolve([])) };

/** @type {(date: string) => Promise<Tour[]>} */
export function tours(date) {
  const key = `${shown.revision} ${date}`;
  if (known.key !== key) known = { key, tours: toursOf(date) };
  return known.tours;
}

/** A bar for the day, and the same in lines. @type {(area: Area, tour: Tour) => HTMLElement} */
export function timeline(area, tour) {
  const parts = tour.steps.map(({ kind, section, minutes, line }) => {
    const part = make(
      "span",
      { className: kind, title: line },
      section === null ? (kind === "drive" ? "→" : "‖") : area.sections[section].name,
    );
    part.style.flexGrow = String(minutes);
    if (kind === "control") part.style.backgroundColor = area.windows[tour.window].colour;
    return part;
  });
  const crew = tour.crew.map((id) => person(area.inspectors[id])).join(", ");
  return make(
    "div",
    { className: "tour" },
    make("p", {}, make("b", {}, `${tour.team}, ${area.windows[tour.window].name}`), `: ${crew}`),
    make("div", { className: "timeline", ariaHidden: "true" }, ...parts),
    list([...tour.steps.map((step) => step.line), ...tour.actions]),
  );
}

/** @type {(area: Area, roster: Roster, id: number, day: number) => HTMLElement} */
export function cellPanel(area, roster, id, day) {
  const { date } = area.days[day];
  const [text, window] = roster.cells[id][day];
  const what = window === null ? text || say("free") : `${text} ${area.windows[window].times}`;
  const reportSick = () => {
    prepareNote(area.inspectors[id].id, date);
    page.go("sick");
  };
  const heading = make(
    "h2",
    {},
    `${person(area.inspectors[id])}, ${dateText(date)}: ${what}`,
    button("report-sick", say("reportSick"), reportSick),
  );
  const panel = make("section", { id: "chosen", className: "card", tabIndex: 0 }, heading);
  if (window !== null) {
    tours(date).then((all) => {
      const own = all.find((tour) => tour.crew.includes(id));
      panel.append(own ? timeline(area, own) : help(say("noTour")));
    });
  }
  return panel;
}

/** @type {(roster: Roster, jump: (id: number, day: number | null) => void) => HTMLElement} */
export function breachPanel({ breaches, breach_count, statute, events }, jump) {
  const links = breaches.map(({ label, message, places }, at) =>
    button(`breach-${at}`, `⚠ ${label}: ${message}`, () => places.length && jump(...places[0]), { className: "link" }),
  );
  return make(
    "section",
    { id: "breaches", className: "card" },
    make("h2", {}, `${say("breaches")}: ${breach_count}`),
    links.length ? list(links) : help(say("noBreach")),
    statute.length > 0 && make("details", {}, make("summary", {}, say("statute")), list(statute)),
    events.length > 0 && make("div", { id: "events" }, make("h2", {}, say("events")), list(events)),
  );
}
