// Starts floorc, floorgen or floorjudge. The command runs in a worker thread, which can have a deep stack and may wait.
// This thread stays free for what Node.js does only through events: other programs, terminals and signals.
//
//     worker:  the module ── host/  ──bridge──  keeper/  :main thread
import { Worker } from "node:worker_threads";
import { answerCalls } from "./bridge";
import type { Start } from "./host/main";
import { keeper } from "./keeper/keeper";
import { caught } from "./keeper/signals";

/** The stack is as deep as a native floorc's. The worker has little JavaScript, and addresses may be scarce. */
const resourceLimits = { stackSizeMb: 64, codeRangeSizeMb: 32 };

export function runCommand(name: string): void {
    const bridge = answerCalls(keeper);
    const start: Start = { name, arguments: process.argv.slice(2), bridge, caught };
    const worker = new Worker(new URL("host.js", import.meta.url), {
        workerData: start,
        transferList: [bridge.port],
        resourceLimits,
        // Otherwise Node.js opens streams of its own on these, and makes a pipe that others share non-blocking.
        stdout: true,
        stderr: true,
    });
    worker.on("exit", (status) => process.exit(status));
    worker.on("error", (error: Error) => {
        process.stderr.write(`${name}: internal error: ${error.message}\n`);
        process.exit(70);
    });
}
