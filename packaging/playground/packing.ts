// Bytes as short text, for links and for the compiler itself.

export async function pack(text: string): Promise<string> {
    const zipped = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
    const bytes = new Uint8Array(await new Response(zipped).arrayBuffer());
    const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if the text is damaged, or stands for more than `mostBytes`. */
export function unpack(text: string, mostBytes = Infinity): Promise<ArrayBuffer> {
    const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
    const zipped = new Uint8Array(binary.length).map((_byte, index) => binary.charCodeAt(index));
    const limit = new TransformStream<Uint8Array, Uint8Array>({
        transform(piece, controller) {
            if ((mostBytes -= piece.length) < 0) throw new Error("it is too long");
            controller.enqueue(piece);
        },
    });
    return new Response(new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit)).arrayBuffer();
}
