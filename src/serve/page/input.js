// One field of the form: its label, the box or the choice, its slider and its mistakes.

import { button, fill, make, offer, part, prose, sentences, tool } from "./dom.js";
import { slider } from "./slider.js";
import { edit, state } from "./store.js";

/** @import { Edit, Field } from "./server.js" */

let count = 0;

/** @param {Field} field */
function helpOf(field) {
  const examples = field.examples && `Such as ${field.examples}.`;
  const usual = field.default && `Default: ${field.default}.`;
  return [field.help && `${field.help}.`, examples, usual].filter(Boolean).join(" ");
}

/** Shows a field's help under the form while it is pointed at or has the focus. @param {HTMLElement} element @param {() => Field} field */
export function explain(element, field) {
  const show = () => fill(part("help"), ...prose(`\`${field().keys.join(".")}\` ${helpOf(field())}`).childNodes);
  for (const event of ["focusin", "pointermove"]) element.addEventListener(event, show);
}

/** @param {HTMLElement} element @param {Field} field */
export function showMistakes(element, field) {
  fill(element, ...field.mistakes.map((mistake) => prose(sentences(mistake))));
  element.parentElement?.classList.toggle("is-missing", !field.value);
}

/** The box for a key that the user names. @param {Field} field */
export function nameBox(field) {
  const box = make("input", { value: field.label, ariaLabel: `Name of ${field.label}`, spellcheck: false });
  if (!field.unit && field.control === "value") box.setAttribute("list", "paths");
  box.onchange = () => {
    if (box.value.trim()) edit({ op: "rename", keys: field.keys, to: box.value.trim() });
    // A name that is taken is refused. One that is not brings a new box.
    box.value = field.label;
  };
  return box;
}

/** A number, true, false, null or JSON stands in the file as that, and all else as text. @param {string} text */
function parsed(text) {
  try {
    const value = JSON.parse(text);
    return typeof value === "string" || (typeof value === "number" && String(value) !== text.trim()) ? text : value;
  } catch {
    return text;
  }
}

/** @param {Field} first @param {Field | null} parent @returns {import("./group.js").Widget} */
export function input(first, parent) {
  let field = first;
  const id = `field-${++count}`;
  const isItem = parent?.control === "list" || parent?.control === "named";
  const isNote = first.keys.at(-1) === "notes";
  const box =
    first.control === "choice"
      ? make("select")
      : isNote
        ? make("textarea", { rows: first.value ? 3 : 1 })
        : make("input", { autocomplete: "off" });
  Object.assign(box, { id, spellcheck: isNote, ariaLabel: first.label });
  box.setAttribute("aria-describedby", `${id}-mistakes help`);

  /** The values that earlier choices had no place for. @type {Record<string, unknown>} */
  const putAside = {};
  /** Removes the keys that a choice does not have, and gives back those that it has. @param {string} word @returns {Edit[]} */
  const besides = (word) => {
    const { drops = {}, takes = [] } = field.choices.find(({ value }) => value === word) ?? {};
    const keysOf = (/** @type {string} */ key) => [...field.keys.slice(0, -1), key];
    /** @type {Edit[]} */
    const edits = Object.keys(drops).map((key) => ({ op: "remove", keys: keysOf(key) }));
    for (const key of takes.filter((own) => own in putAside)) {
      edits.push({ op: "set", keys: keysOf(key), value: putAside[key] });
      delete putAside[key];
    }
    Object.assign(putAside, drops);
    return edits;
  };
  const send = (/** @type {string} */ text) => {
    const value = field.control === "value" ? parsed(text) : text;
    edit(
      text.trim() || parent?.control !== "object"
        ? { op: "set", keys: field.keys, value }
        : { op: "remove", keys: field.keys },
      ...besides(text || (field.default ?? "")),
    );
  };
  box.oninput = () => send(box.value);
  const sliding = slider(first, (text) => {
    box.value = text;
    send(text);
  });

  const offers = make("datalist", { id: `${id}-offers` });
  if (first.choices.length && box instanceof HTMLInputElement) box.setAttribute("list", offers.id);
  const toOtherForm = () => edit({ op: "set", keys: field.keys, value: field.other_form?.value });
  // A table is seldom wanted, so its button is small.
  const otherForm = first.unit
    ? tool("▦", `Give a table of ${first.label}`, toOtherForm)
    : button(first.other_form?.label ?? "", toOtherForm, { className: "link" });
  const isUnknown = parent?.control === "object" && !first.help;
  const remove =
    (isItem || isUnknown) && tool("✕", `Remove ${first.label}`, () => edit({ op: "remove", keys: field.keys }));
  const label = parent?.control === "named" ? nameBox(first) : make("label", { htmlFor: id }, first.label);
  const mistakes = make("div", { className: "mistakes", id: `${id}-mistakes` });
  const tools = !isNote && make("span", { className: "tools" }, sliding.toggle, first.unit && otherForm, remove);
  const element = make(
    "div",
    { className: "field" },
    label,
    box,
    tools,
    !first.unit && otherForm,
    sliding.element,
    mistakes,
    offers,
  );
  explain(element, () => field);

  /** @param {Field} next */
  function show(next) {
    field = next;
    const words = field.choices.map(({ value }) => value);
    if (box instanceof HTMLSelectElement) {
      const all = field.value === null || words.includes(field.value) ? words : [...words, field.value];
      offer(box, [["", field.default ? `${field.default} (default)` : "Choose…"], ...all.map(option)]);
    } else {
      offer(
        offers,
        words.map((word) => [word, ""]),
      );
      box.placeholder = field.default ?? (field.unit && `… ${field.unit}`);
    }
    // While edits are on their way, the box is ahead of the scenario.
    const text = field.value ?? "";
    const isAsTyped = JSON.stringify(parsed(box.value)) === text || (!text && !box.value.trim());
    if (!state.edits.length && box.value !== text && !isAsTyped) box.value = text;
    box.ariaInvalid = String(field.mistakes.length > 0);
    otherForm.hidden = !field.other_form;
    showMistakes(mistakes, field);
    sliding.show();
  }
  return { element, show };
}

/** @param {string} word @returns {[string, string]} */
const option = (word) => [word, word.replaceAll("_", " ")];
