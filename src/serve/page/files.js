// Opening and saving. The browser does both, so the program never sees a path.

import { button, notify } from "./dom.js";
import { ask, request, study } from "./server.js";
import { load, settled, state } from "./store.js";

/** @import { Study } from "./server.js" */

const stem = () => state.name.replace(/\.[^.]*$/, "");

/** @param {string} name @param {Blob} contents */
function download(name, contents) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(contents), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {File} file */
export async function openScenario(file) {
  load({ name: file.name, text: (await ask("decode", file)).text });
}

export async function saveScenario() {
  download(`${stem()}.json`, new Blob([await settled()], { type: "application/json" }));
}

/** @param {Study} kept @param {string} file */
async function save({ id }, file) {
  download(`${stem()}-${file}`, await (await request(`results/${id}/${file}`)).blob());
}

/** @param {string} label @param {() => Promise<unknown>} work */
function saver(label, work) {
  const element = button(`Save ${label}`, async () => {
    element.textContent = "Saving…";
    await work().then(() => notify(), notify);
    element.textContent = `Save ${label}`;
  });
  return element;
}

/** Buttons for the files of a study. @param {() => Promise<Study>} results */
export function savers(results) {
  const files = async (/** @type {string} */ ending) => {
    const kept = await results();
    for (const file of kept.files.filter((name) => name.endsWith(ending))) await save(kept, file);
  };
  return [
    saver("report", () => files(".html")),
    saver("workbook", () => files(".xlsx")),
    saver("CSV", () => files(".csv")),
  ];
}

/** The whole run, with the rows that the page itself does not need. */
export const wholeRun = async () => study({ command: "run", text: await settled(), units: state.units });

/** @param {File} file @returns {Promise<[string, string]>} its name, and its bytes in Base64 */
export function encoded(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, String(reader.result).split(",").at(-1) ?? ""]);
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}
