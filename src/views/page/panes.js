// The panes that show a program's stages. The page of `--emit html` has this script inside it, and the playground
// imports it. Its types are in comments, so that building floorc needs no TypeScript compiler.

const root = document.documentElement;

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
export const all = (selector, within = document) => [.../** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll(selector))];

/** @type {(selector: string, within?: ParentNode) => HTMLElement} */
export const one = (selector, within = document) => /** @type {HTMLElement} */ (within.querySelector(selector));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function addElement(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Lighting a source line, and all that came from it. Line 0 is none.

let litLine = 0;
let isPinned = false;

/**
 * Scrolls a pane to the first thing in it that matches, unless that is in view.
 * @param {HTMLElement} pane
 */
export function reveal(pane, selector = ".lit") {
  const first = all(selector, pane).find((element) => element.getClientRects().length > 0);
  if (!first) return;
  const view = pane.getBoundingClientRect();
  const box = first.getBoundingClientRect();
  if (box.top < view.top || box.bottom > view.bottom - view.height / 5) pane.scrollTop += box.top - view.top - view.height / 3;
  if (first instanceof SVGElement) pane.scrollLeft += (box.left + box.right - view.left - view.right) / 2;
}

/**
 * With no line, lights the same one again in panes that have changed.
 * @param {HTMLElement} [stillPane] The one that the pointer is in.
 */
export function light(line = litLine, stillPane) {
  litLine = line;
  for (const element of all(".lit")) element.classList.remove("lit");
  for (const element of all(`[data-line="${line}"]`)) element.classList.add("lit");
  for (const pane of all(".scroll")) if (pane !== stillPane) reveal(pane);
}

/** @param {(line: number) => void} [onPoint] Hears of each line that the pointer lights. */
export function followPointer(onPoint) {
  /** @param {MouseEvent} event */
  const lineOf = (event) => Number(/** @type {Element} */ (event.target).closest("[data-line]")?.getAttribute("data-line"));
  for (const pane of all(".scroll")) {
    /** @param {number} line */
    const point = (line) => {
      light(line, pane);
      onPoint?.(line);
    };
    pane.addEventListener("mouseover", (event) => {
      if (!isPinned && lineOf(event) && lineOf(event) !== litLine) point(lineOf(event));
    });
    pane.addEventListener("click", (event) => {
      isPinned = lineOf(event) !== 0 && !(isPinned && lineOf(event) === litLine);
      point(lineOf(event));
    });
  }
}

export function followKeys() {
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") isPinned = false;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.target instanceof HTMLSelectElement || !one(`#source [data-line="${litLine + step}"]`)) return;
    event.preventDefault();
    isPinned = true;
    light(litLine + step);
  });
}

/**
 * Turns the links that Graphviz has drawn into rows that can be lit.
 * @param {ParentNode} within
 */
export function adoptGraphs(within) {
  for (const link of all("svg a", within)) {
    link.dataset.line = link.getAttribute("xlink:href")?.slice("#L".length);
    for (const name of ["xlink:href", "xlink:title"]) link.removeAttribute(name);
  }
  for (const title of all("svg title", within)) title.remove();
  // In the text's own unit, the graphs grow with it.
  const pointsPerRem = 12;
  for (const svg of within.querySelectorAll("svg"))
    for (const side of /** @type {const} */ (["width", "height"])) svg.style[side] = `${svg.viewBox.baseVal[side] / pointsPerRem}rem`;
}

// Marking what a pass changed.

/**
 * Temporaries, versions and blocks are numbered afresh after each pass, so their numbers are no change.
 * @param {Element} row
 */
const gist = (row) => (row.textContent ?? "").replace(/(%|\bb)\d+|(?<=[^\W\d]\w*)\.\d+/g, "$1");

/**
 * Pairs of positions in a longest common subsequence. A very large change is not matched up at all.
 * @param {string[]} before
 * @param {string[]} after
 */
