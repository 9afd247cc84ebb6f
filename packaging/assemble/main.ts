// Makes the three products from the WebAssembly modules. scripts/package runs it.
// usage: MODULES PRODUCTS    Both are folders.
import { makeExtension } from "./extension";
import { makeNpmPackage } from "./npm_package";
import { makePlayground } from "./playground";

makeNpmPackage();
makePlayground();
makeExtension();
