// The tab Plan: starting a search, following it, and what it has come to.

import { act, page, shown } from "./api.js";
import { button, card, checkbox, field, help, make, problemTable, row } from "./dom.js";
import { addedFiles, chooser } from "./start.js";
import { percent, say, whole } from "./texts.js";

/** They hold for every search. */
export const terms = { seconds: 60, relax: false };

/** @type {(aroundPins: boolean) => Promise<void>} */
export async function startPlanning(aroundPins) {
  if (await act("plan", { ...terms, around_pins: aroundPins })) page.go("plan");
}

export const relaxBox = () => checkbox("relax", say("relax"), terms.relax, (checked) => (terms.relax = checked));

/** Its figures are filled in by `showProgress`, so that the button keeps the focus. @type {() => HTMLElement} */
export function progressCard() {
  /** @type {(id: string, text: string) => HTMLElement} */
  const figure = (id, text) => make("div", { className: "figure" }, make("b", { id }), text);
  const isPlan = !shown.running?.is_replan;
  return card(
    say("searching"),
    make("progress", { id: "progress" }),
    row(
      isPlan && figure("live-objective", say("objective")),
      isPlan && figure("live-gap", say("gap")),
      figure("live-seconds", say("elapsed")),
    ),
    row(button("stop", say("stop"), () => act("stop"), { className: "primary" })),
  );
}

export function showProgress() {
  const bar = document.getElementById("progress");
  if (!shown.running || !(bar instanceof HTMLProgressElement)) return;
  const { seconds, limit, objective, gap } = shown.running;
  bar.value = Math.min(1, seconds / limit);
  document.getElementById("live-objective")?.replaceChildren(objective === null ? say("none") : whole(objective));
  document.getElementById("live-gap")?.replaceChildren(gap === null ? "–" : percent(gap));
  document.getElementById("live-seconds")?.replaceChildren(`${whole(seconds)} / ${whole(limit)}`);
}

/** @type {(outcome: Outcome, ...more: import("./dom.js").Child[]) => HTMLElement} */
export function outcomeCard(outcome, ...more) {
  const isLegal = outcome.status === "optimal" || outcome.status === "feasible";
  const verdict = outcome.status === "unknown" ? say("noRosterInTime") : outcome.verdict;
  return make(
    "section",
    { id: "outcome", className: `card ${isLegal ? "good" : "bad"}`, role: "status" },
    verdict && make("h2", {}, `${isLegal ? "✓" : "⚠"} ${verdict}`),
    ...outcome.lines.map((line) => make("p", { className: "line" }, line)),
    outcome.errors.length > 0 && problemTable(outcome.errors),
    ...more,
  );
}

/** @type {View} */
export function planView({ files, roster, outcome }) {
  if (shown.running) return make("div", { className: "narrow" }, progressCard());
  const seconds = make("input", {
    id: "seconds",
    type: "number",
    min: "1",
    max: "86400",
    value: String(terms.seconds),
  });
  seconds.oninput = () => (terms.seconds = Math.max(1, Math.round(seconds.valueAsNumber)) || 60);
  const hasPins = roster?.cells.some((cells) => cells.some((cell) => cell[2].includes("p")));
  const hasFound = ["optimal", "feasible", "relaxed"].includes(outcome?.status ?? "");
  return make(
    "div",
    { className: "narrow" },
    outcome &&
      !outcome.is_replan &&
      outcomeCard(
        outcome,
        hasFound && row(button("next", say("goGrid"), () => page.go("grid"), { className: "primary" })),
      ),
    card(
      say("planHeading"),
      help(say("planHelp")),
      row(field(say("seconds"), seconds)),
      row(relaxBox()),
      row(
        button("plan", say(roster ? "planAnew" : "planNow"), () => startPlanning(false), {
          className: roster ? "" : "primary",
        }),
        hasPins && button("plan-rest", say("planRest"), () => startPlanning(true)),
      ),
    ),
    files &&
      card(
        say("aim"),
        help(say("aimHelp")),
        addedFiles(files, ["Targets", "Network"]),
        row(chooser(say("addTargets"), "Targets"), chooser(say("addNetwork"), "Network")),
      ),
  );
}
