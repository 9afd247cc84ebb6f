// Which language a file is in, where its extension does not tell.
import { extname } from "node:path";
import type { Language } from "../wasm/types";

/** packaging/assemble/extension.ts gets these from the compiler. */
declare const compilersLanguages: Language[];
export const languages = compilersLanguages;

/** No C++ file starts with the word `program`, after any blanks and comments. */
function startsAsCasepp(text: string): boolean {
    for (const [piece] of text.matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)|\w+|\S/g)) if (!/^\/[/*]/.test(piece)) return piece === "program";
    return false;
}

/** How many of the language's keywords and comment marks, which its rivals lack, are in the text. */
function ownMarksIn(text: string, language: Language, rivals: Language[]): number {
    const marksOf = ({ keywords, blockComment }: Language) => [...keywords, blockComment[0]];
    const others = rivals.filter((rival) => rival !== language).flatMap(marksOf);
    const words = new Set(text.match(/[#\w$]+/g));
    return marksOf(language).filter((mark) => !others.includes(mark) && words.has(mark)).length;
}

/** Takes the language that VS Code has chosen, and gives the one that the file is in. */
export function languageOf(path: string, text: string, chosen: string): string {
    const rivals = languages.filter(({ extensions }) => extensions.includes(extname(path).toLowerCase()));
    if (chosen === "cpp") return rivals.length > 0 && startsAsCasepp(text) ? rivals[0].id : chosen;
    if (!rivals.some(({ id }) => id === chosen)) return chosen;
    return rivals.toSorted((a, b) => ownMarksIn(text, b, rivals) - ownMarksIn(text, a, rivals))[0].id;
}
