// Taking the program out of the page: as a link, or as the files that the course asks for.
import { all, one } from "../../src/views/page/panes.js";
import type { Library } from "../wasm/library";
import type { Controls } from "./controls";
import { linkTo } from "./draft";
import type { Helper } from "./helper";
import { complain, say } from "./status";

const optionsFor: Record<string, string[]> = {
    ".int": ["--emit", "quads"],
    ".sym": ["--emit", "symbols"],
    ".asm": ["--target", "rars"],
};

async function download(extension: string, controls: Controls, helper: Helper<Library>): Promise<void> {
    const { program } = controls;
    const { ok, text } = await helper.call("compile", { ...program, options: [...(program.options ?? []), ...optionsFor[extension]] });
    if (!ok) throw new Error(`the program has errors, so there is no ${extension} file`);
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: `program${extension}` }).click();
}

async function share(controls: Controls): Promise<void> {
    const link = await linkTo(controls.draft);
    say("The page's address now holds the program and its input. Copy it from there.");
    try {
        await navigator.clipboard.writeText(link);
        say("A link that holds the program and its input has been copied.");
    } catch {
        // Only a page that came by HTTPS, or from this machine, may use the clipboard.
    }
}

export function setUpExports(controls: Controls, helper: Helper<Library>): void {
    one("#share").onclick = () => share(controls).catch(complain);
    for (const button of all("[data-download]")) button.onclick = () => download(button.dataset.download ?? "", controls, helper).catch(complain);
}
