// The floorc that is inside the extension. VS Code's own program runs it, as that is Node.js when it is told to be.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { basename, dirname, extname, join } from "node:path";
import type { TextDocument } from "vscode";
import type { Executable } from "vscode-languageclient/node";
import { languages } from "./languages";

const script = join(__dirname, "floorc", "bin", "floorc.js");
const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };

export const languageServer: Executable = { command: process.execPath, args: [script, "--lsp"], options: { env } };

/** Starts floorc on a file that has been saved. */
export function startOn(document: TextDocument, options: string[]): ChildProcessWithoutNullStreams {
    const { fileName, languageId } = document;
    // Where the extension tells, floorc's own choice is the one that the errors in the editor are for.
    const isTold = languages.some(({ extensions }) => extensions.includes(extname(fileName).toLowerCase()));
    const words = [...options, ...(isTold ? [] : ["-x", languageId]), "--", basename(fileName)];
    return spawn(process.execPath, [script, ...words], { cwd: dirname(fileName), env, windowsHide: true });
}
