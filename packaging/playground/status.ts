// The line at the foot of the page.
import { one } from "../../src/views/page/panes.js";
import { Stopped } from "./helper";

export function say(text: string): void {
    Object.assign(one("#status"), { textContent: text, className: "" });
}

/** Replaces news that is out of date. */
export function sayHowToUse(): void {
    say("Put the cursor on a line to light what came from it. Ctrl+Enter runs, and F10 steps. Esc and then Tab leaves the editor.");
}

export function complain(error: unknown): void {
    if (error instanceof Stopped) return;
    Object.assign(one("#status"), { textContent: `Error: ${error instanceof Error ? error.message : String(error)}.`, className: "error" });
}
