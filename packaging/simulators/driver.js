// Runs assembly for floorjudge on the npm packages of RARS and MARS. A simulator takes half a second to start and
// a millisecond to run a short program, so one process serves many: it answers each line of JSON with another.
//
// It only tells what happened; src/judge/simulator decides whose fault that is. The fields of a request and of a
// reply are described in src/judge/simulator/driver.h. Text is in hexadecimal, as it may not be UTF-8.
import { createInterface } from "node:readline";
import { machineFor } from "./machines.js";
import { Terminal } from "./terminal.js";

/** @import { Machine, Simulator } from "./machines.js" */
/**
 * @typedef {{ machine: string, source: string, input: string, stackPointer: number, startAtMain: boolean,
 *             maxSteps: number, maxOutput: number }} Request
 * @typedef {{ ending: string, message?: string, line?: number, status?: number }} Outcome
 */

/** How many instructions run between two looks at the terminal. */
const SLICE = 2000;
const INSTRUCTION_BYTES = 4;

// The simulators throw thousands of exceptions as they start, and nobody reads their stack traces.
Error.stackTraceLimit = 0;

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error)).trim();
/** @param {string} text */
const hex = (text) => Buffer.from(text).toString("hex");

/**
 * @param {Simulator} simulator
 * @param {number} address
 */
function statementAt(simulator, address) {
    return simulator.getCompiledStatements().find((statement) => statement.address === address);
}

/**
 * The exit, if the last instruction was a call for one.
 * @param {Machine} machine
 * @param {Simulator} simulator
 * @returns {Outcome | undefined}
 */
function exitOf(machine, simulator) {
    if (statementAt(simulator, simulator.programCounter - INSTRUCTION_BYTES)?.binaryStatement !== machine.call) return;
    const service = simulator.getRegisterValue(machine.service);
    if (service === 10) return { ending: "exited", status: 0 };
    if (!machine.exitsWithStatus.includes(service)) return;
    return { ending: "exited", status: simulator.getRegisterValue(machine.arguments[0]) & 255 };
}

/**
 * @param {Machine} machine
 * @param {Simulator} simulator
 * @param {unknown} error
 * @returns {Outcome}
 */
function faultOf(machine, simulator, error) {
    const [, line, message] = /^(?:Error in [^:]*?(?:line (\d+))?: )?(.*)$/s.exec(messageOf(error)) ?? [];
    if (/^(Instruction load|invalid program counter)/.test(message)) {
        const target = (simulator.programCounter - machine.fetchAdvance) | 0;
        const returned = target === simulator.getRegisterValue(machine.returnAddress);
        return { ending: returned ? "returned" : "failed", message };
    }
    const exit = exitOf(machine, simulator);
    if (exit) return exit;
    // Without a line it is the simulator that has failed, not the program.
    if (!line) throw error;
    return { ending: "failed", message, line: Number(line) };
}

/**
 * The packages' read call always answers 0. So a program that has it stops after each call, to be put right.
 * @param {Machine} machine
 * @param {Simulator} simulator
 */
function breakpointsOf(machine, simulator) {
    const statements = simulator.getCompiledStatements();
    if (!statements.some((statement) => statement.binaryStatement === machine.chooseRead)) return [];
    const calls = statements.filter((statement) => statement.binaryStatement === machine.call);
    return calls.map((statement) => statement.address + INSTRUCTION_BYTES);
}

/**
 * @param {Machine} machine
 * @param {Simulator} simulator
 * @param {Terminal} terminal
 * @param {number} maxSteps
 * @returns {Outcome}
 */
function simulate(machine, simulator, terminal, maxSteps) {
    const breakpoints = breakpointsOf(machine, simulator);
    for (let steps = 0; steps < maxSteps; ) {
        const slice = Math.min(SLICE, maxSteps - steps);
        /** @type {Outcome | undefined} */
        let outcome;
        try {
            const stop = simulator.simulateWithBreakpointsAndLimit(breakpoints, slice);
            if (machine.hasEnded(stop)) outcome = exitOf(machine, simulator) ?? { ending: "ranOff" };
        } catch (error) {
            if (!terminal.stop) outcome = faultOf(machine, simulator, error);
        }
        // The simulator does not say how far it got before a breakpoint, so the program has the benefit of the doubt.
        const atBreakpoint = breakpoints.includes(simulator.programCounter);
        steps += atBreakpoint ? 1 : slice;
        terminal.finishRead(atBreakpoint);
        if (terminal.stop) {
            const line = statementAt(simulator, terminal.stop.programCounter - INSTRUCTION_BYTES)?.sourceLine;
            return { ending: terminal.stop.ending, line };
        }
        if (outcome) return outcome;
    }
    return { ending: "outOfSteps", line: statementAt(simulator, simulator.programCounter)?.sourceLine };
}

/** @param {Request} request */
function answer(request) {
    const machine = machineFor(request.machine);
    if (!machine) return { ending: "missing" };
    // Assembling clears the memory and the symbols, and `initialize` the registers.
    const simulator = machine.make(Buffer.from(request.source, "hex").toString());
    simulator.setUndoSize(1);
    const assembled = simulator.assemble();
    if (assembled.hasErrors) {
        const errors = assembled.errors.filter((error) => !error.isWarning && !error.message.endsWith("Ignored."));
        return { ending: "refused", errors: errors.map((e) => ({ line: e.lineNumber, message: hex(e.message) })) };
    }
    simulator.setUndoEnabled(false);
    simulator.initialize(request.startAtMain);
    simulator.setRegisterValue(machine.stackPointer, request.stackPointer);
    const terminal = new Terminal(machine, simulator, Buffer.from(request.input, "hex"), request.maxOutput);
    const outcome = simulate(machine, simulator, terminal, request.maxSteps);
    const text = Buffer.concat(terminal.written).toString("hex");
    return { ...outcome, message: hex(outcome.message ?? ""), text, integers: terminal.integers };
}

/**
 * The assemblers return most of their complaints, but throw the one about a word that they cannot read.
 * @param {unknown} error
 */
function replyToError(error) {
    const complaint = /^Error in \S+ line (\d+) column \d+: (?:.*\n(?=Invalid language))?(.*)/.exec(messageOf(error));
    if (!complaint) return { ending: "broken", message: hex(messageOf(error)) };
    return { ending: "refused", errors: [{ line: Number(complaint[1]), message: hex(complaint[2]) }] };
}

for await (const line of createInterface({ input: process.stdin })) {
    let reply;
    try {
        reply = answer(JSON.parse(line));
    } catch (error) {
        reply = replyToError(error);
    }
    process.stdout.write(`${JSON.stringify(reply)}\n`);
}
