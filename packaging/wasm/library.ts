// The compiler as an object, for the npm package's API and the playground's workers.
import { Instance } from "./instance";
import type { Checked, Compiled, Destination, Floorc, Language, Program, Ran, Stepped } from "./types";

export class Library implements Floorc {
    private instance?: Instance;

    constructor(private readonly module: WebAssembly.Module) {}

    languages(): Language[] {
        return this.ask("languages", {});
    }

    check(program: Program): Checked {
        return this.ask("check", program);
    }

    compile(program: Program): Compiled {
        return this.ask("compile", program);
    }

    run(program: Program): Ran {
        return this.ask("run", program);
    }

    step(program: Program, destination: Destination): Stepped {
        return this.ask("step", { ...program, destination });
    }

    /** The page of `--emit html`, with each flow graph as its DOT text in a `pre.dot`. A brief one has no graphs or passes. */
    page(program: Program, isBrief: boolean): Compiled {
        const options = [...(program.options ?? []), "--emit", "html"];
        return this.ask("compile", { ...program, options, isBrief, keepsGraphs: true });
    }

    private ask<Result>(method: string, request: object): Result {
        // Half of a surrogate pair is not text, and JSON would carry it as an escape that the reader refuses.
        const asText = (_key: string, value: unknown) => (typeof value === "string" ? value.replace(/\p{Cs}/gu, "\uFFFD") : value);
        const reply = JSON.parse(this.exchange(JSON.stringify({ ...request, method }, asText))) as { result: Result; error?: string };
        if (reply.error !== undefined) throw new Error(reply.error);
        return reply.result;
    }

    private exchange(request: string): string {
        if (!this.instance) {
            this.instance = new Instance(this.module);
            this.instance.exports._initialize();
        }
        const instance = this.instance;
        try {
            const address = instance.storeText(request);
            if (address === 0) throw new Error("out of memory");
            const reply = instance.textAt(instance.exports.answer(address));
            instance.exports.free(address);
            return reply;
        } catch (error) {
            // The call was cut off in the middle, so nothing in that copy's memory can be trusted.
            this.instance = undefined;
            const isTooDeep = error instanceof Error && /call stack|recursion/i.test(error.message);
            throw isTooDeep ? new Error("the program nests too deeply for this JavaScript engine's stack") : error;
        }
    }
}
