// The panes beside the source. They are those of `--emit html`: the compiler writes that page, and each pane's
// contents are moved here when it is looked at.
import pageForm from "../../src/views/page/page.html";
import { addElement, adoptGraphs, all, light, one, setUpChoices, showChanges } from "../../src/views/page/panes.js";
import type { Drawer } from "./graph_worker";
import { Helper } from "./helper";
import { complain } from "./status";

const parse = (html: string): Document => new DOMParser().parseFromString(html, "text/html");

/** For each pane, the markup that it has not been given yet. */
const unshown = new Map<string, string>();
let drawer: Promise<Helper<Drawer>> | undefined;

/** Graphviz is large, so it is loaded when the first graph is looked at. */
function loadDrawer(): Promise<Helper<Drawer>> {
    return new Promise((resolve, reject) => {
        const onerror = () => reject(new Error("graphviz.js cannot be loaded"));
        addElement(document.head, "script", { src: "graphviz.js", onload: () => resolve(new Helper(graphWorkerScript)), onerror });
    });
}

async function drawGraphs(article: HTMLElement): Promise<void> {
    const helper = await (drawer ??= loadDrawer());
    for (const dot of all("pre.dot", article)) {
        if (!dot.isConnected) continue;
        const drawing = document.createElement("div");
        drawing.innerHTML = await helper.call("draw", dot.textContent ?? "");
        adoptGraphs(drawing);
        dot.replaceWith(drawing);
    }
    light();
}

function fill(section: HTMLElement): void {
    const markup = unshown.get(section.id);
    if (section.hidden || markup === undefined) return;
    unshown.delete(section.id);
    one(".scroll", section).innerHTML = markup;
    if (section.id === "graphs") setUpChoices(section, (article) => void drawGraphs(article).catch(complain));
    if (section.id === "passes") setUpChoices(section, showChanges);
}

export function addStagePanes(): void {
    for (const section of all("section:not(#source)", parse(pageForm))) {
        Object.assign(one(".scroll", section), { textContent: "", tabIndex: 0 });
        section.addEventListener("toggle", () => fill(section));
        one("main").append(section);
    }
    one("#quads").after(one("#frames"));
}

export function showPage(html: string): void {
    // Most of the page is not looked at, so it is cut into panes as text. A user's own "<" is escaped in it.
    for (const [, id, markup] of html.matchAll(/<section id="(\w+)".*?<div class="scroll"[^>]*>(.*?)<\/div><\/section>/gs))
        if (id !== "source") unshown.set(id, markup);
    for (const section of all("section")) fill(section);
    light();
}
