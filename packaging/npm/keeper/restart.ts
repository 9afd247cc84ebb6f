// Node.js reserves 10 GiB of addresses for a module, so that it need not check each access. A limit such as `ulimit -v`
// refuses that, and the option that asks for the checks instead can be given only when Node.js starts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { guard } from "./guard";
import { endBySignal, numberOf } from "./signals";

const option = "--disable-wasm-trap-handler";
/** If it cannot reserve all that a module may grow to, it tries only three smaller sizes. These pages are 1 GiB. */
const smallerMemory = "--wasm-max-mem-pages=16384";

/** Returns only if it cannot be done. */
export async function restartWithLessRoom(): Promise<void> {
    if (process.execArgv.includes(option) || !process.allowedNodeEnvironmentFlags.has(option)) return;
    const child = spawn(process.execPath, [option, smallerMemory, ...process.argv.slice(1)], { stdio: "inherit" });
    guard(child);
    const [status, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
    if (signal) endBySignal(numberOf(signal));
    process.exit(status);
}
