// What the user has written and chosen. The browser keeps it over a reload, and a link can hold it.
import { pack, unpack } from "./packing";

export interface Draft {
    language: string;
    source: string;
    input: string;
    level: string;
    target: string;
}

const storageKey = "floorc.draft";
const linkPrefix = "#program=";
const mostLinkBytes = 1 << 20;

function draftIn(json: string): Draft {
    const draft = JSON.parse(json) as Draft;
    const isWhole = [draft.source, draft.input, draft.level, draft.target].every((field) => typeof field === "string");
    if (!isWhole || !languages.some(({ id }) => id === draft.language)) throw new Error("it is not a program");
    return draft;
}

/** False if the browser keeps nothing for this page, or has no room. */
export function saveDraft(draft: Draft): boolean {
    try {
        localStorage.setItem(storageKey, JSON.stringify(draft));
        return true;
    } catch {
        return false;
    }
}

export function savedDraft(): Draft | undefined {
    try {
        return draftIn(localStorage.getItem(storageKey) ?? "");
    } catch {
        return undefined;
    }
}

/** Puts the draft in the page's address. A fragment is never sent to the server. */
export async function linkTo(draft: Draft): Promise<string> {
    const json = JSON.stringify(draft);
    if (new Blob([json]).size > mostLinkBytes) throw new Error("a link holds at most 1 MiB of program and input");
    history.replaceState(null, "", linkPrefix + (await pack(json)));
    return location.href;
}

/** After an edit the link is out of date, and a reload must not bring its text back. */
export function forgetLink(): void {
    if (location.hash.startsWith(linkPrefix)) history.replaceState(null, "", location.href.split("#")[0]);
}

export async function linkedDraft(): Promise<Draft | undefined> {
    if (!location.hash.startsWith(linkPrefix)) return undefined;
    try {
        return draftIn(new TextDecoder().decode(await unpack(location.hash.slice(linkPrefix.length), mostLinkBytes)));
    } catch {
        throw new Error("the link is damaged or cut short, so its program cannot be opened");
    }
}
