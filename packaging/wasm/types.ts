// What the library takes and gives. src/tools/library/requests.cpp is the other side.

export interface Language {
    /** What `-x` calls it. */
    id: string;
    name: string;
    /** The last in which the Ioannina course used it, or 0 for another course's language. */
    year: number;
    /** With the dot. The first is the usual one. */
    extensions: string[];
    keywords: string[];
    /** The words and signs that open and close something. */
    pairs: [string, string][];
    blockComment: [string, string];
    /** Empty if the language has none. */
    lineComment: string;
}

export interface Program {
    /** Messages give it, and its extension tells the language unless the options have `-x`. */
    name: string;
    source: string;
    /** Those of the command line, such as `["--target", "rars", "-O0"]`. Any about files or tools have no effect. */
    options?: string[];
    /** All of its standard input. */
    input?: string;
}

/** A line and a column for each end. They count from 0, and columns are in the units of JavaScript's strings. */
export type Span = [fromLine: number, fromColumn: number, toLine: number, toColumn: number];

export interface Problem {
    severity: "note" | "warning" | "error";
    message: string;
    span: Span;
    notes: Problem[];
    /** The edits are to be made together. */
    fix?: { title: string; edits: { span: Span; text: string }[] };
}

export interface Checked {
    ok: boolean;
    problems: Problem[];
    /** Says so if the program looks as if it is in another language. */
    hint: string;
    colours: { span: Span; colour: "keyword" | "number" | "string" | "comment" }[];
}

export interface Verdict {
    /** The program has no errors. */
    ok: boolean;
    /** Its errors or warnings, as the command prints them. */
    messages: string;
}

export interface Compiled extends Verdict {
    /** What `--emit` names, or else the assembly. */
    text: string;
}

export interface Ran extends Verdict {
    output: string;
    /** The message of a run-time error. */
    errors: string;
    status: number;
    /** It was stopped after 4 MiB of output. */
    isCutShort: boolean;
}

/** A run stops at the first quad for which all that are given hold. */
export interface Destination {
    /** At least so many quads have run. */
    steps?: number;
    /** No more calls than this are running. */
    depth?: number;
    /** The quad comes from this line, counted from 1. */
    line?: number;
}

export interface Variable {
    name: string;
    /** The first three are the ways to pass a parameter. */
    role: "value" | "reference" | "copy" | "local" | "temporary";
    /** Empty if it has not been set. */
    value: string;
    /** What a reference stands for, what a copy is written back to, or where an address points. */
    target?: { frame: number; name: string };
}

export interface Frame {
    /** The first call's is 1. Frame 0 holds the global variables that have been met so far. */
    number: number;
    name: string;
    /** The frame of the function that this one is written in, or 0. */
    staticLink: number;
    /** The quad that the caller goes on with, or 0. */
    returnQuad: number;
    variables: Variable[];
}

export interface Snapshot {
    state: "paused" | "ended" | "too long";
    /** How many quads have run. */
    steps: number;
    /** The number of the quad that runs next, or after the end that of the last. */
    quad: number;
    line: number;
    /** How many calls are running. */
    depth: number;
    /** The oldest first. Of a deep recursion, the frames in the middle are left out. */
    frames: Frame[];
    output: string;
    errors: string;
}

export interface Stepped extends Verdict {
    /** None if the program has errors. */
    snapshot?: Snapshot;
}

/** Each call works to its end before it returns. Options that cannot be obeyed throw an Error. */
export interface Floorc {
    languages(): Language[];
    /** What an editor shows: errors with their fixes, and colours. */
    check(program: Program): Checked;
    compile(program: Program): Compiled;
    /** Interprets it. The option `--max-steps N` bounds a program that may not end. */
    run(program: Program): Ran;
    /** Runs its quads from the start, and shows the frames at the destination. */
    step(program: Program, destination: Destination): Stepped;
}
