// An object or a list in the form. It shows what is written or needed, and folds the rest away.
//
// Each field keeps its elements from one edit to the next, so that typing and dragging are never interrupted.

import { arrange, button, capitalised, make, offer, tool } from "./dom.js";
import { explain, input, nameBox, showMistakes } from "./input.js";
import { edit, settled } from "./store.js";

/**
 * @import { Addition, Field } from "./server.js"
 * @typedef {{element: HTMLElement, show: (field: Field, parent: Field | null) => void}} Widget
 */

/** @param {Field} field */
const isGroup = (field) => !["text", "value", "choice"].includes(field.control);

/** @param {Field} field */
const isWanted = (field) => field.value !== null || field.is_needed || field.mistakes.length > 0;

/** @param {Field} field @param {Field | null} parent @returns {Widget} */
export function widget(field, parent) {
  const made = isGroup(field) ? group(field, parent) : input(field, parent);
  made.element.dataset.path = field.keys.join(".");
  return made;
}

/** Moves the focus once the form has been drawn again. @param {string[]} keys @param {string} selector */
async function focusOn(keys, selector) {
  await settled();
  const control = document.querySelector(`[data-path="${CSS.escape(keys.join("."))}"]`)?.querySelector(selector);
  if (control instanceof HTMLElement) control.focus();
}

/** @param {string[]} keys @param {unknown} value */
function add(keys, value) {
  edit({ op: "set", keys, value });
  focusOn(keys, "input, select, .adds > *");
}

/** Adds to a list or to an object with the user's keys, and makes that if need be. @param {Field} field @param {Addition} item */
function addItem({ keys, value, control }, item) {
  if (value === null) edit({ op: "set", keys, value: control === "list" ? [] : {} });
  add([...keys, item.key], item.value);
}

/** @param {Field} first @param {Field | null} firstParent @returns {Widget} */
function group(first, firstParent) {
  let [field, parent] = [first, firstParent];
  /** @type {Map<string, Widget>} */
  const children = new Map();
  /** A field that has been shown stays, even while it is empty. @type {Set<string>} */
  const shown = new Set();
  let isUnfolded = first.children.every((child) => !isWanted(child));

  const move = (/** @type {number} */ step) => {
    const other = parent?.children[parent.children.indexOf(field) + step];
    if (!other) return;
    edit({ op: "swap", keys: field.keys, with: other.keys.at(-1) ?? "" });
    focusOn(parent?.control === "list" ? other.keys : field.keys, `.tool:nth-of-type(${step < 0 ? 1 : 2})`);
  };
  const name = firstParent?.control === "named" ? nameBox(first) : make("span", {}, first.label);
  const [up, down] = [
    tool("↑", `Move ${first.label} up`, () => move(-1)),
    tool("↓", `Move ${first.label} down`, () => move(1)),
  ];
  const remove = tool("✕", `Remove ${first.label}`, () => {
    edit({ op: "remove", keys: field.keys });
    focusOn(field.keys.slice(0, -1), ":scope > .adds > *");
  });
  name.classList.add("title");
  const head = make("div", { className: "head", hidden: !firstParent }, name, up, down, remove);
  explain(head, () => field);

  const more = button(
    "",
    () => {
      isUnfolded = !isUnfolded;
      shown.clear();
      show(field, parent);
    },
    { className: "link" },
  );
  const otherForm = button("", () => add(field.keys, field.other_form?.value), { className: "link" });
  const picker = make("select", { ariaLabel: `Add to ${first.label}` });
  const addOne = button("", () => addItem(field, field.additions[picker.selectedIndex]));
  const [mistakes, body, adds] = ["mistakes", "body", "adds"].map((className) => make("div", { className }));
  const element = make(
    "div",
    { className: "group", role: "group", ariaLabel: first.label },
    head,
    mistakes,
    body,
    adds,
  );

  /** The button that adds a part which is not there. @param {Field} child @returns {Widget} */
  const chip = (child) => {
    const [item] = child.additions;
    const hasOneKind = child.additions.length === 1;
    const element = button(`+ ${child.label}`, () => (hasOneKind ? addItem(child, item) : add(child.keys, {})));
    explain(element, () => child);
    return { element, show() {} };
  };

  /** @param {Field} next @param {Field | null} nextParent */
  function show(next, nextParent) {
    [field, parent] = [next, nextParent];
    const isItem = parent?.control === "list" || parent?.control === "named";
    up.hidden = down.hidden = !isItem || parent?.children.length === 1;
    remove.hidden = field.is_needed;
    showMistakes(mistakes, field);

    const used = new Set();
    const place = (/** @type {Field} */ child, isChip = false) => {
      const id = JSON.stringify([child.keys, child.control, child.help, isChip]);
      const made = children.get(id) ?? (isChip ? chip(child) : widget(child, field));
      children.set(id, made);
      used.add(id);
      made.show(child, field);
      return made.element;
    };
    const leaves = field.children.filter((child) => !isGroup(child));
    const groups = field.children.filter(isGroup);
    for (const leaf of leaves.filter(isWanted)) shown.add(leaf.label);
    const isFolded = (/** @type {Field} */ leaf) => field.control === "object" && !shown.has(leaf.label);
    const foldable = leaves.filter((leaf) => field.control === "object" && !isWanted(leaf));
    const folded = leaves.filter(isFolded).length;
    more.textContent = isUnfolded ? "Fewer inputs" : `${folded} more ${folded === 1 ? "input" : "inputs"}…`;
    more.ariaExpanded = String(isUnfolded);
    arrange(body, [
      ...leaves.filter((leaf) => isUnfolded || !isFolded(leaf)).map((leaf) => place(leaf)),
      ...((isUnfolded ? foldable.length : folded) ? [more] : []),
      ...groups.filter(isWanted).map((child) => place(child)),
    ]);

    offer(
      picker,
      field.additions.map(({ label }) => [label, capitalised(label)]),
    );
    addOne.textContent = field.additions.length > 1 ? "+ Add" : `+ Add a ${field.additions[0]?.label}`;
    otherForm.textContent = field.other_form?.label ?? "";
    arrange(adds, [
      ...(field.additions.length > 1 ? [picker] : []),
      ...(field.additions.length ? [addOne] : []),
      ...groups.filter((child) => !isWanted(child)).map((child) => place(child, true)),
      ...(field.other_form ? [otherForm] : []),
    ]);
    for (const id of children.keys()) if (!used.has(id)) children.delete(id);
  }
  return { element, show };
}
