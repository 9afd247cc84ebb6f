// The worker thread that runs a command's module, and answers what src/system/node asks of it.
import { readFileSync } from "node:fs";
import { freemem, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { workerData } from "node:worker_threads";
import { Exit, Instance } from "../../wasm/instance";
import { type Bridge, callAcross, codeOf, type Functions } from "../bridge";
import type { keeper as keeperFunctions } from "../keeper/keeper";
import * as files from "./files";
import * as folders from "./folders";
import { findOnPath } from "./find";
import { pause, streams } from "./streams";

export interface Start {
    name: string;
    arguments: string[];
    bridge: Bridge;
    /** Holds the last signal that was caught. */
    caught: Int32Array;
}

const start = workerData as Start;
const keeper = callAcross<typeof keeperFunctions>(start.bridge);
const { read, write, isTerminal } = streams(keeper);

function freeMemory(): number {
    // macOS counts as used the memory that it would give up at once.
    const free = process.platform === "darwin" ? totalmem() : freemem();
    return Math.min(free, process.constrainedMemory() || Infinity);
}

/** Any other request is the keeper's. */
const ownFunctions: Functions = {
    ...files,
    ...folders,
    read,
    write,
    isTerminal,
    findOnPath,
    pause,
    freeMemory,
    caughtSignal: () => Atomics.load(start.caught, 0),
    ownExecutable: () => fileURLToPath(new URL(`../bin/${start.name}.js`, import.meta.url)),
};

/** In JSON, bytes are given by their place in the module's memory. */
function answer(instance: Instance, text: string): string {
    const request = JSON.parse(text, (_key, value: { address?: number; length: number } | null) =>
        value?.address === undefined ? value : instance.bytesAt(value.address, value.length),
    ) as { function: string; arguments: never[] };
    try {
        const result = (ownFunctions[request.function] ?? (keeper as Functions)[request.function])(...request.arguments);
        return JSON.stringify({ result }, (_key, value: unknown) =>
            value instanceof Uint8Array ? { address: instance.store(value), length: value.length } : value,
        );
    } catch (error) {
        if (!codeOf(error)) throw error;
        return JSON.stringify({ error: codeOf(error) });
    }
}

function say(bytes: Uint8Array): void {
    try {
        while (bytes.length > 0) bytes = bytes.subarray(write(2, bytes));
    } catch {
        // There is nobody to tell.
    }
}

function fail(text: string, status: number): number {
    say(Buffer.from(`${start.name}: ${text}\n`));
    return status;
}

function run(): number {
    let instance: Instance | undefined;
    try {
        const module = new WebAssembly.Module(readFileSync(new URL(`${start.name}.wasm`, import.meta.url)));
        instance = new Instance(module, {
            commandLine: [start.name, ...start.arguments],
            environment: Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
            writeError: say,
            ask: (request) => answer(instance as Instance, request),
        });
        instance.exports._start();
        return 0;
    } catch (error) {
        if (error instanceof Exit) return error.status;
        if (instance || !(error instanceof RangeError)) return fail(`internal error: ${String(error)}. This is a bug in ${start.name}.`, 70);
        keeper.restartWithLessRoom();
        return fail("error: out of memory", 2);
    }
}

process.exit(run());
