"use strict";

const root = document.documentElement;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function addElement(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// Lighting a source line, and all that came from it.

let litLine = null;
let isPinned = false;

/** Scrolls a pane to the first thing lit in it, unless that is in view. */
function reveal(pane) {
  const first = all(".lit", pane).find((element) => element.getClientRects().length > 0);
  if (!first) return;
  const view = pane.getBoundingClientRect();
  const box = first.getBoundingClientRect();
  if (box.top < view.top || box.bottom > view.bottom - view.height / 5) pane.scrollTop += box.top - view.top - view.height / 3;
  if (first instanceof SVGElement) pane.scrollLeft += (box.left + box.right - view.left - view.right) / 2;
}

function light(line, stillPane) {
  litLine = line;
  for (const element of all(".lit")) element.classList.remove("lit");
  for (const element of all(`[data-line="${line}"]`)) element.classList.add("lit");
  for (const pane of all(".scroll")) if (pane !== stillPane) reveal(pane);
}

function setUpLighting() {
  for (const link of all("svg a")) {
    link.dataset.line = link.getAttribute("xlink:href").slice("#L".length);
    for (const name of ["xlink:href", "xlink:title"]) link.removeAttribute(name);
  }
  for (const title of all("svg title")) title.remove();
  const lineOf = (event) => Number(event.target.closest("[data-line]")?.dataset.line) || null;
  for (const pane of all(".scroll")) {
    pane.addEventListener("mouseover", (event) => {
      if (!isPinned && lineOf(event) && lineOf(event) !== litLine) light(lineOf(event), pane);
    });
    pane.addEventListener("click", (event) => {
      isPinned = lineOf(event) !== null && !(isPinned && lineOf(event) === litLine);
      light(lineOf(event), pane);
    });
  }
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") isPinned = false;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.target.matches("select") || !document.querySelector(`#source [data-line="${litLine + step}"]`)) return;
    event.preventDefault();
    isPinned = true;
    light(litLine + step);
  });
}

// Marking what a pass changed.

/** Temporaries, versions and blocks are numbered afresh after each pass, so their numbers are no change. */
const gist = (row) => row.textContent.replace(/(%|\bb)\d+|(?<=[^\W\d]\w*)\.\d+/g, "$1");

/** Pairs of positions in a longest common subsequence. A very large change is not matched up at all. */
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

function markChanges(pass) {
  if (!pass.previousElementSibling || pass.dataset.isMarked) return;
  pass.dataset.isMarked = "yes";
  const [before, after] = [pass.previousElementSibling, pass].map((each) => all(".rows > :not(.removed)", each));
  let [i, j] = [0, 0];
  for (const [sameI, sameJ] of [...commonRows(before.map(gist), after.map(gist)), [before.length, after.length]]) {
    for (; i < sameI; i++)
      pass.querySelector(".rows").insertBefore(before[i].cloneNode(true), after[j] ?? null).className = "removed";
    for (; j < sameJ; j++) after[j].classList.add("added");
    i++;
    j++;
  }
}

// The controls.

/** Shows one of a section's articles at a time. */
function setUpChoices(section, onShow) {
  const choices = all("article", section);
  const heading = section.querySelector("h2");
  const menu = addElement(heading, "select", { title: heading.textContent });
  for (const choice of choices) addElement(menu, "option", { textContent: choice.dataset.name });
  const show = (index) => {
    if (!choices[index]) return;
    menu.selectedIndex = index;
    for (const choice of choices) choice.hidden = choice !== choices[index];
    onShow(choices[index]);
    light(litLine);
  };
  menu.onchange = () => show(menu.selectedIndex);
  addElement(heading, "button", { textContent: "←", title: "Previous", onclick: () => show(menu.selectedIndex - 1) });
  addElement(heading, "button", { textContent: "→", title: "Next", onclick: () => show(menu.selectedIndex + 1) });
  show(0);
}

/** The address can name the stages to start with, as in page.html#source,graphs. */
function setUpStages() {
  const named = location.hash.slice(1).split(",");
  const sections = all("section");
  const isChosen = sections.some((section) => named.includes(section.id));
  for (const section of sections) {
    const button = addElement(document.getElementById("stages"), "button", { textContent: section.querySelector("h2").textContent });
    const show = (isShown) => {
      section.hidden = !isShown;
      button.setAttribute("aria-pressed", isShown);
      light(litLine);
    };
    button.onclick = () => show(section.hidden);
    show(isChosen ? named.includes(section.id) : !section.hidden);
  }
}

function setUpLooks() {
  root.classList.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  document.getElementById("theme").onclick = () => root.classList.toggle("dark");
  const scale = (factor) => (root.style.fontSize = `${parseFloat(getComputedStyle(root).fontSize) * factor}px`);
  document.getElementById("larger").onclick = () => scale(1.15);
  document.getElementById("smaller").onclick = () => scale(1 / 1.15);
  // In the text's own unit, the graphs grow with it.
  const pointsPerRem = 12;
  for (const svg of all("svg"))
    for (const side of ["width", "height"]) svg.style[side] = `${svg.viewBox.baseVal[side] / pointsPerRem}rem`;
}

setUpLooks();
setUpLighting();
setUpStages();
setUpChoices(document.getElementById("graphs"), () => {});
setUpChoices(document.getElementById("passes"), (pass) => {
  markChanges(pass);
  pass.querySelector(".added, .removed")?.scrollIntoView({ block: "center", inline: "start" });
});
