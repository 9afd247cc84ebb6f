// One running copy of a WebAssembly module of floorc's, in Node.js or in a browser. The C library inside it asks for a
// few things through the standard WASI calls, and floorc asks for the rest through one function (src/system/node/host.h).

export interface Surroundings {
    /** The command's name is the first. */
    commandLine?: string[];
    /** Each is NAME=VALUE. */
    environment?: string[];
    writeError?: (bytes: Uint8Array) => void;
    /** Takes a request, and gives the reply. Both are JSON. */
    ask?: (request: string) => string;
}

interface Exports {
    memory: WebAssembly.Memory;
    malloc(size: number): number;
    free(address: number): void;
    /** A command's `main`. It ends by throwing Exit, or returns for status 0. */
    _start(): void;
    /** These two are the library's. */
    _initialize(): void;
    answer(request: number): number;
}

export class Exit extends Error {
    constructor(readonly status: number) {
        super(`exit with status ${status}`);
    }
}

const success = 0;
const notSupported = 52;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Instance {
    readonly exports: Exports;

    constructor(
        module: WebAssembly.Module,
        private readonly surroundings: Surroundings = {},
    ) {
        const functions = this.imports();
        const imports: WebAssembly.Imports = {};
        // The C library names calls that floorc never makes, such as those for seeking in a file.
        for (const { module: group, name } of WebAssembly.Module.imports(module))
            (imports[group] ??= {})[name] = functions[name] ?? (() => notSupported);
        this.exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    }

    /** The view lasts only until the memory next grows. An address above 2 GiB arrives as a negative number. */
    bytesAt(address: number, length?: number): Uint8Array {
        return new Uint8Array(this.exports.memory.buffer, address >>> 0, length);
    }

    textAt(address: number): string {
        return decoder.decode(this.bytesAt(address, this.bytesAt(address).indexOf(0)));
    }

    /** Copies bytes into memory from malloc. Gives their address, or 0 if there is no room. */
    store(bytes: Uint8Array): number {
        const address = this.exports.malloc(bytes.length) >>> 0;
        if (address !== 0) this.bytesAt(address).set(bytes);
        return address;
    }

    storeText(text: string): number {
        return this.store(encoder.encode(`${text}\0`));
    }

    private wordAt(address: number): number {
        return new DataView(this.exports.memory.buffer).getUint32(address >>> 0, true);
    }

    private setWord(address: number, value: number): number {
        new DataView(this.exports.memory.buffer).setUint32(address >>> 0, value, true);
        return success;
    }

    /** The module asks for no more than it needs, and each growth may cost the engine a garbage collection. */
    private growAhead(): void {
        const pagesOf64KiB = 512;
        try {
            this.exports.memory.grow(pagesOf64KiB);
        } catch {
            // What was asked for is there.
        }
    }

    /** WASI gives a list of strings in two calls: one for its size, and one for its contents. */
    private listCalls(name: string, texts: string[] = []): WebAssembly.ModuleImports {
        const list = texts.map((text) => encoder.encode(`${text}\0`));
        return {
            [`${name}_sizes_get`]: (count: number, size: number) => {
                this.setWord(count, list.length);
                return this.setWord(size, list.reduce((sum, bytes) => sum + bytes.length, 0));
            },
            [`${name}_get`]: (pointers: number, place: number) => {
                for (const [index, bytes] of list.entries()) {
                    this.setWord(pointers + 4 * index, place);
                    this.bytesAt(place).set(bytes);
                    place += bytes.length;
                }
                return success;
            },
        };
    }

    private imports(): WebAssembly.ModuleImports {
        const { commandLine, environment, writeError, ask } = this.surroundings;
        return {
            ...this.listCalls("args", commandLine),
            ...this.listCalls("environ", environment),
            // Only messages go through the C library's streams.
            fd_write: (_file: number, pieces: number, count: number, written: number) => {
                let total = 0;
                for (let piece = pieces; piece < pieces + 8 * count; piece += 8) {
                    const bytes = this.bytesAt(this.wordAt(piece), this.wordAt(piece + 4));
                    writeError?.(bytes);
                    total += bytes.length;
                }
                return this.setWord(written, total);
            },
            clock_time_get: (_clock: number, _precision: bigint, time: number) => {
                const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
                new DataView(this.exports.memory.buffer).setBigUint64(time >>> 0, nanoseconds, true);
                return success;
            },
            emscripten_notify_memory_growth: () => this.growAhead(),
            proc_exit: (status: number) => {
                throw new Exit(status);
            },
            ask: (request: number) => this.storeText(ask?.(this.textAt(request)) ?? '{"error": "ENOSYS"}'),
        };
    }
}
