// What packaging/assemble/playground.ts provides.

declare module "*.html" {
    const text: string;
    export default text;
}

/** The script of compiler_worker.ts. A page that is opened from disk may start a worker only from text. */
declare const compilerWorkerScript: string;
/** library.wasm, gzipped, in base 64. Nor may such a page fetch a file. */
declare const packedLibrary: string;
declare const languages: import("../wasm/types").Language[];
declare const samples: { language: string; name: string; source: string; input: string }[];
/** The script of graph_worker.ts, once graphviz.js has been loaded. */
declare const graphWorkerScript: string;
