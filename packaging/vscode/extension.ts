// The extension's entry. It starts the language server, and adds the three commands.
import { once } from "node:events";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { languageServer, startOn } from "./compiler";
import { languageOf, languages } from "./languages";
import { ProgramTerminal } from "./terminal";

const isOurs = (document: vscode.TextDocument): boolean => languages.some(({ id }) => id === document.languageId);

let client: LanguageClient | undefined;
let terminal: vscode.Terminal | undefined;
/** The open files that have been given a language. If the user then chooses another, that stands. */
const settled = new WeakSet<vscode.TextDocument>();
/** The translations on show, by their addresses. */
const translations = new Map<string, string>();
const translationChanged = new vscode.EventEmitter<vscode.Uri>();

async function onDocument(document: vscode.TextDocument): Promise<void> {
    if (document.languageId !== "cpp" && !isOurs(document)) return;
    const language = languageOf(document.uri.path, document.getText(), document.languageId);
    if (language !== "cpp" && document.getText() !== "" && !settled.has(document)) {
        settled.add(document);
        if (language !== document.languageId) await vscode.languages.setTextDocumentLanguage(document, language);
    }
    // Someone who only writes C++ does not pay for a server.
    if (client || !isOurs(document)) return;
    client = new LanguageClient("floorc", "floorc", languageServer, { documentSelector: languages.map(({ id }) => ({ language: id })) });
    await client.start();
}

async function savedDocument(): Promise<vscode.TextDocument | undefined> {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isOurs(document)) void vscode.window.showErrorMessage("This file is not in one of floorc's languages.");
    else if (document.isUntitled) void vscode.window.showErrorMessage("Save the file first.");
    else if (!document.isDirty || (await document.save())) return document;
    return undefined;
}

async function run(): Promise<void> {
    const document = await savedDocument();
    if (!document) return;
    terminal?.dispose();
    const pty = new ProgramTerminal(() => startOn(document, ["--interpret"]));
    terminal = vscode.window.createTerminal({ name: basename(document.fileName), pty });
    terminal.show();
}

async function showTranslation(extension: string, options: string[]): Promise<void> {
    const document = await savedDocument();
    if (!document) return;
    const compiler = startOn(document, options);
    const [output, errors] = await Promise.all([text(compiler.stdout), text(compiler.stderr), once(compiler, "close")]);
    if (compiler.exitCode !== 0) return void vscode.window.showErrorMessage(errors.split("\n")[0]);
    const address = vscode.Uri.from({ scheme: "floorc", path: document.uri.path.replace(/(\.[^./]*)?$/, extension) });
    translations.set(address.toString(), output);
    translationChanged.fire(address);
    await vscode.window.showTextDocument(address, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
}

export function activate(context: vscode.ExtensionContext): void {
    const assemblyOptions = () => vscode.workspace.getConfiguration("floorc").get<string[]>("assemblyOptions", []);
    context.subscriptions.push(
        vscode.commands.registerCommand("floorc.run", run),
        vscode.commands.registerCommand("floorc.showQuads", () => showTranslation(".int", ["--emit", "quads"])),
        vscode.commands.registerCommand("floorc.showAssembly", () => showTranslation(".asm", [...assemblyOptions(), "-S", "-o", "-"])),
        vscode.workspace.registerTextDocumentContentProvider("floorc", {
            onDidChange: translationChanged.event,
            provideTextDocumentContent: (address) => translations.get(address.toString()),
        }),
        vscode.workspace.onDidOpenTextDocument(onDocument),
        // A new .c++ file is empty when it is opened.
        vscode.workspace.onDidSaveTextDocument(onDocument),
    );
    for (const document of vscode.workspace.textDocuments) void onDocument(document);
}

export function deactivate(): Promise<void> | undefined {
    return client?.stop();
}
