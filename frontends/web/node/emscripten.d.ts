// What host.js, launch.js and Emscripten's own code share, once they are joined into one file.

/** What launch.js does for the program's thread. */
interface Launcher {
    /** Runs a call that may wait for another process. Ctrl-C can end the program inside it. */
    waitFor<T>(call: () => T): T;
    /** Says whether a file is half written, and so must go if the program is cut short. */
    setUnfinished(path: string | Buffer, unfinished: boolean): void;
    /** Writes to a terminal through Node's own stream. */
    show(descriptor: number, bytes: Uint8Array): void;
}

/** Emscripten's `Module`. It adds the members in capitals before `preRun`. */
interface Program {
    arguments: string[];
    preRun: () => void;
    /** The number of the signal that has come, or 0. */
    stopSignal: () => number;
    /** Takes the addresses of a name, of its arguments, and of room for a failure's name. */
    call: (name: number, values: number, cause: number) => number;
    readonly HEAPU8: Uint8Array;
    readonly ENV: Record<string, string | undefined>;
}

declare function createProgram(program: Program): unknown;
