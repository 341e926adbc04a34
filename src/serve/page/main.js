// Starts the page, and joins its parts.

import { followEdits } from "./answer.js";
import { fill, find, notify, offer, part } from "./dom.js";
import { openScenario, savers, saveScenario, wholeRun } from "./files.js";
import { goToMistake, showForm } from "./form.js";
import { logs } from "./questions.js";
import { ask } from "./server.js";
import { load, onChange, refresh, restore, retype, state, undo } from "./store.js";
import { studyTab } from "./study.js";
import { tabs } from "./tabs.js";

const EMPTY = { name: "scenario.json", text: '{\n  "kind": "batch",\n  "batch": {},\n  "surfaces": {}\n}\n' };

const [showScenario, showResults] = [tabs("scenario-tabs"), tabs("result-tabs")];
const [text, file] = [find("text", HTMLTextAreaElement), find("file", HTMLInputElement)];
const [examples, units] = [find("examples", HTMLSelectElement), find("units", HTMLSelectElement)];
let hasForm = true;

restore();
// The answer is asked for first, so that the program works on it while the form is drawn.
followEdits(() => {
  showScenario(hasForm ? "form" : "json");
  if (hasForm) goToMistake();
  else text.focus();
});
onChange(showForm);
studyTab("sweep", "Sweep");
studyTab("size", "Size");
studyTab("uncertainty", "Calculate uncertainty");
const fit = studyTab("fit", "Fit");
fill(part("run-files"), ...savers(wholeRun));

onChange(({ form, error }) => {
  hasForm = form !== null;
  if (text.value !== state.text) text.value = state.text;
  [part("text-error").textContent, part("text-error").hidden] = [error, !error];
  part("file-name").textContent = state.name;
  document.title = `${state.name} – batchheat`;
  find("undo", HTMLButtonElement).disabled = !state.earlier.length;
});

text.oninput = () => retype(text.value);
units.value = state.units;
units.onchange = () => {
  state.units = units.value;
  refresh();
};
part("new").onclick = () => load(EMPTY);
part("undo").onclick = undo;
part("save").onclick = () => saveScenario().catch(notify);
part("open").onclick = () => file.click();
file.onchange = async () => {
  for (const chosen of file.files ?? []) await openScenario(chosen).catch(notify);
  file.value = "";
};

// A JSON file that is dropped is a scenario. Any other is a log, which is fitted or compared at once.
document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("is-dropping");
};
document.ondragleave = () => document.body.classList.remove("is-dropping");
document.ondrop = async (event) => {
  const dropped = [...(event.dataTransfer?.files ?? [])];
  if (!dropped.length) return;
  event.preventDefault();
  document.body.classList.remove("is-dropping");
  const scenario = dropped.find(({ name }) => /\.jsonc?$/i.test(name));
  if (scenario) await openScenario(scenario).catch(notify);
  if (scenario && dropped.length === 1) return;
  logs.splice(0, logs.length, ...dropped.filter((own) => own !== scenario));
  showResults("fit");
  fit.redraw();
  fit.run();
};

/** @param {import("./server.js").Start} start */
function begin({ started, scenario, examples: all }) {
  const named = all.map(({ name, title }) => /** @type {[string, string]} */ ([name, `${name}: ${title}`]));
  offer(examples, [["", "Examples…"], ...named]);
  const example = (/** @type {number} */ index) => ({ name: `${all[index].name}.json`, text: all[index].text });
  examples.onchange = () => examples.selectedIndex > 0 && load(example(examples.selectedIndex - 1));
  examples.onblur = () => {
    examples.value = "";
  };
  // The file that the program was started with is opened once. After that, a reload brings back the edits.
  const first = state.started !== started && scenario;
  state.started = started;
  if (first || !state.text) load(first || example(0));
  else refresh();
}

ask("start").then(begin, notify);
