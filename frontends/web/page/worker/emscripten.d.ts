// As much of Emscripten's own code as this folder uses.

interface FileNode {
    usedBytes: number;
    stream_ops: {
        read: (stream: unknown, heap: Int8Array, to: number, size: number, at: number) => number;
    };
}

interface ProgramFiles {
    mkdirTree(path: string): void;
    chdir(path: string): void;
    unlink(path: string): void;
    create(path: string): FileNode;
    analyzePath(path: string): { exists: boolean };
    readFile(path: string): Uint8Array<ArrayBuffer>;
    getStream(file: number): object | null | undefined;
    read(stream: object, heap: Int8Array, address: number, size: number, at: number): number;
    write(stream: object, heap: Int8Array, address: number, size: number, at: number): number;
    ErrnoError: new (number: number) => Error & { errno: number };
}

/** What the program is started with. */
interface ProgramSettings {
    stdin: () => null;
    stdout: (byte: number) => void;
    stderr: (byte: number) => void;
    /** For files.c. */
    transferAt: (writes: number, file: number, address: number, size: number, at: number) => number;
    /** For bridge.c. */
    host: Record<'copy' | 'chooseFile' | 'offerFile', (text: string) => void>;
}

/** Emscripten adds these to the settings. */
interface Program extends ProgramSettings {
    readonly FS: ProgramFiles;
    readonly HEAP8: Int8Array;
    readonly HEAPU8: Uint8Array<ArrayBuffer>;
    ccall(name: string, result: 'number', types: string[], values: (string | number)[]): number;
    UTF8ToString(address: number): string;
}

declare function createProgram(settings: ProgramSettings): unknown;
