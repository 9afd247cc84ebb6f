// Programs that share this process's terminal: QEMU and gdb. The worker knows each by a number.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { guard } from "./guard";
import { numberOf } from "./signals";

const children: ChildProcess[] = [];

export async function startChild([path, ...words]: string[], input: number): Promise<number> {
    const child = spawn(path, words, { stdio: [input, 1, 2] });
    guard(child);
    await once(child, "spawn");
    return children.push(child) - 1;
}

/** Its exit status, minus the number of the signal that ended it, or null while it runs. */
export function statusOfChild(id: number): number | null {
    const { exitCode, signalCode } = children[id];
    return signalCode ? -numberOf(signalCode) : exitCode;
}

export async function stopChild(id: number): Promise<void> {
    if (children[id].kill("SIGKILL")) await once(children[id], "exit");
}
