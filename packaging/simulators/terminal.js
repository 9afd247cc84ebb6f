// One program's input and output. The packages leave these to handlers, which they call from their services.

/** @import { Machine, Simulator } from "./machines.js" */

const PRINT_INTEGER = 1;
const PRINT_CHARACTER = 11;

const UNSUPPORTED = [
    ...["openFile", "closeFile", "readFile", "writeFile", "sleep"],
    ...["confirm", "inputDialog", "outputDialog", "askDouble", "askFloat", "askInt", "askString"],
];

export class Terminal {
    /** @type {Buffer[]} */
    written = [];
    /** @type {number[]} */
    integers = [];
    /**
     * Why the program must stop. A handler cannot end it, so it runs on for a moment, and is not listened to.
     * @type {{ ending: string, programCounter: number } | undefined}
     */
    stop;
    /**
     * What the last read call should have answered.
     * @type {number | undefined}
     */
    #bytesRead;
    #machine;
    #simulator;
    #unread;
    #room;

    /**
     * @param {Machine} machine
     * @param {Simulator} simulator
     * @param {Buffer} input
     * @param {number} maxOutput
     */
    constructor(machine, simulator, input, maxOutput) {
        this.#machine = machine;
        this.#simulator = simulator;
        this.#unread = input;
        this.#room = maxOutput;
        const print = (/** @type {string | number} */ value) => this.#print(value);
        const handlers = {
            printInt: print,
            printChar: print,
            printString: print,
            printFloat: print,
            printDouble: print,
            log: print,
            logLine: (/** @type {string} */ text) => print(`${text}\n`),
            stdOut: () => this.#write(Buffer.from(simulator.readMemoryBytes(this.#argument(1), this.#argument(2)))),
            stdErr: () => {},
            readInt: () => this.#readNumber((line) => /^[-+]?\d+$/.test(line) && (Number(line) | 0) === Number(line)),
            readFloat: () => this.#readNumber((line) => !Number.isNaN(Number(line))),
            readDouble: () => this.#readNumber((line) => !Number.isNaN(Number(line))),
            readString: () => this.#readLine(),
            readChar: () => this.#take(1).toString("latin1") || (this.#end("outOfInput"), "\n"),
            stdIn: () => this.#readBytes(),
        };
        for (const [name, handler] of Object.entries(handlers)) simulator.registerHandler(name, handler);
        for (const name of UNSUPPORTED) simulator.registerHandler(name, () => this.#end("unsupported"));
    }

    /**
     * Gives the last read call its result, which can only be done right after it.
     * @param {boolean} isAfterCall
     */
    finishRead(isAfterCall) {
        if (this.#bytesRead === undefined) return;
        if (isAfterCall) this.#simulator.setRegisterValue(this.#machine.result, this.#bytesRead);
        else this.#end("unsupported");
        this.#bytesRead = undefined;
    }

    /** @param {string} ending */
    #end(ending) {
        this.stop ??= { ending, programCounter: this.#simulator.programCounter };
    }

    /** @param {number} index */
    #argument(index) {
        return this.#simulator.getRegisterValue(this.#machine.arguments[index]);
    }

    /**
     * RARS prints an integer through the handler for strings, so it is the service that tells what this is.
     * @param {string | number} value
     */
    #print(value) {
        const service = this.#simulator.getRegisterValue(this.#machine.service);
        this.#write(service === PRINT_CHARACTER ? Buffer.of(this.#argument(0)) : Buffer.from(String(value)));
        if (service === PRINT_INTEGER && !this.stop) this.integers.push(Number(value));
    }

    /** @param {Buffer} bytes */
    #write(bytes) {
        this.#room -= bytes.length;
        if (this.#room < 0) this.#end("tooMuchOutput");
        if (!this.stop) this.written.push(bytes);
    }

    /** @param {number} length */
    #take(length) {
        const taken = this.#unread.subarray(0, Math.max(length, 0));
        this.#unread = this.#unread.subarray(taken.length);
        return taken;
    }

    #readLine() {
        const line = this.#take(this.#unread.indexOf("\n") + 1 || this.#unread.length);
        return line.toString().replace(/\r?\n$/, "");
    }

    /** @param {(line: string) => boolean} isValid */
    #readNumber(isValid) {
        let line = "";
        while (line === "" && this.#unread.length > 0) line = this.#readLine().trim();
        if (line !== "" && isValid(line)) return Number(line);
        this.#end(line === "" ? "outOfInput" : "badInput");
        return 0;
    }

    #readBytes() {
        const bytes = this.#take(this.#argument(2));
        this.#simulator.setMemoryBytes(this.#argument(1), [...bytes]);
        this.#bytesRead = bytes.length;
    }
}
