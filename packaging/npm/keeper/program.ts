// A program that cannot be trusted to end. It is started without a shell, and whatever it starts is ended with it.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { guard } from "./guard";

const isWindows = process.platform === "win32";
const running = new Set<Program>();

/** Windows takes two names that differ only in letter case for one. */
function environmentWith(additions: string[]): NodeJS.ProcessEnv {
    const entries = Object.entries(process.env).map(([name, value]) => [isWindows ? name.toUpperCase() : name, value]);
    return Object.fromEntries([...entries, ...additions.map((addition) => addition.split(/=(.*)/s))]) as NodeJS.ProcessEnv;
}

export class Program {
    /** Settles when it has ended and its output has been read. */
    readonly ended: Promise<void>;
    leftChildren = false;

    static async start([path, ...words]: string[], folder: string, environment: string[] = []): Promise<Program> {
        // Being detached gives it a process group of its own. On Windows it would give it a window.
        const child = spawn(path, words, { cwd: folder || undefined, env: environmentWith(environment), detached: !isWindows, windowsHide: true });
        guard(child, true);
        await once(child, "spawn");
        return new Program(child);
    }

    private constructor(readonly child: ChildProcessWithoutNullStreams) {
        running.add(this);
        // It need not read its input.
        child.stdin.on("error", () => undefined);
        this.ended = new Promise((resolve) => {
            child.on("close", () => resolve());
            child.on("exit", () => {
                this.leftChildren = this.end();
                running.delete(this);
                // A process that has escaped may hold the pipes open for ever.
                const graceMilliseconds = 1000;
                setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), graceMilliseconds).unref();
            });
        });
    }

    /** Whether anything was still running. */
    end(): boolean {
        const { pid, exitCode, signalCode } = this.child;
        if (pid === undefined || !running.has(this)) return false;
        if (isWindows) {
            // Its number may be another program's by now.
            if (exitCode !== null || signalCode !== null) return false;
            const taskkill = join(process.env.SystemRoot ?? "C:\\Windows", "System32", "taskkill.exe");
            spawnSync(taskkill, ["/F", "/T", "/PID", String(pid)], { stdio: "ignore", windowsHide: true });
            this.child.kill();
            return true;
        }
        try {
            return process.kill(-pid, "SIGKILL");
        } catch {
            return false;
        }
    }
}

export function endAll(): void {
    for (const program of running) program.end();
}

process.on("exit", endAll);

/** Keeps the first bytes of a stream, and calls `onTooMuch` when there are more. */
export function capture(stream: Readable, most: number, onTooMuch?: () => void): () => Uint8Array {
    const pieces: Buffer[] = [];
    let length = 0;
    stream.on("data", (piece: Buffer) => {
        if (length < most) pieces.push(piece.subarray(0, most - length));
        length += piece.length;
        if (length > most) onTooMuch?.();
    });
    return () => new Uint8Array(Buffer.concat(pieces));
}

/** Calls `look` ten times a second until the work is done. Counting those leaves out time that the machine slept. */
export async function watch<Result>(work: Promise<Result>, look: (seconds: number) => void): Promise<Result> {
    let looks = 0;
    const timer = setInterval(() => look(++looks / 10), 100);
    try {
        return await work;
    } finally {
        clearInterval(timer);
    }
}
