// The standard streams, when they are a terminal. It gives a line when Enter is pressed.

let typed: AsyncIterator<Buffer> | undefined;
let unread: Uint8Array = new Uint8Array();

/** Empty at the end of the input. */
export async function readTerminal(most: number): Promise<Uint8Array> {
    typed ??= process.stdin[Symbol.asyncIterator]();
    if (unread.length === 0) unread = ((await typed.next()).value as Buffer | undefined) ?? unread;
    const bytes = new Uint8Array(unread.subarray(0, most));
    unread = unread.subarray(bytes.length);
    return bytes;
}

export function writeTerminal(file: number, bytes: Uint8Array): Promise<void> {
    const stream = file === 2 ? process.stderr : process.stdout;
    return new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
}
