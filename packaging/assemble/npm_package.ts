// Makes floorc-VERSION.tgz.
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { modules, products, readText, runTool, Stage, version } from "./workshop";

const forNode = { platform: "node", format: "esm" } as const;

/** Lays out the commands, and what runs them, below `top`. */
export function addCommands(stage: Stage, top: string, names: string[]): void {
    stage.write(`${top}/lib/command.js`, stage.bundle("packaging/npm/command.ts", forNode));
    stage.write(`${top}/lib/host.js`, stage.bundle("packaging/npm/host/main.ts", forNode));
    stage.write(`${top}/lib/guard.js`, stage.bundle("packaging/npm/keeper/guard_main.ts", forNode));
    for (const name of names) {
        stage.write(`${top}/lib/${name}.wasm`, readFileSync(join(modules, `${name}.wasm`)));
        stage.write(`${top}/bin/${name}.js`, `#!/usr/bin/env node\nimport { runCommand } from "../lib/command.js";\n\nrunCommand("${name}");\n`);
    }
}

function addApi(stage: Stage): void {
    stage.write("lib/index.js", stage.bundle("packaging/npm/index.ts", forNode));
    stage.write("lib/library.wasm", readFileSync(join(modules, "library.wasm")));
    const typesOnly = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", join(stage.folder, "lib/types")];
    runTool("packaging/node_modules/.bin/tsc", [...typesOnly, "packaging/npm/index.ts"]);
}

export function makeNpmPackage(): void {
    const stage = new Stage(join(modules, "npm"));
    const manifest = JSON.parse(readText("packaging/npm/manifest.json")) as { bin: object };
    const { dependencies } = JSON.parse(readText("packaging/simulators/package.json")) as { dependencies: object };
    stage.writeJson("package.json", { ...manifest, version, dependencies });
    addCommands(stage, ".", Object.keys(manifest.bin));
    addApi(stage);

    const copy = (from: string, to: string, leftOut: RegExp) =>
        cpSync(from, join(stage.folder, to), { recursive: true, filter: (path) => !leftOut.test(path) });
    copy("samples/ladder", "share/floorc/ladder", /^$/);
    copy("packaging/simulators", "share/floorc/simulators", /node_modules|package.*\.json/);
    copy("samples", "samples", /ladder/);
    for (const name of ["README.md", "docs"]) copy(name, name, /^$/);
    stage.writeLicences();
    runTool("npm", ["pack", "--silent", "--pack-destination", resolve(products)], stage.folder);
}
