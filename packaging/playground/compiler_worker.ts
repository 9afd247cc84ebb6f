import { Library } from "../wasm/library";
import { serve } from "./helper";

serve(async (bytes: ArrayBuffer) => new Library(await WebAssembly.compile(bytes)));
