// Work is done in workers, so that the page never freezes and any of it can be stopped.

type Method = (...values: never[]) => unknown;
type Reply = { result: never; error?: string };

/** In a worker: answers the page's calls with an object's methods. The first message is for `make`. */
export function serve<Setup>(make: (setup: Setup) => Promise<object>): void {
    let methods: Promise<object> | undefined;
    self.onmessage = async ({ data }: MessageEvent<unknown>) => {
        if (!methods) return void (methods = make(data as Setup));
        const [name, values] = data as [string, never[]];
        try {
            self.postMessage({ result: ((await methods) as Record<string, Method>)[name](...values) });
        } catch (error) {
            self.postMessage({ error: error instanceof Error ? error.message : String(error) });
        }
    };
}

/** What a call throws if its worker was stopped. */
export class Stopped extends Error {}

/** In the page: one worker, which is started when it is needed. */
export class Helper<Methods extends { [Name in keyof Methods]: Method }> {
    private readonly address: string;
    private worker?: Worker;
    private waiting: { resolve: (result: never) => void; reject: (error: Error) => void }[] = [];

    constructor(
        script: string,
        private readonly setup?: unknown,
    ) {
        this.address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    }

    get isBusy(): boolean {
        return this.waiting.length > 0;
    }

    call<Name extends keyof Methods>(name: Name, ...values: Parameters<Methods[Name]>): Promise<ReturnType<Methods[Name]>> {
        (this.worker ??= this.start()).postMessage([name, values]);
        return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
    }

    stop(reason: Error = new Stopped()): void {
        this.worker?.terminate();
        this.worker = undefined;
        for (const { reject } of this.waiting.splice(0)) reject(reason);
    }

    private start(): Worker {
        const worker = new Worker(this.address);
        worker.postMessage(this.setup);
        worker.onerror = (event) => this.stop(new Error(event.message || "the browser would not start a worker"));
        worker.onmessage = ({ data }: MessageEvent<Reply>) => {
            const caller = this.waiting.shift();
            if (data.error === undefined) caller?.resolve(data.result);
            else caller?.reject(new Error(data.error));
        };
        return worker;
    }
}

/** Gives a function that starts the work. Calls that come while it runs make it run just once more. */
export function oneAtATime(work: () => Promise<void>): () => Promise<void> {
    let isRunning = false;
    let isWanted = false;
    return async () => {
        isWanted = true;
        if (isRunning) return;
        isRunning = true;
        try {
            while (isWanted) {
                isWanted = false;
                await work();
            }
        } finally {
            isRunning = false;
        }
    };
}
