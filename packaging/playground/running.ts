// Running a program, to its end or a quad at a time.
import { addElement, all, light, one, reveal, showStage } from "../../src/views/page/panes.js";
import type { Library } from "../wasm/library";
import type { Destination, Program, Snapshot } from "../wasm/types";
import type { Editor } from "./editor";
import { drawFrames } from "./frames";
import type { Helper } from "./helper";
import { complain, say, sayHowToUse } from "./status";

/** A browser takes seconds to lay out much more. */
const mostShown = 200_000;

function showOutput(output: string, errors = ""): void {
    const pane = one("#output");
    pane.textContent = output.length > mostShown ? `…\n${output.slice(-mostShown)}` : output;
    addElement(pane, "span", { className: "error", textContent: errors });
    pane.scrollTop = pane.scrollHeight;
}

function describe({ state, steps, errors }: Snapshot): string {
    if (state === "too long") return `Stepping follows a run no further than this: ${steps} quads.`;
    if (state === "ended") return errors ? `A run-time error stopped the program after ${steps} quads, at:` : `The program ended after ${steps} quads.`;
    return steps === 0 ? "The first quad is:" : `After ${steps} ${steps === 1 ? "quad" : "quads"}, the next is:`;
}

type Move = (now: Pick<Snapshot, "steps" | "depth">) => Destination;

/** From here, one step leads to the first quad. */
const beforeStart = { steps: -1, depth: 2 };

export class Runner {
    /** Where stepping has got to. */
    private snapshot?: Snapshot;
    /** Each step starts from where the one before it ends, however fast the key is pressed. */
    private steps = Promise.resolve();

    constructor(
        private readonly helper: Helper<Library>,
        private readonly editor: Editor,
        private readonly program: () => Program,
    ) {
        const moves: Record<string, Move> = {
            restart: () => ({ steps: 0 }),
            back: ({ steps }) => ({ steps: Math.max(steps - 1, 0) }),
            next: ({ steps }) => ({ steps: steps + 1 }),
            step: ({ steps }) => ({ steps: steps + 1 }),
            over: ({ steps, depth }) => ({ steps: steps + 1, depth }),
            out: ({ steps, depth }) => ({ steps: steps + 1, depth: Math.max(depth - 1, 0) }),
            "to-line": ({ steps }) => ({ steps: steps + 1, line: editor.cursorLine }),
        };
        for (const [id, move] of Object.entries(moves))
            one(`#${id}`).onclick = () => (this.steps = this.steps.then(() => this.step(move)).catch(complain));
        one("#run").onclick = () => this.run().catch(complain);
        one("#stop").onclick = () => {
            helper.stop();
            say("Stopped.");
            one("#run").focus();
        };
        this.forgetSteps();
    }

    get isBusy(): boolean {
        return this.helper.isBusy;
    }

    /** The program or its input has changed. */
    forgetSteps(): void {
        this.snapshot = undefined;
        one("#stack").replaceChildren();
        one("#position").textContent = "Press Next to start.";
        this.markQuad();
    }

    /** Gives the row of the quad that runs next, if there is one. */
    markQuad(): HTMLElement | undefined {
        for (const row of all("#quads .next")) row.classList.remove("next");
        if (!this.snapshot || (this.snapshot.state !== "paused" && !this.snapshot.errors)) return undefined;
        const row = all("#quads .rows > div").at(this.snapshot.quad - 1);
        row?.classList.add("next");
        reveal(one("#quads .scroll"), ".next");
        return row;
    }

    /** Whatever is still running gives way. */
    private async whileStoppable<Result>(work: () => Promise<Result>): Promise<Result> {
        if (this.helper.isBusy) this.helper.stop();
        one("#stop").removeAttribute("disabled");
        try {
            return await work();
        } finally {
            one("#stop").toggleAttribute("disabled", !this.helper.isBusy);
        }
    }

    private async run(): Promise<void> {
        showOutput("");
        say("Running…");
        const ran = await this.whileStoppable(() => this.helper.call("run", this.program()));
        showOutput(ran.output, ran.ok ? ran.errors : ran.messages);
        if (!ran.ok) say("The program has errors, so it did not run.");
        else say(ran.isCutShort ? "The program was stopped after 4 MiB of output." : `The program ended with status ${ran.status}.`);
    }

    private async step(move: Move): Promise<void> {
        const program = this.program();
        const earlier = this.snapshot;
        const destination = move(earlier ?? beforeStart);
        const { snapshot, messages } = await this.whileStoppable(() => this.helper.call("step", program, destination));
        if (JSON.stringify(program) !== JSON.stringify(this.program())) return;
        if (!snapshot) return showOutput("", messages);

        this.snapshot = snapshot;
        sayHowToUse();
        for (const id of ["#quads", "#frames"]) if (one(id).hidden) showStage(one(id), true);
        // On a phone the pane is below the editor.
        one("#position").scrollIntoView({ block: "nearest", inline: "nearest" });
        showOutput(snapshot.output, snapshot.errors);
        drawFrames(snapshot, earlier);
        light(snapshot.line);
        this.editor.light(snapshot.line);
        one("#position").textContent = describe(snapshot);
        addElement(one("#position"), "code", { textContent: this.markQuad()?.textContent ?? "" });
    }
}
