// The npm package's API.
import { readFile } from "node:fs/promises";
import { Library } from "../wasm/library";
import type { Floorc } from "../wasm/types.js";

export type * from "../wasm/types.js";

/** Gets the compiler ready. One is enough for any number of programs. */
export async function load(): Promise<Floorc> {
    return new Library(await WebAssembly.compile(await readFile(new URL("library.wasm", import.meta.url))));
}
