// Makes floorc-VERSION.vsix.
import { join, resolve } from "node:path";
import type { Language } from "../wasm/types";
import { configurationOf, grammarOf, scopeOf } from "./editing_rules";
import { addCommands } from "./npm_package";
import { languages, modules, products, readText, runTool, Stage, version } from "./workshop";

/** `.c++` is left to C++, and an extension that two languages share goes to the first. vscode/languages.ts does the rest. */
function claimedExtensions(language: Language): string[] {
    const firstWith = (extension: string) => languages.find(({ extensions }) => extensions.includes(extension));
    return language.extensions.filter((extension) => extension !== ".c++" && firstWith(extension) === language);
}

function manifest(): object {
    const fixed = JSON.parse(readText("packaging/vscode/manifest.json")) as { contributes: { commands: { command: string }[] } };
    const when = `editorLangId =~ /^(${languages.map(({ id }) => id).join("|")})$/`;
    const commands = fixed.contributes.commands.map(({ command }) => ({ command, when }));
    const contributes = {
        ...fixed.contributes,
        languages: languages.map((language) => ({
            id: language.id,
            aliases: [language.name],
            extensions: claimedExtensions(language),
            configuration: `languages/${language.id}.json`,
        })),
        grammars: languages.map((language) => ({ language: language.id, scopeName: scopeOf(language), path: `languages/${language.id}.grammar.json` })),
        menus: { commandPalette: commands, "editor/title/run": commands },
    };
    return { ...fixed, version, contributes };
}

export function makeExtension(): void {
    const stage = new Stage(join(modules, "vscode"));
    stage.writeJson("package.json", manifest());
    stage.write("README.md", readText("packaging/vscode/README.md"));
    const define = { compilersLanguages: JSON.stringify(languages) };
    stage.write("extension.js", stage.bundle("packaging/vscode/extension.ts", { platform: "node", external: ["vscode"], minify: true, define }));
    for (const language of languages) {
        stage.writeJson(`languages/${language.id}.json`, configurationOf(language));
        stage.writeJson(`languages/${language.id}.grammar.json`, grammarOf(language));
    }
    addCommands(stage, "floorc", ["floorc"]);
    stage.writeJson("floorc/package.json", { type: "module" });
    stage.writeLicences();
    const options = ["--no-dependencies", "--allow-missing-repository", "--out", resolve(products, `floorc-${version}.vsix`)];
    runTool(resolve("packaging/node_modules/.bin/vsce"), ["package", ...options], stage.folder);
}
