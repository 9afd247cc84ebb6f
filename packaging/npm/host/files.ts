// Files, for src/system/node/files.cpp. src/system/files.h says what each must do.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, isAbsolute, join } from "node:path";

export const isWindows = (): boolean => process.platform === "win32";
export const exists = (path: string): boolean => fs.existsSync(path);
export const close = (file: number): void => fs.closeSync(file);
export const openToRead = (path: string): number => fs.openSync(path, "r");
export const openTerminal = (): number => fs.openSync(isWindows() ? "\\\\.\\CONIN$" : "/dev/tty", "r+");

/** Each is a path or an open file. Windows's numbers for files are too long for a plain `number`. */
export function areSameFile(one: string | number, other: string | number): boolean {
    try {
        const [a, b] = [one, other].map((file) =>
            typeof file === "number" ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true }),
        );
        return a.isFile() && b.isFile() && a.dev === b.dev && a.ino === b.ino;
    } catch {
        return false;
    }
}

/** The regular file, existing or not, that the path leads to. None for a device, a pipe, or a name for an open file. */
function replaceableFile(path: string): string | undefined {
    const mostLinks = 40;
    for (let links = 0; links < mostLinks; links++) {
        const entry = fs.lstatSync(path, { throwIfNoEntry: false });
        if (!entry) return path;
        const folder = fs.realpathSync(dirname(path));
        if (/^\/(proc\/|dev\/fd)/.test(folder)) return undefined;
        if (!entry.isSymbolicLink()) return entry.isFile() ? path : undefined;
        const target = fs.readlinkSync(path);
        path = isAbsolute(target) ? target : join(folder, target);
    }
    return undefined;
}

export function writeFile(path: string, bytes: Uint8Array, isExecutable: boolean): void {
    if (isWindows() && /^nul$/i.test(path)) return;
    const target = replaceableFile(path);
    if (target === undefined) return fs.appendFileSync(path, bytes);
    // The file appears whole or not at all.
    const temporary = `${dirname(target)}/.floorc-${randomBytes(6).toString("hex")}`;
    try {
        fs.writeFileSync(temporary, bytes, { flag: "wx", mode: isExecutable ? 0o777 : 0o666 });
        fs.renameSync(temporary, target);
    } finally {
        fs.rmSync(temporary, { force: true });
    }
}
