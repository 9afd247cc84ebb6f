// The playground's entry. An edit is checked at once. If it has no errors, a second worker then makes the stages, so
// that a slow compilation never delays the next edit's errors.
import { all, followPointer, light, one, setUpLooks, setUpStages } from "../../src/views/page/panes.js";
import type { Library } from "../wasm/library";
import { chosenLanguage, Controls } from "./controls";
import { forgetLink, linkedDraft, saveDraft, savedDraft } from "./draft";
import { Editor } from "./editor";
import { setUpExports } from "./exports";
import { Helper, oneAtATime } from "./helper";
import { unpack } from "./packing";
import { listMessages, listProblems } from "./problems";
import { Runner } from "./running";
import { addStagePanes, showPage } from "./stages";
import { complain, say, sayHowToUse } from "./status";

/** These take long to make, so they are left out until one is shown. */
const slowPanes = () => all("#graphs, #passes");

function giveUp(error: unknown): void {
    one("main").classList.add("stale");
    complain(error);
}

class Playground {
    private readonly checker: Helper<Library>;
    private readonly compiler: Helper<Library>;
    private readonly editor: Editor;
    private readonly controls: Controls;
    private readonly runner: Runner;
    /** Counts the changes, so that an answer about an older text is not shown. */
    private version = 0;
    /** Only looking at a link must not cost the user their own draft. */
    private isOpening = false;

    constructor(library: ArrayBuffer) {
        const newHelper = () => new Helper<Library>(compilerWorkerScript, library);
        this.checker = newHelper();
        this.compiler = newHelper();
        this.editor = new Editor(one("#editor"), {
            language: chosenLanguage,
            onEdit: () => this.onChange(),
            // The editor cannot be told anything while it is still telling of a change.
            onCursor: (line) => queueMicrotask(() => this.light(line)),
        });
        this.controls = new Controls(this.editor, () => this.onChange());
        this.runner = new Runner(newHelper(), this.editor, () => this.controls.program);
        setUpExports(this.controls, this.compiler);
        for (const pane of slowPanes()) pane.addEventListener("toggle", () => void this.check().catch(complain));
        followPointer((line) => this.editor.light(line));
    }

    /** The draft is opened even if there is a link, so that undo brings it back. */
    async open(): Promise<void> {
        const linked = await linkedDraft().catch((error: Error) => error);
        const saved = savedDraft();
        this.isOpening = true;
        if (saved) this.controls.open(saved);
        else this.controls.openSample();
        if (linked instanceof Error) complain(linked);
        else if (linked) this.controls.open(linked);
        this.isOpening = false;
    }

    private light(line: number): void {
        light(line);
        this.editor.light(line);
    }

    private onChange(): void {
        this.version++;
        this.runner.forgetSteps();
        if (!this.runner.isBusy) sayHowToUse();
        this.check().catch(giveUp);
        if (this.isOpening) return;
        forgetLink();
        if (!saveDraft(this.controls.draft)) say("The browser will not keep this text over a reload.");
    }

    private readonly check = oneAtATime(async () => {
        const version = this.version;
        const checked = await this.checker.call("check", this.controls.program);
        if (version !== this.version) return;
        this.editor.show(checked);
        listProblems(checked, this.editor);
        performance.mark("checked");
        if (checked.ok) this.compile().catch(giveUp);
        else one("main").classList.add("stale");
    });

    private readonly compile = oneAtATime(async () => {
        const version = this.version;
        const page = await this.compiler.call("page", this.controls.program, slowPanes().every(({ hidden }) => hidden));
        if (version !== this.version) return;
        one("main").classList.toggle("stale", !page.ok);
        if (!page.ok) return listMessages(page.messages);
        showPage(page.text);
        this.runner.markQuad();
        performance.mark("compiled");
    });
}

function setUpKeys(): void {
    document.addEventListener("keydown", (event) => {
        const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
        if (!isRun && event.key !== "F10") return;
        event.preventDefault();
        one(isRun ? "#run" : event.shiftKey ? "#back" : "#next").click();
    });
}

async function start(): Promise<void> {
    setUpLooks();
    addStagePanes();
    setUpStages();
    setUpKeys();
    const playground = new Playground(await unpack(packedLibrary));
    addEventListener("hashchange", () => void playground.open().catch(complain));
    await playground.open();
}

start().catch(complain);
