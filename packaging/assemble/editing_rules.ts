// What VS Code is told about a language. It is all made from what the compiler says of it, so no keyword is listed twice.
import type { Language } from "../wasm/types";

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const isSign = (text: string): boolean => !/\p{L}/u.test(text);
const wordLetter = "[\\p{L}\\p{N}_]";

export const scopeOf = ({ id }: Language): string => `source.floorc-${id}`;

/** A TextMate grammar. The server's semantic tokens then refine the colours of names. */
export function grammarOf(language: Language): object {
    const { keywords, blockComment, lineComment } = language;
    const word = (pattern: string) => `(?<!${wordLetter})(?:${pattern})(?!${wordLetter})`;
    const patterns = [
        { name: "comment.block", begin: literally(blockComment[0]), end: literally(blockComment[1]) },
        ...(lineComment ? [{ name: "comment.line", match: `${literally(lineComment)}.*` }] : []),
        { name: "keyword.control", match: word(keywords.map(literally).join("|")) },
        { name: "string.quoted.double", match: '"(?:[^"\\\\]|\\\\.)*"?' },
        { name: "string.quoted.single", match: `(?<!${wordLetter})'(?:[^'\\\\]|\\\\.)'` },
        { name: "constant.numeric", match: word("\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?") },
        { name: "entity.name.function", match: `${word(`${wordLetter}+`)}(?=\\()` },
    ];
    return { name: language.name, scopeName: scopeOf(language), patterns };
}

/** Comments and brackets. */
export function configurationOf({ pairs, blockComment, lineComment }: Language): object {
    const brackets = pairs.filter((pair) => pair.every(isSign));
    return {
        comments: { blockComment, ...(lineComment && { lineComment }) },
        brackets,
        autoClosingPairs: brackets.map(([open, close]) => ({ open, close, notIn: ["comment", "string"] })),
        surroundingPairs: brackets,
    };
}
