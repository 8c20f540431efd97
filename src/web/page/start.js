// The tab Files: opening an area and the files that go with it, and what is wrong with them.

import { act, page, shown, upload } from "./api.js";
import { button, card, fileName, help, list, make, problemTable, row } from "./dom.js";
import { dateText, say } from "./texts.js";

/**
 * A browser tells no path, so the program works on a copy. Where it lends a handle, the copy follows the original.
 * The key is the name of the copy.
 * @type {Map<string, {handle: FileSystemFileHandle, role?: string, modified: number}>}
 */
const chosen = new Map();

/** The roles whose files count beside each other. */
const LISTS = ["Absences", "Times", "Bookings"];

/** The area goes first. Of several workbooks, it is the largest. @type {(files: {file: File, handle?: FileSystemFileHandle}[], role?: string) => Promise<void>} */
async function send(files, role) {
  const weight = (/** @type {File} */ file) => (/\.(xls.?|ods)$/i.test(file.name) ? file.size : 0);
  for (const { file, handle } of files.sort((one, other) => weight(other.file) - weight(one.file))) {
    const area = shown.desk?.files?.area;
    const earlier = shown.desk?.files?.added.map((it) => it.name) ?? [];
    if (!(await upload(file, role))) return;
    if (shown.desk?.files?.area !== area) chosen.clear();
    // A roster that was read again would undo the edits made here.
    const added = shown.desk?.files?.added ?? [];
    // A second list with the name of the first is kept under a numbered one.
    const copy =
      added.find((it) => !earlier.includes(it.name)) ??
      added.find((it) => it.name === file.name && !LISTS.includes(it.role));
    const name = shown.desk?.files?.area.endsWith(file.name) ? file.name : copy?.name;
    if (handle && name) chosen.set(name, { handle, role, modified: file.lastModified });
  }
  if (shown.desk?.files?.errors.length) page.go("start");
}

export async function readChosenFilesAgain() {
  for (const [name, it] of chosen) {
    const files = shown.desk?.files;
    if (!files?.area.endsWith(name) && !files?.added.some((added) => added.name === name)) chosen.delete(name);
    const file = chosen.has(name) && (await it.handle.getFile().catch(() => null));
    if (file && file.lastModified !== it.modified && (await upload(file, it.role, name)))
      it.modified = file.lastModified;
  }
}

export function takeDrops() {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", async (event) => {
    event.preventDefault();
    // The items are gone after the first wait.
    const items = [...(event.dataTransfer?.items ?? [])].map((item) => ({
      file: item.getAsFile(),
      handle: item.getAsFileSystemHandle?.().catch(() => null),
    }));
    const files = [];
    for (const { file, handle } of items) {
      const found = await handle;
      if (file) files.push({ file, handle: found instanceof FileSystemFileHandle ? found : undefined });
    }
    await send(files);
  });
}

/** @type {(text: string, role: string, className?: string) => HTMLElement} */
export function chooser(text, role, className = "") {
  const input = make("input", { id: `file-${role}`, type: "file", hidden: true });
  input.onchange = () =>
    send(
      [...(input.files ?? [])].map((file) => ({ file })),
      role,
    );
  const choose = async () => {
    if (!window.showOpenFilePicker) return input.click();
    const handles = await window.showOpenFilePicker({ multiple: false }).catch(() => []);
    await send(await Promise.all(handles.map(async (handle) => ({ file: await handle.getFile(), handle }))), role);
  };
  return make(
    "span",
    {},
    button(`choose-${role}`, text, choose, { className, disabled: shown.running !== null }),
    input,
  );
}

/** @type {(files: Files, roles?: string[]) => HTMLElement} */
export function addedFiles(files, roles) {
  const added = files.added.filter(({ role }) => roles?.includes(role) ?? true);
  return list(
    added.map(({ role, label, name }, at) =>
      row(
        `${label}: ${name}`,
        button(`remove-${role}${added[at - 1]?.role === role ? at : ""}`, say("remove"), () => act("remove", { name })),
      ),
    ),
  );
}

/** @type {(desk: Desk, isFirst: boolean) => HTMLElement[]} */
function openers(desk, isFirst) {
  const others = desk.earlier_areas.filter((name) => name !== fileName(desk.files?.area ?? ""));
  const earlier = others.map((name, at) => button(`earlier-${at}`, name, () => act("reopen", { name })));
  const buttons = row(
    chooser(say("openArea"), "Area", isFirst ? "primary" : ""),
    button("template", say("template"), () => act("template")),
  );
  return earlier.length ? [buttons, row(`${say("earlier")}:`, ...earlier)] : [buttons];
}

/** @type {View} */
export function startView(desk) {
  const { files, area } = desk;
  if (!files)
    return make(
      "div",
      { className: "narrow" },
      card(say("welcome"), make("p", { className: "drop" }, say("welcomeHelp")), ...openers(desk, true)),
    );

  const dates = area?.days.map((day) => dateText(day.date)) ?? [];
  const next = desk.roster ? "goGrid" : "goPlan";
  return make(
    "div",
    { className: "narrow" },
    card(
      area?.name ?? say("start"),
      area &&
        make(
          "p",
          {},
          say("areaSummary", dates[0], dates[dates.length - 1], area.inspectors.length, area.sections.length),
        ),
      help(say(files.has_workbook ? "areaIs" : "areaIsKept")),
      make("p", { id: "area-path", className: "path" }, files.area),
      row(
        area && button("next", say(next), () => page.go(desk.roster ? "grid" : "plan"), { className: "primary" }),
        files.has_workbook && button("excel", say("showInExcel"), () => act("show-in-excel")),
        files.may_redo && button("redo-step", say("redo"), () => act("redo")),
      ),
      help(say("savedIn", files.office)),
    ),
    files.errors.length > 0 && Object.assign(card(say("errors"), problemTable(files.errors)), { id: "errors" }),
    files.warnings.length > 0 && card(say("warnings"), problemTable(files.warnings)),
    files.remarks.length > 0 &&
      Object.assign(card(say("taken"), ...files.remarks.map((line) => make("p", { className: "line" }, line))), {
        id: "taken",
      }),
    files.notes.length > 0 && card(say("notes"), problemTable(files.notes)),
    card(
      say("more"),
      addedFiles(files),
      row(
        chooser(say("addAbsences"), "Absences"),
        chooser(say("addTimes"), "Times"),
        chooser(say("addBookings"), "Bookings"),
        chooser(say("addRoster"), "Roster"),
      ),
      help(say("moreHelp")),
    ),
    card(say("another"), ...openers(desk, false)),
  );
}
