// Programs that answer each line with a line: the simulators' drivers. The worker knows each by a number.
import { createInterface } from "node:readline";
import { capture, Program, watch } from "./program";

interface Server {
    program: Program;
    answers: AsyncIterator<string>;
    errors: () => Uint8Array;
}

const mostErrorBytes = 64 << 10;
const servers: Server[] = [];

export async function startServer(command: string[], folder: string): Promise<number> {
    const program = await Program.start(command, folder);
    const answers = createInterface(program.child.stdout)[Symbol.asyncIterator]();
    return servers.push({ program, answers, errors: capture(program.child.stderr, mostErrorBytes) }) - 1;
}

/** Null if the server has ended, or took too long and has been ended. */
export async function askServer(id: number, line: Uint8Array, mostSeconds: number): Promise<Uint8Array | null> {
    const { program, answers } = servers[id];
    program.child.stdin.write(Buffer.concat([line, Buffer.from("\n")]));
    const answer = await watch(answers.next(), (seconds) => seconds > mostSeconds && program.end());
    if (!answer.done) return new TextEncoder().encode(answer.value);
    await stopServer(id);
    return null;
}

export function errorsOfServer(id: number): Uint8Array {
    return servers[id].errors();
}

export function stopServer(id: number): Promise<void> {
    servers[id].program.end();
    return servers[id].program.ended;
}
