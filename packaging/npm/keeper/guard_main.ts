// The process that guard.ts starts.
import { createInterface } from "node:readline";

const targets = new Set<number>();
for await (const line of createInterface(process.stdin)) {
    const [order, target] = line.split(" ");
    if (order === "watch") targets.add(Number(target));
    else targets.delete(Number(target));
}
for (const target of targets) {
    try {
        process.kill(target, "SIGKILL");
    } catch {
        // It has just ended by itself.
    }
}
