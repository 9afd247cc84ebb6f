// Makes the folder playground/, and the same as floorc-playground-VERSION.zip.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { languages, modules, products, readText, Stage, version } from "./workshop";

const source = "packaging/playground";

function findSamples(): typeof samples {
    return languages.flatMap(({ id, extensions }) =>
        readdirSync(`samples/${id}`)
            .filter((name) => extensions.includes(extname(name)))
            .sort()
            .map((name) => {
                const input = `samples/${id}/${name.slice(0, -extname(name).length)}.in`;
                return { language: id, name, source: readText(`samples/${id}/${name}`), input: existsSync(input) ? readText(input) : "" };
            }),
    );
}

/** A script that defines the globals which assets.d.ts declares. */
function definitions(values: Record<string, unknown>): string {
    return Object.entries(values).map(([name, value]) => `const ${name} = ${JSON.stringify(value)};\n`).join("");
}

export function makePlayground(): void {
    const stage = new Stage(join(products, "playground"));
    const bundle = (name: string) => stage.bundle(`${source}/${name}`, { minify: true, loader: { ".html": "text" }, logLevel: "error", charset: "utf8" });
    const packedLibrary = gzipSync(readFileSync(join(modules, "library.wasm")), { level: 9 }).toString("base64");
    stage.write("index.html", readText(`${source}/index.html`));
    stage.write("playground.css", bundle("playground.css"));
    stage.write("playground.js", bundle("playground.ts"));
    stage.write("compiler.js", definitions({ languages, samples: findSamples(), compilerWorkerScript: bundle("compiler_worker.ts"), packedLibrary }));
    stage.write("graphviz.js", definitions({ graphWorkerScript: bundle("graph_worker.ts") }));
    stage.writeLicences();

    const files = readdirSync(stage.folder).map((name) => [name, readFileSync(join(stage.folder, name))] as const);
    writeFileSync(join(products, `floorc-playground-${version}.zip`), zipSync({ playground: Object.fromEntries(files) }));
}
