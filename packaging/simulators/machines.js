// Finds the two simulators' packages, and says how they differ. Each is loaded when it is first needed.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/**
 * What both packages offer.
 * @typedef {object} Simulator
 * @property {() => { hasErrors: boolean, errors: { isWarning: boolean, lineNumber: number, message: string }[] }} assemble
 * @property {(startAtMain: boolean) => void} initialize
 * @property {(size: number) => void} setUndoSize
 * @property {(enabled: boolean) => void} setUndoEnabled
 * @property {() => { address: number, binaryStatement: number, sourceLine: number }[]} getCompiledStatements
 * @property {(breakpoints: number[], limit: number) => unknown} simulateWithBreakpointsAndLimit
 * @property {number} programCounter
 * @property {(name: string) => number} getRegisterValue
 * @property {(name: string, value: number) => void} setRegisterValue
 * @property {(address: number, length: number) => number[]} readMemoryBytes
 * @property {(address: number, bytes: number[]) => void} setMemoryBytes
 * @property {(name: string, handler: (value: never) => unknown) => void} registerHandler
 */
/**
 * @typedef {object} Machine
 * @property {(source: string) => Simulator} make
 * @property {(stop: unknown) => boolean} hasEnded Reads what simulating returned.
 * @property {number} call The encoding of the instruction that calls a service.
 * @property {number} chooseRead The encoding of the instruction that chooses the service for reading bytes.
 * @property {number[]} exitsWithStatus
 * @property {number} fetchAdvance How far the program counter has moved on when an instruction cannot be fetched.
 * @property {string} service The register that chooses a service. The rest are registers too.
 * @property {string[]} arguments
 * @property {string} result
 * @property {string} stackPointer
 * @property {string} returnAddress
 */

const require = createRequire(import.meta.url);

/** Where `npm install -g` puts packages. Asking npm is slow, so it comes last. */
function* globalFolders() {
    yield join(dirname(process.execPath), "..", "lib", "node_modules");
    yield "/usr/local/lib/node_modules";
    try {
        yield execFileSync("npm", ["root", "-g"], { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] }).trim();
    } catch {
        // Without npm there is no such folder. On Windows, npm is a batch file, which only a shell starts.
    }
}

/** @param {string} path */
function resolve(path) {
    try {
        return require.resolve(path);
    } catch {
        return undefined;
    }
}

/**
 * A package from beside this file, or else from among the global ones. Undefined if it is not installed.
 * @param {string} name
 */
export function load(name) {
    if (resolve(name)) return require(name);
    for (const folder of globalFolders()) if (resolve(join(folder, name))) return require(join(folder, name));
}

/**
 * RARS's package promises a number for why it stopped, but hands over the constant of Java's enum.
 * @param {unknown} stop
 */
function numberOf(stop) {
    return Object.entries(Object(stop)).find(([field]) => field.startsWith("$ordinal"))?.[1] ?? stop;
}

/**
 * @param {boolean} is64Bit
 * @returns {Machine | undefined}
 */
function riscV(is64Bit) {
    const rars = load("@specy/risc-v");
    if (!rars) return;
    const { NORMAL_TERMINATION, CLIFF_TERMINATION } = rars.StopReason;
    return {
        make(source) {
            // Changing the setting builds the instruction set again, which is slow.
            rars.RISCV.initializeRISCV();
            if (Boolean(rars.RISCV.is64Bit()) !== is64Bit) rars.RISCV.setIs64Bit(is64Bit);
            return rars.RISCV.makeRiscVFromSource(source);
        },
        hasEnded: (stop) => [NORMAL_TERMINATION, CLIFF_TERMINATION].includes(numberOf(stop)),
        call: 0x00000073, // ecall
        chooseRead: 0x03f00893, // li a7, 63
        exitsWithStatus: [93, 17],
        fetchAdvance: 4,
        service: "a7",
        arguments: ["a0", "a1", "a2"],
        result: "a0",
        stackPointer: "sp",
        returnAddress: "ra",
    };
}

/** @returns {Machine | undefined} */
function mips() {
    const mars = load("@specy/mips");
    if (!mars) return;
    return {
        make: (source) => mars.MIPS.makeMipsFromSource(source),
        hasEnded: Boolean,
        call: 0x0000000c, // syscall
        chooseRead: 0x2402000e, // li $v0, 14
        exitsWithStatus: [17],
        fetchAdvance: 0,
        service: "$v0",
        arguments: ["$a0", "$a1", "$a2"],
        result: "$v0",
        stackPointer: "$sp",
        returnAddress: "$ra",
    };
}

/** @type {Map<string, Machine | undefined>} */
const machines = new Map();

/**
 * Undefined if its package is not installed.
 * @param {string} name rv32, rv64 or mips.
 */
export function machineFor(name) {
    if (!machines.has(name)) machines.set(name, name === "mips" ? mips() : riscV(name === "rv64"));
    return machines.get(name);
}
