// If this process is killed outright, as a grader's time limit does it, it cannot end the programs that it has started.
// So a second process is told of each, and ends those that are left when its input closes. Windows does that by itself.
import { type ChildProcess, spawn } from "node:child_process";
import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";

let orders: Writable | undefined;

function startGuard(): Writable {
    const script = fileURLToPath(new URL("guard.js", import.meta.url));
    const guard = spawn(process.execPath, [script], { stdio: ["pipe", "ignore", "ignore"], detached: true });
    // The work can go on without it.
    guard.on("error", () => undefined);
    return guard.stdin.on("error", () => undefined);
}

/** With `isGroup`, the child leads a process group, and all of that is ended. */
export function guard(child: ChildProcess, isGroup = false): void {
    if (process.platform === "win32" || child.pid === undefined) return;
    const target = isGroup ? -child.pid : child.pid;
    (orders ??= startGuard()).write(`watch ${target}\n`);
    child.on("exit", () => orders?.write(`forget ${target}\n`));
}
