// The tab Hand over: the month's papers, as downloads.

import { download } from "./api.js";
import { button, card, checkbox, help, make, row } from "./dom.js";
import { say } from "./texts.js";

let withPlaces = false;

/** @type {[string, import("./texts.js").Key, import("./texts.js").Key][]} */
const PAPERS = [
  ["roster", "roster", "rosterHelp"],
  ["wall", "wall", "wallHelp"],
  ["teams", "teams", "teamsHelp"],
  ["statements", "statements", "statementsHelp"],
  ["payroll", "payroll", "payrollHelp"],
  ["calendars", "calendars", "calendarsHelp"],
  ["next-area", "nextArea", "nextAreaHelp"],
];

/** @type {View} */
export function papersView({ roster, files }) {
  const rows = PAPERS.map(([paper, name, about]) => {
    const fetchIt = () => download(paper === "calendars" && withPlaces ? "calendars-with-places" : paper);
    return row(button(`download-${paper}`, `⤓ ${say(name)}`, fetchIt, { className: "paper" }), say(about));
  });
  return make(
    "div",
    { className: "narrow" },
    card(
      say("papers"),
      help(say("papersHelp")),
      roster && roster.breach_count > 0 && make("p", { className: "bad" }, say("papersBreaches", roster.breach_count)),
      ...rows,
      row(checkbox("places", say("withPlaces"), withPlaces, (checked) => (withPlaces = checked))),
      files && help(say("savedIn", files.draft)),
    ),
  );
}
