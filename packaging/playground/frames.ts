// Draws the frames of a paused program, the running one on top.
import { addElement, all, one, reveal } from "../../src/views/page/panes.js";
import type { Frame, Snapshot, Variable } from "../wasm/types";

const roles: Record<Variable["role"], string> = {
    value: "by value",
    reference: "by reference",
    copy: "by copy",
    local: "",
    temporary: "",
};

const titleOf = (frame: Frame): string => (frame.number === 0 ? "globals" : `${frame.name} (frame ${frame.number})`);

/** Adds a link that outlines a frame, or a variable in it. */
function addLink(cell: HTMLElement, snapshot: Snapshot, number: number, name?: string): void {
    const frame = snapshot.frames.find((each) => each.number === number);
    const title = frame ? titleOf(frame) : `frame ${number}`;
    const point = (isOn: boolean) => {
        const row = name === undefined ? "" : ` [data-name="${CSS.escape(name.split(" ")[0])}"]`;
        for (const element of all(`#stack [data-frame="${number}"]${row}`)) element.classList.toggle("pointed", isOn);
    };
    const link = addElement(cell, "button", { textContent: name === undefined ? title : `${name} in ${title}` });
    link.onmouseenter = link.onfocus = () => point(true);
    link.onmouseleave = link.onblur = () => point(false);
    link.onclick = () => reveal(one("#stack"), ".pointed");
}

function addRow(table: HTMLElement, className: string, name: string): HTMLElement {
    const row = addElement(table, "tr", { className });
    addElement(row, "th", { scope: "row", textContent: name });
    return row;
}

function addVariable(table: HTMLElement, snapshot: Snapshot, variable: Variable, before?: Variable): void {
    const row = addRow(table, `variable ${variable.role}`, variable.name);
    row.dataset.name = variable.name;
    row.classList.toggle("changed", before !== undefined && before.value !== variable.value);
    addElement(row, "td", { className: "value", textContent: variable.value || "?" });
    const role = addElement(row, "td", { className: "role", textContent: roles[variable.role] });
    if (!variable.target) return;
    role.append(variable.role === "copy" ? ", back to " : " → ");
    addLink(role, snapshot, variable.target.frame, variable.target.name);
}

function addFrame(snapshot: Snapshot, frame: Frame, before?: Frame): void {
    const table = addElement(one("#stack"), "table");
    table.dataset.frame = String(frame.number);
    addElement(table, "caption", { textContent: titleOf(frame) });
    const addHeader = (name: string) => addElement(addRow(table, "link", name), "td", { colSpan: 2 });
    if (frame.returnQuad) addHeader("returns to").append(`quad ${frame.returnQuad}`);
    if (frame.staticLink) addLink(addHeader("static link"), snapshot, frame.staticLink);
    for (const [index, variable] of frame.variables.entries()) addVariable(table, snapshot, variable, before?.variables[index]);
}

/** Values that differ from those of the earlier snapshot are marked. */
export function drawFrames(snapshot: Snapshot, earlier?: Snapshot): void {
    one("#stack").replaceChildren();
    let expected = snapshot.depth;
    for (const frame of snapshot.frames.toReversed()) {
        if (frame.number < expected) addElement(one("#stack"), "p", { textContent: `${expected - frame.number} more frames` });
        expected = frame.number - 1;
        addFrame(snapshot, frame, earlier?.frames.find(({ number, name }) => number === frame.number && name === frame.name));
    }
}
