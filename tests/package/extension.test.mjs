// The .vsix: its grammars in VS Code's own tokeniser, and its server under VS Code's own protocol library.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { native, product, root, tool } from "./products.mjs";

const scratch = mkdtempSync(join(tmpdir(), "floorc-"));
after(() => rmSync(scratch, { recursive: true }));
for (const [path, bytes] of Object.entries(tool("fflate").unzipSync(readFileSync(product(".vsix"))))) {
    mkdirSync(dirname(join(scratch, path)), { recursive: true });
    writeFileSync(join(scratch, path), bytes);
}
const readJson = (path) => JSON.parse(readFileSync(join(scratch, "extension", path), "utf8"));
const { contributes } = readJson("package.json");

const samplesOf = (id) =>
    readdirSync(join(root, "samples", id))
        .filter((name) => /\.(?!in$|out$)/.test(name))
        .map((name) => join(root, "samples", id, name));

test("the grammars colour as keywords just what the compiler's scanners do", async () => {
    const [textmate, oniguruma] = [tool("vscode-textmate"), tool("vscode-oniguruma")];
    await oniguruma.loadWASM(readFileSync(tool.resolve("vscode-oniguruma/release/onig.wasm")));
    const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: () => null });
    assert.equal(contributes.grammars.length, 10);
    for (const { language, path } of contributes.grammars) {
        const grammar = await registry.addGrammar(readJson(path));
        for (const sample of samplesOf(language)) {
            const coloured = [];
            let state = textmate.INITIAL;
            for (const line of readFileSync(sample, "utf8").split("\n")) {
                const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
                for (const { startIndex, endIndex, scopes } of tokens)
                    if (scopes.includes("keyword.control")) coloured.push(line.slice(startIndex, endIndex));
                state = ruleStack;
            }
            assert.deepEqual(coloured, native("floorc", ["--emit", "tokens", sample]).match(/(?<=^\S+ +keyword +)\S+/gm), sample);
        }
    }
});

test("a .c++ file is C++ unless it is a case++ program, and a .cpy file is told by its text", () => {
    assert.ok(contributes.languages.every(({ extensions }) => !extensions.includes(".c++")));
    const { Library } = load("wasm/library.ts");
    const languages = new Library(new WebAssembly.Module(readFileSync(join(root, "build-wasm/library.wasm")))).languages();
    const { languageOf } = load("vscode/languages.ts", { compilersLanguages: JSON.stringify(languages) });
    assert.equal(languageOf("a.c++", "// program\n#include <cstdio>\nint main() {}", "cpp"), "cpp");
    assert.equal(languageOf("a.cpp", "program p {}", "cpp"), "cpp");
    for (const [id, chosen] of [["casepp", "cpp"], ["cpy", "cpy"], ["cutepy", "cpy"]])
        for (const sample of samplesOf(id)) assert.equal(languageOf(sample, readFileSync(sample, "utf8"), chosen), id);
});

function load(source, define) {
    const outfile = join(scratch, `${source}.cjs`);
    tool("esbuild").buildSync({ entryPoints: [join(root, "packaging", source)], bundle: true, platform: "node", define, outfile });
    return tool(outfile);
}

test("the server in it needs nothing else", async () => {
    const protocol = tool("vscode-languageserver-protocol/node");
    const server = spawn(process.execPath, [join(scratch, "extension/floorc/bin/floorc.js"), "--lsp"], { env: {} });
    const connection = protocol.createProtocolConnection(server.stdout, server.stdin);
    const published = new Promise((resolve) => connection.onNotification(protocol.PublishDiagnosticsNotification.type, resolve));
    connection.listen();
    await connection.sendRequest(protocol.InitializeRequest.type, { processId: null, rootUri: null, capabilities: {} });
    const textDocument = { uri: "file:///c%3A/a.c%2B%2B", languageId: "casepp", version: 1, text: "program p { print x }" };
    await connection.sendNotification(protocol.DidOpenTextDocumentNotification.type, { textDocument });
    assert.match((await published).diagnostics[0].message, /'x'/);
    await connection.sendRequest(protocol.ShutdownRequest.type);
    await connection.sendNotification(protocol.ExitNotification.type);
    assert.deepEqual(await once(server, "exit"), [0, null]);
    connection.dispose();
});
