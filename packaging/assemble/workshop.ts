// What the three products are made from, and the steps that they share. Paths start from the top of the project.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, buildSync } from "esbuild";
import { Library } from "../wasm/library";

/** The folder of the WebAssembly build, and the one for the products. */
export const [modules, products] = process.argv.slice(2);

export const readText = (path: string): string => readFileSync(path, "utf8");
export const version = /project\(floorc VERSION (\S+)/.exec(readText("CMakeLists.txt"))?.[1];
export const languages = new Library(new WebAssembly.Module(readFileSync(join(modules, "library.wasm")))).languages();

export function runTool(name: string, words: string[], cwd = "."): void {
    execFileSync(name, words, { cwd, stdio: "inherit" });
}

/** The folder in which one product is laid out. */
export class Stage {
    /** The folders of the npm packages whose code is in it. */
    private readonly borrowed = new Set<string>();

    constructor(readonly folder: string) {
        rmSync(folder, { recursive: true, force: true });
    }

    write(path: string, contents: string | Uint8Array): void {
        mkdirSync(dirname(join(this.folder, path)), { recursive: true });
        writeFileSync(join(this.folder, path), contents);
    }

    writeJson(path: string, value: object): void {
        this.write(path, `${JSON.stringify(value, null, 2)}\n`);
    }

    /** Gives the entry with all that it imports, as one text. */
    bundle(entry: string, options: BuildOptions = {}): string {
        const built = buildSync({ entryPoints: [entry], bundle: true, write: false, metafile: true, target: "es2022", ...options });
        for (const input of Object.keys(built.metafile?.inputs ?? {})) {
            const folder = /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
            if (folder) this.borrowed.add(folder);
        }
        return built.outputFiles?.[0].text ?? "";
    }

    /** floorc's own, and those of the libraries that are in the modules and the bundles. */
    writeLicences(): void {
        const notices = [readText(join(modules, "notices.txt"))];
        for (const folder of [...this.borrowed].sort()) {
            const { name, license } = JSON.parse(readText(join(folder, "package.json"))) as { name: string; license: string };
            const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
            notices.push(`== ${name} (${license}) ==\n`, ...files.map((file) => readText(join(folder, file))));
        }
        this.write("LICENSE", readText("LICENSE"));
        this.write("THIRD-PARTY.txt", notices.join("\n"));
    }
}
