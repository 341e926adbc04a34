// A row of tabs, which the arrow keys move along.

import { part } from "./dom.js";

/** Gives the function that shows the panel with an id. @param {string} id */
export function tabs(id) {
  const all = [...part(id).querySelectorAll("button")];
  const panelOf = (/** @type {Element} */ tab) => tab.getAttribute("aria-controls") ?? "";
  const show = (/** @type {string} */ panel) => {
    for (const tab of all) {
      const isShown = panelOf(tab) === panel;
      [tab.ariaSelected, tab.tabIndex, part(panelOf(tab)).hidden] = [String(isShown), isShown ? 0 : -1, !isShown];
    }
  };
  all.forEach((tab, index) => {
    tab.onclick = () => show(panelOf(tab));
    tab.onkeydown = ({ key }) => {
      const next = key === "ArrowRight" ? all[(index + 1) % all.length] : key === "ArrowLeft" && all.at(index - 1);
      if (!next) return;
      next.focus();
      next.click();
    };
  });
  show(panelOf(all[0]));
  return show;
}
