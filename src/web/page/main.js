// The frame of the page: its tabs, its messages, and asking the program for news.

import { act, page, poll, sentence, shown } from "./api.js";
import { button, list, make, row } from "./dom.js";
import { gridView } from "./grid.js";
import { mapView } from "./map.js";
import { papersView } from "./papers.js";
import { planView, showProgress } from "./plan.js";
import { sickView } from "./sick.js";
import { readChosenFilesAgain, startView, takeDrops } from "./start.js";
import { change, language, say, switchLanguage, whole } from "./texts.js";

const POLL_MS = { idle: 1500, searching: 250 };

/** @type {{name: import("./texts.js").Key, view: View, needs: (desk: Desk) => unknown}[]} */
const TABS = [
  { name: "start", view: startView, needs: () => true },
  { name: "plan", view: planView, needs: (desk) => desk.area },
  { name: "grid", view: gridView, needs: (desk) => desk.roster },
  { name: "map", view: mapView, needs: (desk) => desk.roster },
  { name: "sick", view: sickView, needs: (desk) => desk.roster },
  { name: "papers", view: papersView, needs: (desk) => desk.roster },
];

const [header, main, messages, question] = ["header", "main", "#messages", "#question"].map(
  (it) => /** @type {HTMLElement} */ (document.querySelector(it)),
);

/** The objective now, and by how much the last step has changed it. */
const objective = { now: NaN, change: 0, revision: NaN, month: "" };
let wanted = location.hash.slice(1);

/** @type {(files: Files) => HTMLElement} */
function monthChooser({ months, month }) {
  const options = months.map(({ first, name, standing }) =>
    make("option", { value: first, selected: first === month }, standing ? `${name} · ${say(standing)}` : name),
  );
  const chooser = make(
    "select",
    { id: "month", ariaLabel: say("month"), disabled: shown.running !== null },
    ...options,
  );
  chooser.onchange = () => act("show-month", { first: chooser.value });
  return chooser;
}

/** It stays above every tab until it is answered, and so does the word that a workbook has not been taken. @type {(files: Files | null, current: string) => void} */
function drawQuestion(files, current) {
  question.replaceChildren();
  if (files?.question.length)
    question.append(
      make("b", {}, say("question")),
      list(files.question.map((problem) => sentence({ ...problem, file: "" }))),
      row(
        button("agree", say("agree"), () => act("answer", { agrees: true })),
        button("decline", say("decline"), () => act("answer", { agrees: false })),
      ),
    );
  else if (files?.errors.length && current !== "start")
    question.append(
      row(
        say("notTaken"),
        button("see-errors", say("seeErrors"), () => page.go("start")),
      ),
    );
}

/** @type {(desk: Desk, current: string) => void} */
function drawHeader(desk, current) {
  const tabs = TABS.map(({ name, needs }) => {
    const tab = button(`tab-${name}`, say(name), () => page.go(name), { disabled: !needs(desk) });
    if (name === current) tab.ariaCurrent = "page";
    return tab;
  });
  const standing = make("div", { id: "standing", role: "status" });
  if (desk.roster) {
    if (desk.files?.month !== objective.month) objective.now = NaN;
    objective.month = desk.files?.month ?? "";
    if (shown.revision !== objective.revision) objective.change = desk.roster.objective - objective.now || 0;
    objective.revision = shown.revision ?? 0;
    objective.now = desk.roster.objective;
    const count = desk.roster.breach_count;
    const lately = objective.change ? ` (${change(objective.change)})` : "";
    standing.append(
      make(
        "span",
        { id: "verdict", className: count ? "bad" : "good" },
        count ? say("breachCount", count) : say("keepsRules"),
      ),
      make(
        "span",
        { title: say("objectiveHelp") },
        `${say("objective")} `,
        make("b", { id: "objective" }, whole(objective.now)),
        lately,
      ),
    );
  }
  const title = make("h1", {}, desk.area?.name ?? "tollplan");
  header.replaceChildren(
    title,
    ...(desk.files?.month ? [monthChooser(desk.files)] : []),
    make("nav", {}, ...tabs),
    standing,
    button("language", say("otherLanguage"), switchLanguage),
    button("end", say("end"), end),
  );
}

page.draw = (isNew) => {
  const desk = shown.desk;
  if (desk && isNew) {
    wanted ||= desk.roster ? "grid" : "start";
    const tab = TABS.find((it) => it.name === wanted && it.needs(desk)) ?? TABS[desk.area ? 1 : 0];
    const focused = document.activeElement?.id;
    const view = tab.view(desk);
    drawHeader(desk, tab.name);
    drawQuestion(desk.files, tab.name);
    if (main.firstChild !== view) main.replaceChildren(view);
    main.className = tab.name;
    if (focused && document.activeElement?.id !== focused)
      document.getElementById(focused)?.focus({ preventScroll: true });
  }
  showProgress();
};

page.go = (name) => {
  wanted = name;
  history.replaceState(null, "", `#${name}`);
  page.draw(true);
};

page.tell = (lines) => {
  messages.replaceChildren();
  if (lines.length)
    messages.append(
      list(lines.map((line) => `⚠ ${line}`)),
      button("dismiss", say("close"), () => page.tell([])),
    );
};

async function end() {
  await act("end");
  shown.hasEnded = true;
  header.replaceChildren(make("h1", {}, "tollplan"));
  main.replaceChildren(make("p", { className: "card" }, say("ended")));
}

async function watch() {
  if (!document.hidden || !shown.desk) await poll();
  if (!shown.hasEnded) setTimeout(watch, shown.running ? POLL_MS.searching : POLL_MS.idle);
}

document.documentElement.lang = language;
addEventListener("focus", () => readChosenFilesAgain().then(poll));
takeDrops();
watch();
