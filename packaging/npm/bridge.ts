// Lets a worker call the main thread's asynchronous functions as if they were plain ones. It sends a message, and
// sleeps on a shared number until the answer has been sent back.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export interface Bridge {
    port: MessagePort;
    hasAnswer: Int32Array;
}

export type Functions = Record<string, (...values: never[]) => unknown>;

/** The same functions, with each promise waited for. */
export type Waiting<All extends Functions> = {
    [Name in keyof All]: (...values: Parameters<All[Name]>) => Awaited<ReturnType<All[Name]>>;
};

/** The system's name for an error, such as ENOENT. None for a mistake in the code. */
export function codeOf(error: unknown): string | undefined {
    return (error as NodeJS.ErrnoException).code;
}

export function answerCalls(functions: Functions): Bridge {
    const { port1, port2 } = new MessageChannel();
    const hasAnswer = new Int32Array(new SharedArrayBuffer(4));
    port1.on("message", async ([name, values]: [string, never[]]) => {
        try {
            port1.postMessage({ result: await functions[name](...values) });
        } catch (error) {
            port1.postMessage({ error: String(error), code: codeOf(error) });
        }
        Atomics.store(hasAnswer, 0, 1);
        Atomics.notify(hasAnswer, 0);
    });
    return { port: port2, hasAnswer };
}

export function callAcross<All extends Functions>({ port, hasAnswer }: Bridge): Waiting<All> {
    const call = (name: string, values: unknown[]): unknown => {
        Atomics.store(hasAnswer, 0, 0);
        // A view would be sent with all the memory that it looks into.
        port.postMessage([name, values.map((value) => (value instanceof Uint8Array ? new Uint8Array(value) : value))]);
        while (Atomics.load(hasAnswer, 0) === 0) Atomics.wait(hasAnswer, 0, 0);
        const answer = receiveMessageOnPort(port)?.message as { result: unknown; error?: string; code?: string };
        if (answer.error) throw Object.assign(new Error(answer.error), { code: answer.code });
        return answer.result;
    };
    return new Proxy({} as Waiting<All>, { get: (_target, name: string) => (...values: unknown[]) => call(name, values) });
}