function commonRows(before, after) {
  const width = after.length + 1;
  if (before.length * width > 5e7) return [];
  const lengths = new Uint16Array((before.length + 1) * width);
  for (let i = before.length - 1; i >= 0; i--)
    for (let j = after.length - 1, at = i * width + j; j >= 0; j--, at--)
      lengths[at] = before[i] === after[j] ? lengths[at + width + 1] + 1 : Math.max(lengths[at + width], lengths[at + 1]);
  const pairs = [];
  for (let i = 0, j = 0; i < before.length && j < after.length; ) {
    if (before[i] === after[j]) pairs.push([i++, j++]);
    else if (lengths[(i + 1) * width + j] >= lengths[i * width + j + 1]) i++;
    else j++;
  }
  return pairs;
}

/** @param {HTMLElement} pass */
function markChanges(pass) {
  if (!pass.previousElementSibling || pass.dataset.isMarked) return;
  pass.dataset.isMarked = "yes";
  const [before, after] = [pass.previousElementSibling, pass].map((each) => all(".rows > :not(.removed)", each));
  let [i, j] = [0, 0];
  for (const [sameI, sameJ] of [...commonRows(before.map(gist), after.map(gist)), [before.length, after.length]]) {
    for (; i < sameI; i++) {
      const removed = /** @type {Element} */ (before[i].cloneNode(true));
      one(".rows", pass).insertBefore(removed, after[j] ?? null).className = "removed";
    }
    for (; j < sameJ; j++) after[j].classList.add("added");
    i++;
    j++;
  }
}

/** @param {HTMLElement} pass */
export function showChanges(pass) {
  markChanges(pass);
  reveal(/** @type {HTMLElement} */ (pass.parentElement), ".added, .removed");
}

// The controls.

/**
 * Shows one of a section's articles at a time. When called again for new articles, it keeps to the same name.
 * @param {HTMLElement} section
 * @param {(article: HTMLElement) => void} [onShow]
 */
export function setUpChoices(section, onShow) {
  const choices = all("article", section);
  const heading = one("h2", section);
  const chosenName = heading.querySelector("select")?.value;
  for (const control of all("select, button", heading)) control.remove();
  const menu = addElement(heading, "select", { title: heading.textContent ?? "" });
  for (const choice of choices) addElement(menu, "option", { textContent: choice.dataset.name });
  /** @param {number} index */
  const show = (index) => {
    if (!choices[index]) return;
    menu.selectedIndex = index;
    for (const choice of choices) choice.hidden = choice !== choices[index];
    light();
    onShow?.(choices[index]);
  };
  menu.onchange = () => show(menu.selectedIndex);
  addElement(heading, "button", { textContent: "←", title: "Previous", onclick: () => show(menu.selectedIndex - 1) });
  addElement(heading, "button", { textContent: "→", title: "Next", onclick: () => show(menu.selectedIndex + 1) });
  show(Math.max(choices.findIndex((choice) => choice.dataset.name === chosenName), 0));
}

/**
 * @param {HTMLElement} section
 * @param {boolean} isShown
 */
export function showStage(section, isShown) {
  section.hidden = !isShown;
  one(`#stages [aria-controls="${section.id}"]`).setAttribute("aria-pressed", String(isShown));
  section.dispatchEvent(new Event("toggle"));
  light();
}

/** The address can name the stages to start with, as in page.html#source,graphs. */
export function setUpStages() {
  const named = location.hash.slice(1).split(",");
  const sections = all("section");
  const isChosen = sections.some((section) => named.includes(section.id));
  for (const section of sections) {
    const textContent = one("h2", section).textContent;
    const button = addElement(one("#stages"), "button", { textContent, onclick: () => showStage(section, Boolean(section.hidden)) });
    button.setAttribute("aria-controls", section.id);
    showStage(section, isChosen ? named.includes(section.id) : !section.hidden);
  }
}

export function setUpLooks() {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  root.classList.toggle("dark", dark.matches);
  dark.onchange = () => root.classList.toggle("dark", dark.matches);
  one("#theme").onclick = () => root.classList.toggle("dark");
  /** @param {number} factor */
  const scale = (factor) => (root.style.fontSize = `${parseFloat(getComputedStyle(root).fontSize) * factor}px`);
  one("#larger").onclick = () => scale(1.15);
  one("#smaller").onclick = () => scale(1 / 1.15);
}

/** All that the page of `--emit html` does. */
export function setUpPage() {
  setUpLooks();
  adoptGraphs(document);
  followPointer();
  followKeys();
  setUpStages();
  setUpChoices(one("#graphs"));
  setUpChoices(one("#passes"), showChanges);
}
