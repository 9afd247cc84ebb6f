// Folders, for src/system/node/files.cpp. src/system/folders.h says what each must do.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { codeOf } from "../bridge";
import { isWindows } from "./files";

export const currentFolder = (): string => process.cwd();
export const namesIn = (folder: string): string[] => fs.readdirSync(folder);
export const makeFolders = (path: string): void => void fs.mkdirSync(path, { recursive: true });
export const makePrivateFolder = (parent: string): string => fs.mkdtempSync(join(parent, "floorc-"));
export const folderForTemporaries = (): string => resolve(tmpdir());

export function absolutePath(path: string): string {
    if (isWindows()) return resolve(path);
    // A ".." is kept, since after a link it does not undo the name before it.
    const names = (isAbsolute(path) ? path : `${process.cwd()}/${path}`).split("/");
    return `/${names.filter((name) => name !== "" && name !== ".").join("/")}`;
}

function describe(path: string, how: typeof fs.statSync): fs.Stats | undefined {
    try {
        return how(path);
    } catch {
        return undefined;
    }
}

export const isFolder = (path: string): boolean => describe(path, fs.statSync)?.isDirectory() ?? false;

export function describeEntry(path: string) {
    let entry = describe(path, fs.lstatSync);
    if (entry?.isDirectory()) return { kind: "folder" };
    if (entry?.isSymbolicLink()) entry = describe(path, fs.statSync);
    if (!entry?.isFile()) return { kind: "other" };
    const isExecutable = isWindows() ? /\.exe$/i.test(path) : (entry.mode & 0o100) !== 0;
    return { kind: "file", size: entry.size, stamp: Math.round(entry.mtimeMs * 1000), isExecutable };
}

export function copyFile(original: string, copy: string): void {
    try {
        const { mode, atime, mtime } = fs.statSync(original);
        fs.copyFileSync(original, copy);
        fs.chmodSync(copy, mode | 0o200);
        // A script that runs make must find its targets as fresh as they were.
        fs.utimesSync(copy, atime, mtime);
    } catch (error) {
        // What cannot be read is left out.
        if (codeOf(error) === "ENOSPC") throw error;
    }
}

function unlock(folder: string): void {
    fs.chmodSync(folder, 0o700);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) if (entry.isDirectory()) unlock(join(folder, entry.name));
}

export function removeTree(top: string): void {
    // Windows keeps hold of a folder for a moment after the program that ran in it has ended.
    const remove = () => fs.rmSync(top, { recursive: true, force: true, maxRetries: isWindows() ? 5 : 0 });
    try {
        remove();
    } catch {
        // A program may have left folders that are read-only.
        unlock(top);
        remove();
    }
}
