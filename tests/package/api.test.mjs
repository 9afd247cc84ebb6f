// The npm package's API, from the installed package.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { native, root } from "./products.mjs";

// A file here finds the package by its name.
const home = join(process.env.FLOORC_INSTALLED, "lib");
writeFileSync(join(home, "user.mjs"), 'export * from "floorc";');
const floorc = await (await import(pathToFileURL(join(home, "user.mjs")))).load();
const double = { name: "double.ci", source: "program p { declare x; input(x); print(2 * x) }." };

test("it compiles as the command does", () => {
    for (const options of [["--emit", "quads"], ["--target", "rars", "-O0"]])
        assert.equal(floorc.compile({ ...double, options }).text, native("floorc", [...options, "-x", "cimple", "-o", "-", "-"], double.source).replaceAll("<stdin>", double.name));
});

test("it runs with input, and within a number of steps", () => {
    assert.equal(floorc.run({ ...double, input: "21\n" }).output, "42\n");
    const endless = floorc.run({ name: "a.flr", source: "void main() { while (true) {} }", options: ["--max-steps", "1000"] });
    assert.equal(endless.status, 3);
    assert.match(endless.errors, /1000 steps/);
});

test("endless recursion is a run-time error", () => {
    const source = "integer f(integer n) { return (f(n + 1) + 3) / 2; } void main() { writeInteger(f(0)); }";
    assert.match(floorc.run({ name: "a.flr", source }).errors, /stack overflow/);
});

test("places count in the units of JavaScript's strings", () => {
    const source = "void main() { (* 😀 \ud83d *) integer total = 1; writeInteger(totl); }";
    const [{ fix }] = floorc.check({ name: "a.flr", source }).problems;
    assert.deepEqual(fix.edits, [{ span: [0, source.indexOf("totl"), 0, source.indexOf("totl") + 4], text: "total" }]);
});

test("what cannot be obeyed throws, and the next call works", () => {
    assert.throws(() => floorc.compile({ ...double, options: ["--emit", "quad"] }), /did you mean 'quads'/);
    assert.throws(() => floorc.compile({ name: "a.txt", source: "" }), /language cannot be told/);
    assert.equal(floorc.compile(double).ok, true);
});

test("each language's comment marks are those that its scanner takes", () => {
    for (const { id, blockComment, lineComment } of floorc.languages()) {
        const program = native("floorgen", ["-x", id, "--seed", "1", "--size", "5"]);
        const comments = `${blockComment.join(" a\nb ")}\n${lineComment && `${lineComment} c`}\n`;
        assert.equal(floorc.check({ name: "a", source: comments + program, options: ["-x", id] }).ok, true, id);
    }
});

test("TypeScript knows its types", () => {
    const file = join(home, "typed.mts");
    writeFileSync(file, 'import { load } from "floorc";\nconst wrong: number = (await load()).run({ name: "", source: "" }).output;');
    const tsc = join(root, "packaging/node_modules/.bin/tsc");
    const { stdout } = spawnSync(tsc, ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", file], { cwd: home, encoding: "utf8" });
    assert.match(stdout, /^typed.mts\(2,7\): error TS2322: Type 'string' is not assignable to type 'number'.\n$/);
});
