// A terminal for a running program. It is joined to the program by pipes, so no shell is involved, and it therefore
// does itself what a terminal does with a line as it is typed.
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, type Pseudoterminal } from "vscode";

const controlC = "\x03";
const controlD = "\x04";
const backspace = "\x7f";

export class ProgramTerminal implements Pseudoterminal {
    private readonly writer = new EventEmitter<string>();
    readonly onDidWrite = this.writer.event;
    private program?: ChildProcessWithoutNullStreams;
    private line: string[] = [];

    constructor(private readonly start: () => ChildProcessWithoutNullStreams) {}

    open(): void {
        const program = (this.program = this.start());
        for (const stream of [program.stdout, program.stderr]) stream.setEncoding("utf8").on("data", (text: string) => this.show(text));
        // It need not read all that is typed.
        program.stdin.on("error", () => undefined);
        program.on("error", (error) => this.show(`${error.message}\n`));
        program.on("close", (status) => {
            this.program = undefined;
            this.show(status === null ? "\n[stopped]\n" : `\n[ended with status ${status}]\n`);
        });
    }

    close(): void {
        this.program?.kill();
    }

    handleInput(keys: string): void {
        // Arrows and the like.
        if (keys.startsWith("\x1b")) return;
        for (const key of keys) if (this.program) this.take(key, this.program);
    }

    private take(key: string, program: ChildProcessWithoutNullStreams): void {
        if (key === controlC) {
            program.kill();
        } else if (key === controlD) {
            program.stdin.end(this.line.splice(0).join(""));
        } else if (key === backspace) {
            if (this.line.pop()) this.show("\b \b");
        } else if (key === "\r") {
            this.show("\n");
            program.stdin.write(`${this.line.splice(0).join("")}\n`);
        } else if (key >= " " || key === "\t") {
            this.line.push(key);
            this.show(key);
        }
    }

    private show(text: string): void {
        this.writer.fire(text.replaceAll("\n", "\r\n"));
    }
}
