// Runs the program in workers, so that no trace, however long, can hold the page up.
/* exported bytesOf, files, keepFiles, startWorker, viewer */

/** @typedef {{ [Kind in keyof FromWorker]?: (body: FromWorker[Kind]) => void }} Listeners */

const STALLED_MS = 1500;

/** @param {string} base64 */
function bytesOf(base64) {
    const text = atob(base64);
    return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

const workerAddress = (async () => {
    const packed = new Blob([bytesOf(find('worker-code', HTMLScriptElement).text)]);
    const code = new Response(packed.stream().pipeThrough(new DecompressionStream('gzip')));
    return URL.createObjectURL(new Blob([await code.blob()], { type: 'text/javascript' }));
})();

/** All that the user has opened. Each worker gets them. @type {Files} */
const files = new Map();

/** @param {Files} added */
function keepFiles(added) {
    for (const [path, blob] of added) files.set(path, blob);
    viewer.send({ kind: 'files', files: added });
}

/** @param {(news: News) => void} hear @param {(cause: string) => void} fail */
function startWorker(hear, fail) {
    let stopped = false;
    const started = workerAddress.then((address) => {
        const worker = new Worker(address);
        worker.onmessage = (/** @type {MessageEvent<News>} */ { data }) => {
            if (!stopped) hear(data);
        };
        worker.onerror = (event) => {
            if (!stopped) fail(event.message);
        };
        worker.postMessage({ kind: 'files', files });
        return worker;
    });
    started.catch((/** @type {unknown} */ error) => {
        fail(String(error));
    });
    return {
        /** @param {ToWorker} message */
        send(message) {
            void started.then((worker) => {
                worker.postMessage(message);
            });
        },
        stop() {
            stopped = true;
            void started.then((worker) => {
                worker.terminate();
            });
        },
    };
}

/** The worker that hosts the viewer. */
class ViewerLink {
    /** @type {Status | null} */
    status = null;
    /** @type {Listeners[]} */
    #listeners = [];
    /** The last message of each kind that a new worker needs too. @type {Map<string, ToWorker>} */
    #standing = new Map();
    /** @type {ReturnType<typeof startWorker> | undefined} */
    #worker;
    /** How long it has been inside one piece of work. A page that sleeps adds nothing to this. */
    #silentMs = 0;

    constructor() {
        setInterval(() => (this.#silentMs += this.status !== null ? 250 : 0), 250);
    }

    get stalled() {
        return this.#silentMs >= STALLED_MS;
    }

    /** @param {Listeners} listeners */
    listen(listeners) {
        this.#listeners.push(listeners);
    }

    /** Ends whatever it is doing, and opens on the demo. */
    restart() {
        this.#worker?.stop();
        this.status = null;
        this.#silentMs = 0;
        this.#worker = startWorker(this.#hear.bind(this), (cause) => {
            this.#worker?.stop();
            this.#worker = undefined;
            this.status = null;
            this.#silentMs = 0;
            setText(
                'error',
                `The emulator has stopped (${cause}). Open a file or edit the script to start it again. If it never starts, use a newer browser.`,
            );
        });
        for (const message of this.#standing.values()) this.#worker.send(message);
    }

    /** @param {ToWorker} message */
    send(message) {
        if (message.kind === 'room' || message.kind === 'list')
            this.#standing.set(message.kind, message);
        this.#worker?.send(message);
    }

    /** @param {ViewerCall} call */
    call(...call) {
        const opens = call[0] === 'open' || call[0] === 'open_text';
        if (opens && (this.#worker === undefined || this.stalled)) this.restart();
        this.send({ kind: 'call', call });
    }

    /** Does what a key does. @param {string} name */
    act(name) {
        this.send({ kind: 'key', how: 'act', name });
    }

    /** @param {News} news */
    #hear(news) {
        if (news.kind === 'alive') this.#silentMs = 0;
        if (news.kind === 'status') this.status = news.body;
        for (const listeners of this.#listeners) {
            /** @type {((body: unknown) => void) | undefined} */ (listeners[news.kind])?.(
                news.body,
            );
        }
    }
}

const viewer = new ViewerLink();
