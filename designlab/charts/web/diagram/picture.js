// Keeps a panel's SVG on the page, and replaces only the parts that have changed.

import { element } from "../dom.js";

export class Picture {
  #node;
  #outer = "";
  /** @type {{node: Element, parts: string[]}[]} */
  #groups = [];

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.#node = element("div", "dl-picture", parent);
    this.#node.ariaHidden = "true"; // the answer says in words what it shows
  }

  /** @param {{outer: string, groups: string[][]}} svg */
  show({ outer, groups }) {
    if (outer !== this.#outer) {
      this.#node.innerHTML = this.#outer = outer;
      this.#groups = [...this.#node.querySelectorAll("g")].map((node) => ({ node, parts: [] }));
    }
    this.#groups.forEach((group, i) => {
      const parts = groups[i];
      if (parts.length !== group.parts.length) {
        group.node.innerHTML = parts.map((part) => `<g>${part}</g>`).join("");
      } else {
        parts.forEach((part, k) => {
          if (part !== group.parts[k]) update(group.node.children[k], group.parts[k], part);
        });
      }
      group.parts = parts;
    });
  }
}

/**
 * Most often a path has only moved, and then it needs no new element.
 * @param {Element} holder
 * @param {string} before
 * @param {string} after
 */
function update(holder, before, after) {
  const [old, now] = [before, after].map((part) => part.match(/^<path d="([^"]*)"(.*)/));
  if (old && now && old[2] === now[2]) holder.firstElementChild?.setAttribute("d", now[1]);
  else holder.innerHTML = after;
}
