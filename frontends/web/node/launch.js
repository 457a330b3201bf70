// Starts the program on a second thread. Node hears of a signal only on the first, and only while
// that one is idle.
{
    const fs = require('node:fs');
    const { constants } = require('node:os');
    const threads = require('node:worker_threads');
    const windows = process.platform === 'win32';

    // The cells that the two threads share, and the values of the second.
    const [SIGNAL, STATE] = [0, 1];
    const [WORKING, WAITING, ENDED] = [0, 1, 2];

    /**
     * @typedef {{ path: string | Uint8Array, unfinished: boolean }} FileNews
     * @typedef {{ descriptor: number, bytes: Uint8Array }} Text
     * @typedef {{ cells: Int32Array, port: import('node:worker_threads').MessagePort, words: string[] }} Start
     */

    /**
     * The program knows only / as a separator. A word may also be text for the screen, so it counts
     * as a path only if it exists, or its folder does.
     * @param {string} word
     */
    const withSlashes = (word) => {
        const flag = /^(--[\w-]+=|-o)?/.exec(word)?.[0] ?? '';
        const path = word.slice(flag.length).replaceAll('\\', '/');
        const folder = path.slice(0, path.lastIndexOf('/') + 1);
        return fs.existsSync(folder === '/' ? path : folder) ? flag + path : word;
    };

    /** @param {Start} start */
    const runProgram = ({ cells, port, words }) => {
        /** @type {Launcher} */
        const launcher = {
            waitFor(call) {
                Atomics.store(cells, STATE, WAITING);
                try {
                    return call();
                } finally {
                    Atomics.compareExchange(cells, STATE, WAITING, WORKING);
                    Atomics.wait(cells, STATE, ENDED);
                }
            },
            setUnfinished(path, unfinished) {
                port.postMessage({
                    path: typeof path === 'string' ? path : Uint8Array.from(path),
                    unfinished,
                });
            },
            show(descriptor, bytes) {
                threads.parentPort?.postMessage({ descriptor, bytes });
            },
        };
        const program = /** @type {Program} */ ({
            arguments: words,
            stopSignal: () => Atomics.load(cells, SIGNAL),
        });
        /** @type {unknown} */
        const host = exports; // host.js stands before this in the same file
        /** @type {typeof import('./host.js')} */ (host).serveProgram(launcher, program);
        createProgram(program);
    };

    /** @param {import('node:worker_threads').MessagePort} port */
    const removeUnfinished = (port) => {
        /** @type {Map<string, string | Buffer>} */
        const paths = new Map();
        for (let news; (news = threads.receiveMessageOnPort(port));) {
            /** @type {unknown} */
            const message = news.message;
            const { path, unfinished } = /** @type {FileNews} */ (message);
            if (unfinished)
                paths.set(String(path), typeof path === 'string' ? path : Buffer.from(path));
            else paths.delete(String(path));
        }
        for (const path of paths.values()) fs.rmSync(path, { force: true });
    };

    const watchProgram = () => {
        const cells = new Int32Array(new SharedArrayBuffer(8));
        const { port1: news, port2: port } = new threads.MessageChannel();
        /** @type {NodeJS.Signals | undefined} */
        let stoppedBy;
        let stoppedAtMs = 0;

        // The process ends by the signal, so that a calling shell stops too.
        const endBySignal = () => {
            removeUnfinished(news);
            process.removeAllListeners(stoppedBy);
            process.kill(process.pid, windows ? 'SIGTERM' : stoppedBy);
        };
        // A program that works stops by itself. One that waits for a pipe cannot.
        const endIfWaiting = () => {
            if (Atomics.compareExchange(cells, STATE, WAITING, ENDED) === WAITING) endBySignal();
        };
        for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
            process.on(signal, () => {
                if (stoppedBy === undefined) {
                    [stoppedBy, stoppedAtMs] = [signal, Date.now()];
                    Atomics.store(cells, SIGNAL, constants.signals[signal]);
                    setInterval(endIfWaiting, 50);
                } else if (Date.now() > stoppedAtMs + 1000) {
                    endBySignal();
                }
            });
        }

        const words = process.argv.slice(2).map((word) => (windows ? withSlashes(word) : word));
        // With its own streams, the thread leaves ours alone, which Node would make non-blocking.
        const thread = new threads.Worker(__filename, {
            workerData: { cells, port, words },
            transferList: [port],
            stdout: true,
            stderr: true,
        });
        const decoder = new TextDecoder();
        thread.on('message', (/** @type {Text} */ { descriptor, bytes }) => {
            (descriptor === 1 ? process.stdout : process.stderr).write(
                decoder.decode(bytes, { stream: true }),
            );
        });
        thread.on('error', (error) => {
            removeUnfinished(news);
            process.stderr.write(`osdemu: the program failed: ${String(error.stack)}\n`);
            process.exitCode = 2;
        });
        thread.on('exit', (status) => {
            if (stoppedBy !== undefined) endBySignal();
            process.exitCode ??= status;
        });
    };

    if (threads.isMainThread) {
        watchProgram();
    } else {
        /** @type {unknown} */
        const start = threads.workerData;
        runProgram(/** @type {Start} */ (start));
    }
}
