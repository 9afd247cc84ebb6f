// Looks for a program on PATH, as a shell would.
import * as fs from "node:fs";
import { delimiter } from "node:path";
import { isWindows } from "./files";

function isProgram(path: string): boolean {
    try {
        // A program from Microsoft's store is a kind of link that cannot be followed.
        if (isWindows()) return !fs.lstatSync(path).isDirectory();
        fs.accessSync(path, fs.constants.X_OK);
        return fs.statSync(path).isFile();
    } catch {
        return false;
    }
}

export function findOnPath(name: string): string | null {
    // A batch file is no program without a shell.
    const file = isWindows() && !/\.exe$/i.test(name) ? `${name}.exe` : name;
    // A worker's copy of the environment minds letter case, which Windows does not.
    const variable = Object.keys(process.env).find((key) => (isWindows() ? key.toUpperCase() : key) === "PATH");
    // Windows's PATH often ends in a separator, which is not meant to name the current folder.
    const folders = (process.env[variable ?? ""] ?? "/usr/bin:/bin").split(delimiter).filter((folder) => folder !== "");
    const paths = folders.map((folder) => `${isWindows() ? folder.replaceAll('"', "") : folder}/${file}`);
    return paths.find(isProgram) ?? (name === "node" ? process.execPath : null);
}
