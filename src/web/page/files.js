// Sending the files that are chosen or dropped. A browser tells no path, so the program works on a copy. Where the
// browser lends a handle, the copy follows the original.

import { shown, show, upload } from "./api.js";

/** @typedef {{file: File, handle?: FileSystemFileHandle}} Chosen */
/** @typedef {{showOpenFilePicker?: (options: {multiple: boolean}) => Promise<FileSystemFileHandle[]>}} Picker */
/** @typedef {{getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>}} Lender */

/** By the name of the copy. @type {Map<string, {handle: FileSystemFileHandle, role?: string, modified: number}>} */
const followed = new Map();

/** The tab Files says what is wrong with a file. */
const showFaults = () => document.getElementById("see-errors") && show({ tab: "start" });

/** The area goes first. Of several workbooks, it is the largest. @type {(files: Chosen[], role?: string) => Promise<void>} */
async function send(files, role) {
  const weight = (/** @type {File} */ file) => (/\.(xls.?|ods)$/i.test(file.name) ? file.size : 0);
  for (const { file, handle } of files.sort((one, other) => weight(other.file) - weight(one.file))) {
    const state = await upload({ name: file.name, role }, [file]);
    if (!state || state.errors.length) return;
    if (!state.kept_as) continue;
    if (handle) followed.set(state.kept_as, { handle, role, modified: file.lastModified });
    else followed.delete(state.kept_as);
  }
  await showFaults();
}

/** Its own files, without those in folders below it. @type {(folder: FileSystemDirectoryEntry) => Promise<void>} */
async function sendFolder(folder) {
  const reader = folder.createReader();
  /** @type {File[]} */
  const files = [];
  /** @type {() => Promise<FileSystemEntry[]>} */
  const more = () => new Promise((done, fail) => reader.readEntries(done, fail));
  for (let entries = await more(); entries.length; entries = await more())
    for (const entry of entries.filter((it) => it.isFile && /^[^~.].*\.(csv|txt|xls.?|ods)$/i.test(it.name)))
      files.push(await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail)));
  await upload({ name: folder.name, files: files.map((file) => [file.name, file.size]) }, files);
}

export async function sendSavedFilesAgain() {
  for (const [copy, it] of followed) {
    if (!shown.keptFiles.includes(copy)) followed.delete(copy);
    const file = followed.has(copy) && (await it.handle.getFile().catch(() => null));
    if (!file || file.lastModified === it.modified) continue;
    const state = await upload({ name: file.name, role: it.role, copy }, [file]);
    if (state?.errors.length === 0) it.modified = file.lastModified;
  }
}

/** @type {(role: string) => Promise<void>} */
export async function choose(role) {
  const picker = /** @type {Picker} */ (window);
  if (!picker.showOpenFilePicker) return document.getElementById(`file-${role}`)?.click();
  const handles = await picker.showOpenFilePicker({ multiple: true }).catch(() => []);
  await send(await Promise.all(handles.map(async (handle) => ({ file: await handle.getFile(), handle }))), role);
}

export function listen() {
  addEventListener("change", async ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.files)) return;
    const files = [...target.files].map((file) => ({ file }));
    await send(files, target.dataset.role);
    target.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", async (event) => {
    event.preventDefault();
    // The items are gone after the first wait.
    const items = [...(event.dataTransfer?.items ?? [])].map((item) => ({
      file: item.getAsFile(),
      entry: item.webkitGetAsEntry(),
      handle: /** @type {Lender} */ (item).getAsFileSystemHandle?.().catch(() => null),
    }));
    /** @type {Chosen[]} */
    const files = [];
    for (const { file, entry, handle } of items) {
      const found = await handle;
      if (entry?.isDirectory) await sendFolder(/** @type {FileSystemDirectoryEntry} */ (entry));
      else if (file) files.push({ file, handle: found instanceof FileSystemFileHandle ? found : undefined });
    }
    await send(files);
  });
}
