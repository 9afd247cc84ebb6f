// The module knows signals by Linux's numbers, on every system.
import { constants } from "node:os";
import { endAll } from "./program";

const numbers: Partial<Record<string, number>> = { ...constants.signals, SIGQUIT: 3, SIGABRT: 6, SIGBUS: 7 };

const endingSignals = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"] as const;

/** The worker reads this while the main thread may be setting it. */
export const caught = new Int32Array(new SharedArrayBuffer(4));

export const numberOf = (signal: NodeJS.Signals): number => numbers[signal] ?? constants.signals.SIGKILL;

export function catchSignals(): void {
    for (const signal of endingSignals) {
        process.on(signal, () => {
            Atomics.store(caught, 0, numberOf(signal));
            // So the worker's wait ends, and it tidies up.
            endAll();
        });
    }
}

export function endBySignal(number: number): void {
    const signal = Object.keys(numbers).find((name) => numbers[name] === number);
    if (signal && process.platform !== "win32") process.removeAllListeners(signal).kill(process.pid, signal);
    // Windows cannot do that, and Node.js itself ignores some signals. A shell would report this status.
    process.exit(128 + number);
}

/** One that has come meanwhile takes its effect now. */
export function releaseSignals(): void {
    for (const signal of endingSignals) process.removeAllListeners(signal);
    if (Atomics.load(caught, 0) !== 0) endBySignal(Atomics.load(caught, 0));
}
