// Runs a program within limits, as src/system/job.h describes. Node.js cannot tell how much memory another process has.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { capture, Program, watch } from "./program";
import { numberOf } from "./signals";

interface Job {
    command: string[];
    folder: string;
    environment: string[];
    seconds: number;
    outputBytes: number;
    fileBytes: number;
}

/** In the order of JobResult::Ending. */
enum Ending {
    Exited,
    Signalled,
    OutOfTime,
    TooMuchOutput,
}

/** Windows reports a crash as an exit status. */
const crashes = new Map<number | null, NodeJS.Signals>([
    [0xc0000005, "SIGSEGV"],
    [0xc00000fd, "SIGSEGV"],
    [0xc0000094, "SIGFPE"],
]);

function hasLongerFile(folder: string, most: number): boolean {
    try {
        return readdirSync(folder).some((name) => statSync(join(folder, name)).size > most);
    } catch {
        return false;
    }
}

export async function runJob(job: Job, input: Uint8Array) {
    const program = await Program.start(job.command, job.folder, job.environment);
    let limit: Ending | undefined;
    const stopFor = (ending: Ending) => {
        if (limit === undefined) program.end();
        limit ??= ending;
    };
    const { child } = program;
    const output = capture(child.stdout, job.outputBytes, () => stopFor(Ending.TooMuchOutput));
    const errors = capture(child.stderr, job.outputBytes, () => stopFor(Ending.TooMuchOutput));
    child.stdin.end(input);
    await watch(program.ended, (seconds) => {
        if (hasLongerFile(job.folder, job.fileBytes)) stopFor(Ending.TooMuchOutput);
        if (seconds > job.seconds) stopFor(Ending.OutOfTime);
    });

    const signal = child.signalCode ?? crashes.get(child.exitCode);
    return {
        ending: limit ?? (signal ? Ending.Signalled : Ending.Exited),
        status: signal ? numberOf(signal) : (child.exitCode ?? 0) | 0,
        output: output(),
        errors: errors(),
        leftChildren: program.leftChildren,
    };
}
