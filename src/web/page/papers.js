// The tab Hand over: the month's papers, as downloads.

import { act, download, untold } from "./api.js";
import { button, card, checkbox, help, list, make, row } from "./dom.js";
import { person, say } from "./texts.js";

let withPlaces = false;

/** @type {[string, import("./texts.js").Key, import("./texts.js").Key][]} */
const PAPERS = [
  ["roster", "roster", "rosterHelp"],
  ["wall", "wall", "wallHelp"],
  ["teams", "teams", "teamsHelp"],
  ["statements", "statements", "statementsHelp"],
  ["payroll", "payroll", "payrollHelp"],
  ["calendars", "calendars", "calendarsHelp"],
  ["year", "year", "yearHelp"],
  ["next-area", "nextArea", "nextAreaHelp"],
];

/** @type {(files: Files) => HTMLElement} */
function publishingCard({ versions }) {
  const changes = make("div", { id: "untold" });
  const publish = button("publish", say("publish", versions + 1), () => act("publish"), { disabled: versions > 0 });
  untold().then((notices) => {
    publish.disabled &&= notices.length === 0;
    const lines = notices.map((it) =>
      make(
        "div",
        {},
        make("b", {}, person({ id: it.inspector, name: it.name })),
        list(it.changes.map((change) => change.message)),
      ),
    );
    const heading = notices.length
      ? say(versions ? "changedSinceVersion" : "changedSincePlanned", versions)
      : say("nobodyToTell");
    changes.append(help(heading), ...lines);
  });
  return card(say("whomToTell"), changes, row(publish));
}

/** @type {(files: Files) => HTMLElement} */
function closingCard({ months, month }) {
  const at = months.findIndex((it) => it.first === month);
  const isClosed = months[at]?.standing === "closed";
  const close = async () => {
    if (confirm(say("closeQuestion", months[at].name)) && (await act("close"))) await download("payroll");
  };
  const next = months[at + 1];
  return card(
    say("closing"),
    help(say(isClosed ? "isClosed" : "closeHelp")),
    row(
      !isClosed && button("close-month", say("closeMonth"), close),
      next && button("next-month", say("goOn", next.name), () => act("show-month", { first: next.first })),
    ),
  );
}

/** @type {View} */
export function papersView({ roster, files }) {
  const rows = PAPERS.map(([paper, name, about]) => {
    const fetchIt = () => download(paper === "calendars" && withPlaces ? "calendars-with-places" : paper);
    return row(button(`download-${paper}`, `⤓ ${say(name)}`, fetchIt, { className: "paper" }), say(about));
  });
  return make(
    "div",
    { className: "narrow" },
    files && publishingCard(files),
    card(
      say("papers"),
      help(say("papersHelp")),
      roster && roster.breach_count > 0 && make("p", { className: "bad" }, say("papersBreaches", roster.breach_count)),
      ...rows,
      row(checkbox("places", say("withPlaces"), withPlaces, (checked) => (withPlaces = checked))),
    ),
    files && closingCard(files),
  );
}
