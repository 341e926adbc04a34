// Making elements. Text only ever goes in as text, so nothing that a user types can become markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
}

/**
 * @template {HTMLElement} T
 * @param {string} id @param {new () => T} kind @returns {T}
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (element instanceof kind) return element;
  throw new Error(`The page has no ${id}.`);
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {string} text @param {() => void} onclick @param {Partial<HTMLButtonElement>} properties */
export function button(text, onclick, properties = {}) {
  return make("button", { type: "button", onclick, ...properties }, text);
}

/** A button that shows only a sign. @param {string} sign @param {string} name @param {() => void} onclick */
export function tool(sign, name, onclick) {
  return button(sign, onclick, { className: "tool", title: name, ariaLabel: name });
}

/** A sentence whose names stand between backticks. @param {string} text @param {string} className */
export function prose(text, className = "") {
  const pieces = text.split("`").map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
  return make("p", { className }, ...pieces);
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {import("./server.js").Mistake} mistake */
export function sentences({ cause, fix }) {
  return [cause, fix].flatMap((text) => (text ? capitalised(text) + (/[.?]$/.test(text) ? "" : ".") : [])).join(" ");
}

/** A picture that the server drew. @param {string} text @param {string} name */
export function picture(text, name) {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", name);
  return svg;
}

/**
 * Gives `parent` these children. It moves none that is in its place, so the one in use keeps the focus.
 * @param {Element} parent @param {Element[]} children
 */
export function arrange(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child) parent.insertBefore(child, parent.children[index] ?? null);
  });
}

/** @param {HTMLElement} element @param {[string, string][]} options each a value and its text */
export function offer(element, options) {
  const key = JSON.stringify(options);
  if (element.dataset.options !== key)
    fill(element, ...options.map(([value, text]) => make("option", { value }, text)));
  element.dataset.options = key;
}

/** Says what went wrong outside the scenario. With no error, it clears that. @param {unknown} error */
export function notify(error = "") {
  const notice = part("notice");
  notice.textContent = error instanceof Error ? error.message : String(error);
  notice.hidden = !error;
}
