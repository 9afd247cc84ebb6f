// The menus and the input box. With the editor's text, they are the draft.
import { addElement, one } from "../../src/views/page/panes.js";
import type { Language, Program } from "../wasm/types";
import type { Draft } from "./draft";
import type { Editor } from "./editor";

const field = (id: string) => one(`#${id}`) as HTMLSelectElement | HTMLTextAreaElement;
const settings = ["language", "input", "level", "target"] as const;

export function chosenLanguage(): Language {
    return languages.find(({ id }) => id === field("language").value) ?? languages[0];
}

export class Controls {
    constructor(
        private readonly editor: Editor,
        private readonly onChange: () => void,
    ) {
        for (const { id, name } of languages) addElement(field("language"), "option", { value: id, textContent: name });
        field("language").value = languages.toSorted((a, b) => b.year - a.year)[0].id;
        for (const id of ["input", "level", "target"]) field(id).oninput = onChange;
        field("sample").onchange = () => this.openSample(field("sample").value);
        field("language").onchange = () => {
            // What the user has written stays, since it may be in the language just chosen.
            const isTheirOwn = editor.text.trim() !== "" && !samples.some(({ source }) => source === editor.text);
            if (isTheirOwn) this.open(this.draft);
            else this.openSample();
        };
    }

    get draft(): Draft {
        const [language, input, level, target] = settings.map((id) => field(id).value);
        return { language, source: this.editor.text, input, level, target };
    }

    get program(): Program {
        const { language, source, input, level, target } = this.draft;
        return { name: `program${chosenLanguage().extensions[0]}`, source, input, options: ["-x", language, level, "--target", target] };
    }

    open(draft: Draft): void {
        for (const id of settings) {
            const before = field(id).value;
            field(id).value = draft[id];
            // A link may name a choice that a menu does not have.
            if (id !== "input" && field(id).value === "") field(id).value = before;
        }
        field("sample").replaceChildren(new Option("Samples", ""));
        for (const { name } of this.samples()) addElement(field("sample"), "option", { textContent: name });
        one("#output").replaceChildren();
        if (draft.source !== this.editor.text) this.editor.text = draft.source;
        this.onChange();
    }

    /** With no name, the language's first. */
    openSample(name?: string): void {
        const sample = this.samples().find((each) => name === undefined || each.name === name);
        this.open({ ...this.draft, ...sample });
    }

    private samples(): typeof samples {
        return samples.filter(({ language }) => language === chosenLanguage().id);
    }
}
