// Where the tests find what scripts/package has made, and the tools that it has installed.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const tool = createRequire(join(root, "packaging/package.json"));
export const playground = pathToFileURL(join(root, "build/playground/index.html")).href;

export function product(ending) {
    return join(root, "build", readdirSync(join(root, "build")).find((name) => name.endsWith(ending)));
}

export function native(command, words, input = "") {
    return execFileSync(join(root, "build", command), words, { input, encoding: "utf8" });
}

export function launchChromium() {
    const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
    return tool("playwright-core").chromium.launch({ executablePath, args: ["--disable-background-networking", "--disable-quic"] });
}
