// The CodeMirror editor. It has no grammar: its colours, errors and fixes all come from the compiler.
import { defaultKeymap, history, historyKeymap, indentWithTab, insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Checked, Language, Problem, Span } from "../wasm/types";

/** A set of marks that stay with their text as it is edited, until they are replaced. */
function marks() {
    const replace = StateEffect.define<DecorationSet>();
    const field = StateField.define<DecorationSet>({
        create: () => Decoration.none,
        update: (old, change) => change.effects.findLast((effect) => effect.is(replace))?.value ?? old.map(change.changes),
        provide: (self) => EditorView.decorations.from(self),
    });
    return { replace, field };
}

const colours = marks();
const litLine = marks();

function rangeOf(text: Text, [fromLine, fromColumn, toLine, toColumn]: Span): { from: number; to: number } {
    const offset = (index: number, column: number) => {
        const line = text.line(Math.min(index + 1, text.lines));
        return Math.min(line.from + column, line.to);
    };
    return { from: offset(fromLine, fromColumn), to: offset(toLine, toColumn) };
}

export interface Listener {
    language(): Language;
    onEdit(): void;
    onCursor(line: number): void;
}

export class Editor {
    private readonly view: EditorView;
    /** The text that the problems on show were found in. */
    private checkedText?: Text;

    constructor(parent: HTMLElement, listener: Listener) {
        const comments = () => {
            const { blockComment, lineComment } = listener.language();
            return [{ commentTokens: { line: lineComment, block: { open: blockComment[0], close: blockComment[1] } } }];
        };
        const keys = [
            // The page has this key, for Run.
            { key: "Mod-Enter", run: () => true },
            { key: "Enter", run: insertNewlineKeepIndent },
            { key: "F8", run: nextDiagnostic },
            indentWithTab,
        ];
        this.view = new EditorView({
            parent,
            extensions: [
                [lineNumbers(), EditorView.lineWrapping, history(), bracketMatching(), indentUnit.of("    "), colours.field, litLine.field],
                keymap.of([...keys, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
                EditorState.languageData.of(comments),
                EditorView.contentAttributes.of({ "aria-label": "Source. Escape and then Tab leaves the editor." }),
                EditorView.updateListener.of((update) => {
                    if (update.docChanged) listener.onEdit();
                    if (update.docChanged || update.selectionSet) listener.onCursor(this.cursorLine);
                }),
            ],
        });
    }

    get text(): string {
        return this.view.state.doc.toString();
    }

    /** Undo brings the old text back. */
    set text(insert: string) {
        const changes = { from: 0, to: this.view.state.doc.length, insert };
        this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, annotations: isolateHistory.of("full") });
    }

    get cursorLine(): number {
        return this.view.state.doc.lineAt(this.view.state.selection.main.head).number;
    }

    /** Takes what the compiler found in the text as it is now. */
    show(checked: Checked): void {
        const text = (this.checkedText = this.view.state.doc);
        const pieces = checked.colours.flatMap(({ span, colour }) => {
            const { from, to } = rangeOf(text, span);
            return from < to ? [Decoration.mark({ class: colour }).range(from, to)] : [];
        });
        const diagnostics = checked.problems.map(
            (problem): Diagnostic => ({
                ...rangeOf(text, problem.span),
                severity: problem.severity === "note" ? "info" : problem.severity,
                message: [problem, ...problem.notes].map(({ message }) => message).join("\n"),
                actions: problem.fix ? [{ name: problem.fix.title, apply: () => this.fix(problem) }] : [],
            }),
        );
        this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects: colours.replace.of(Decoration.set(pieces, true)) });
    }

    fix(problem: Problem): void {
        const text = this.view.state.doc;
        if (text !== this.checkedText) return;
        this.view.dispatch({ changes: problem.fix?.edits.map((edit) => ({ ...rangeOf(text, edit.span), insert: edit.text })) });
        this.view.focus();
    }

    goTo(span: Span): void {
        this.view.dispatch({ selection: { anchor: rangeOf(this.view.state.doc, span).from }, scrollIntoView: true });
        this.view.focus();
    }

    /** Line 0 is none. */
    light(line: number): void {
        const text = this.view.state.doc;
        const starts = line >= 1 && line <= text.lines ? [text.line(line).from] : [];
        const lit = starts.map((start) => Decoration.line({ class: "cm-lit" }).range(start));
        this.view.dispatch({ effects: litLine.replace.of(Decoration.set(lit)) });
        if (starts.length === 0) return;
        // CodeMirror's own way would scroll the whole page too, and on a phone take the other panes out of view.
        const { top, bottom } = this.view.lineBlockAt(starts[0]);
        const pane = this.view.scrollDOM;
        if (bottom < pane.scrollTop || top > pane.scrollTop + pane.clientHeight) pane.scrollTop = top - pane.clientHeight / 3;
    }
}
