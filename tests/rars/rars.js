// Assembles a file with RARS and runs it, passing on the standard streams and the exit status.
//
// usage: node rars.js FILE [--rv64] [--sp ADDRESS] [--window]
//
//   --rv64     turns on RARS's 64-bit setting
//   --sp       starts the stack there, as a compact memory setting does; the package does not offer those
//   --window   decodes each write as UTF-8 on its own, as RARS's window does
//
// A warning from the assembler, or a fault that RARS itself reports, gives the status 70.
import { readFileSync, writeSync } from "node:fs";
import { parseArgs } from "node:util";
import { load } from "../../packaging/simulators/machines.js";

const ECALL = 0x73;
const READ = 63;
const WRITE = 64;
const EXIT = 93;

const { values: options, positionals } = parseArgs({
    options: { rv64: { type: "boolean" }, sp: { type: "string" }, window: { type: "boolean" } },
    allowPositionals: true,
});

function fail(message) {
    writeSync(2, `RARS: ${message}\n`);
    process.exit(70);
}

let unread;

function takeInput(length) {
    unread ??= readFileSync(0);
    const taken = unread.subarray(0, length(unread));
    unread = unread.subarray(taken.length);
    return taken;
}

function readInteger() {
    const line = takeInput((bytes) => bytes.indexOf("\n") + 1 || bytes.length).toString().trim();
    if (!/^[-+]?\d+$/.test(line) || (Number(line) | 0) !== Number(line)) fail("invalid integer input");
    return Number(line);
}

// The package's own ecall 63 always reads nothing, so its result is put right afterwards.
function stepOverEcall(rars) {
    const [service, first, address, length] = ["a7", "a0", "a1", "a2"].map((name) => rars.getRegisterValue(name));
    if (service === EXIT) process.exit(first & 255);
    if (service === WRITE) {
        const written = Buffer.from(rars.readMemoryBytes(address, length));
        writeSync(first, options.window ? Buffer.from(written.toString()) : written);
    }
    rars.step();
    if (service !== READ) return;
    const bytes = takeInput(() => length);
    rars.setMemoryBytes(address, [...bytes]);
    rars.setRegisterValue("a0", bytes.length);
}

function run(source) {
    const { RISCV } = load("@specy/risc-v") ?? fail("it is not installed; run scripts/setup");
    if (options.rv64) RISCV.setIs64Bit(true);
    const rars = RISCV.makeRiscVFromSource(source);
    const assembled = rars.assemble();
    if (assembled.errors.length > 0) fail(assembled.report);
    rars.setUndoEnabled(false);
    rars.initialize(false);
    if (options.sp) rars.setRegisterValue("sp", Number(options.sp));
    for (const name of ["printInt", "printChar", "printString"])
        rars.registerHandler(name, (value) => writeSync(1, String(value)));
    rars.registerHandler("readInt", readInteger);
    for (const name of ["stdIn", "stdOut", "stdErr"]) rars.registerHandler(name, () => {});

    const statements = rars.getCompiledStatements().filter((statement) => statement.binaryStatement === ECALL);
    const ecalls = new Set(statements.map((statement) => statement.address));
    do {
        while (ecalls.has(rars.programCounter)) stepOverEcall(rars);
        rars.simulateWithBreakpoints([...ecalls]);
    } while (ecalls.has(rars.programCounter));
    fail(`stopped at 0x${rars.programCounter.toString(16)}`);
}

try {
    run(readFileSync(positionals[0], "utf8"));
} catch (error) {
    fail(error.message ?? error);
}
