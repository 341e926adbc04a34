// The form. The program says what its fields are, and `group.js` and `input.js` make their elements.

import { fill, make, offer, part, prose } from "./dom.js";
import { widget } from "./group.js";
import { known } from "./store.js";

const paths = make("datalist", { id: "paths" });

/** @type {import("./group.js").Widget | null} */
let root = null;

/** @param {import("./server.js").Description} description @param {boolean} isNew */
export function showForm({ form }, isNew) {
  offer(
    paths,
    known.inputs.map(({ path }) => [path, ""]),
  );
  if (!form) {
    root = null;
    fill(
      part("form"),
      prose("The text is not valid JSON, so there is no form. Correct it on the JSON tab.", "warning"),
    );
    return;
  }
  if (isNew || !root) {
    root = widget(form, null);
    fill(part("form"), root.element, paths);
    part("form").scrollTop = 0;
  }
  root.show(form, null);
}

/** Goes to the first field that has a mistake. */
export function goToMistake() {
  const mistake = part("form").querySelector(".mistakes > p");
  mistake?.scrollIntoView({ block: "center" });
  const control = mistake?.closest(".field, .group")?.querySelector("input, select, textarea");
  if (control instanceof HTMLElement) control.focus({ preventScroll: true });
}
