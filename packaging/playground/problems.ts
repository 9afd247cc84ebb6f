// The list of errors and warnings below the editor.
import { addElement, one } from "../../src/views/page/panes.js";
import type { Checked } from "../wasm/types";
import type { Editor } from "./editor";

export function listProblems({ problems, hint }: Checked, editor: Editor): void {
    const list = one("#problems");
    list.replaceChildren();
    for (const problem of problems) {
        const item = addElement(list, "li");
        addElement(item, "button", { textContent: `Line ${problem.span[0] + 1}`, onclick: () => editor.goTo(problem.span) });
        addElement(item, "span", { className: problem.severity, textContent: `${problem.severity}: ` });
        item.append([problem, ...problem.notes].map(({ message }) => message).join("\n"));
        if (problem.fix) addElement(item, "button", { className: "fix", textContent: problem.fix.title, onclick: () => editor.fix(problem) });
    }
    if (hint) addElement(list, "li", { textContent: hint });
}

/** For what only compiling the whole program shows, such as that it has no `main`. */
export function listMessages(messages: string): void {
    one("#problems").replaceChildren();
    addElement(one("#problems"), "li", { className: "error", textContent: messages.trimEnd() });
}
