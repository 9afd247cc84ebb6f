// Reading and writing open files. A terminal is left to the keeper: on Windows, only Node.js's own streams turn its
// characters into UTF-8 and back.
import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { codeOf, type Waiting } from "../bridge";
import type { keeper as keeperFunctions } from "../keeper/keeper";

const neverChanged = new Int32Array(new SharedArrayBuffer(4));
const terminals = [0, 1, 2].map(isatty);
/** Node.js moves less than 2 GiB in one call. */
const mostAtOnce = 1 << 30;

export function pause(milliseconds: number): void {
    Atomics.wait(neverChanged, 0, 0, milliseconds);
}

/** A pipe that another program has made non-blocking refuses, where it would otherwise wait. */
function whenReady(move: () => number): number {
    for (let milliseconds = 0.1; ; milliseconds = Math.min(2 * milliseconds, 10)) {
        try {
            return move();
        } catch (error) {
            // That is how Windows says that a pipe has ended.
            if (codeOf(error) === "EOF") return 0;
            if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
            pause(milliseconds);
        }
    }
}

export function streams(keeper: Waiting<typeof keeperFunctions>) {
    const isTerminal = (file: number): boolean => terminals[file] ?? false;
    return {
        isTerminal,
        read(file: number, room: Uint8Array): number {
            if (!isTerminal(file)) return whenReady(() => readSync(file, room, 0, Math.min(room.length, mostAtOnce), null));
            const typed = keeper.readTerminal(room.length);
            room.set(typed);
            return typed.length;
        },
        write(file: number, bytes: Uint8Array): number {
            if (!isTerminal(file)) return whenReady(() => writeSync(file, bytes.subarray(0, mostAtOnce)));
            keeper.writeTerminal(file, bytes);
            return bytes.length;
        },
    };
}
