// The one copy of the scenario, which is its text. The program applies each edit to that text, so that comments and
// layout stay as they are. All that the user has typed is kept in the browser, and is there again after a reload.

import { notify } from "./dom.js";
import { ask, refusal } from "./server.js";

/** @import { Description, Edit, Input, Measure, Source } from "./server.js" */
/** @typedef {{unit: string, least: number, most: number}} Range */

const KEY = "batchheat";
const MOST_UNDONE = 50;
const EDITS_AT_ONCE = 100;

export const state = {
  started: "",
  name: "scenario.json",
  text: "",
  /** Those that are not in the text yet. @type {Edit[]} */
  edits: [],
  /** Earlier scenarios, with the latest last. @type {Source[]} */
  earlier: [],
  units: "si",
  /** @type {string | null} */
  pinned: null,
  /** @type {Record<string, Range>} */
  sliders: {},
  /** What is typed in the studies' forms. @type {Record<string, string>} */
  questions: {},
};

/** Of the last scenario that had no mistake in it. */
export const known = { inputs: /** @type {Input[]} */ ([]), measures: /** @type {Measure[]} */ ([]) };

/** @type {((description: Description, isNew: boolean) => void)[]} */
const listeners = [];
/** @type {Promise<void> | null} */
let working = null;
/** It counts the times that the text was replaced, which makes a reply on its way void. */
let version = 0;
let [isWanted, isNew, sent, lastChange] = [false, true, 0, ""];

/** `isNew` says that it is another scenario, not an edit. @param {(typeof listeners)[number]} listener */
export const onChange = (listener) => listeners.push(listener);

/** Each tab has its own copy. A new tab starts from the latest. */
export function restore() {
  try {
    Object.assign(state, JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY) ?? "{}"));
  } catch {
    notify("The browser does not let this page keep your edits. Save the scenario before you reload.");
  }
}

export function keep() {
  // The undo list gives way if the browser has no room for it.
  for (const kept of [state, { ...state, earlier: [] }]) {
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, JSON.stringify(kept));
      return;
    } catch {}
  }
  notify("The browser has no room to keep your edits. Save the scenario before you reload.");
}

/** Changes in a row to the same thing are undone together. @param {string} change */
function remember(change) {
  const isMore = change !== "" && change === lastChange;
  if (state.text && !isMore && state.earlier.at(-1)?.text !== state.text) {
    state.earlier = [...state.earlier.slice(1 - MOST_UNDONE), { name: state.name, text: state.text }];
  }
  lastChange = change;
}

/** @param {Edit[]} edits */
export function edit(...edits) {
  const [first] = edits;
  const change = edits.length === 1 && (first.op === "set" || first.op === "remove") ? first.keys.join(".") : "";
  const last = state.edits.length > sent && state.edits.at(-1);
  if (last && last.op === "set" && first.op === "set" && last.keys.join(".") === change) state.edits.pop();
  remember(change);
  state.edits.push(...edits);
  refresh();
}

/** @param {string} text */
function replace(text) {
  [state.text, state.edits, sent] = [text, [], 0];
  version += 1;
  refresh();
}

/** From the JSON tab. @param {string} text */
export function retype(text) {
  remember("the text");
  replace(text);
}

/** @param {Source} source */
export function load({ name, text }) {
  remember("");
  [state.name, state.sliders, isNew] = [name, {}, true];
  replace(text);
}

export function undo() {
  const source = state.earlier.pop();
  if (!source) return;
  [isNew, state.name, lastChange] = [source.name !== state.name, source.name, ""];
  replace(source.text);
}

/** The text, once every edit is in it. */
export async function settled() {
  if (state.edits.length && !working) refresh();
  await working;
  if (state.edits.length) throw new Error("The last edits were not applied, because batchheat is not responding.");
  return state.text;
}

export function refresh() {
  keep();
  isWanted = true;
  working ??= describe()
    .catch(notify)
    .finally(() => {
      [working, sent] = [null, 0];
    });
}

async function describe() {
  while (isWanted || state.edits.length) {
    const [asked, edits] = [version, state.edits.slice(0, EDITS_AT_ONCE)];
    [isWanted, sent] = [false, edits.length];
    /** @type {Description} */
    const description = await ask("form", { text: state.text, edits, units: state.units });
    if (asked !== version) continue;
    [state.text, state.edits, sent] = [description.text, state.edits.slice(sent), 0];
    known.inputs = description.inputs ?? (isNew ? [] : known.inputs);
    known.measures = description.measures ?? known.measures;
    notify(description.refused ? refusal(description.refused) : "");
    keep();
    for (const listener of listeners) listener(description, isNew);
    isNew = false;
  }
}
