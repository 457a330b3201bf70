// Gives the program the user's files. Each is read in pieces, as the program asks for it.
/* exported addFiles, prepareFiles, readFile, transferAt */

const PIECE_BYTES = 2 << 20;
const KEPT_PIECES = 16; // an export may have a file for each channel, all read side by side
// A temporary file is held in the browser's memory, which a long script must not fill.
const MOST_TEMPORARY_BYTES = 1 << 30;
const [EBADF, EIO, ENOSPC] = [8, 29, 51]; // as Emscripten numbers them

/** The pieces last read, oldest first. @type {{ blob: Blob, start: number, bytes: Int8Array }[]} */
const pieces = [];

/** @param {string} path @param {Blob} blob @param {number} start */
function pieceOf(path, blob, start) {
    let piece = pieces.find((each) => each.blob === blob && each.start === start);
    if (piece === undefined) {
        const slice = blob.slice(start, start + PIECE_BYTES);
        const bytes = new Int8Array(new FileReaderSync().readAsArrayBuffer(slice));
        piece = { blob, start, bytes };
        if (pieces.push(piece) > KEPT_PIECES) pieces.shift();
        if (start > 0) tell('reading', { path, fraction: start / blob.size });
    }
    return piece.bytes;
}

/** @param {ProgramFiles} system @param {string} path @param {Blob} blob */
function addFile(system, path, blob) {
    system.mkdirTree(`/files/${path.slice(0, path.lastIndexOf('/') + 1)}`);
    if (system.analyzePath(path).exists) system.unlink(path);
    const node = system.create(path);
    node.usedBytes = blob.size;
    node.stream_ops = {
        ...node.stream_ops,
        read(_stream, heap, to, size, at) {
            const end = Math.min(at + size, blob.size);
            let from = at;
            try {
                while (from < end) {
                    const start = from - (from % PIECE_BYTES);
                    const part = pieceOf(path, blob, start).subarray(from - start, end - start);
                    if (part.length === 0) throw new RangeError('the file has shrunk');
                    heap.set(part, to + from - at);
                    from += part.length;
                }
            } catch {
                throw new system.ErrnoError(EIO); // it has changed or gone since it was opened
            }
            return from - at;
        },
    };
}

/** @param {ProgramFiles} system @param {Files} files */
function addFiles(system, files) {
    for (const [path, blob] of files) {
        try {
            addFile(system, path, blob);
        } catch (error) {
            // A file and a folder of one name. The program says so if it needs that path.
            if (!(error instanceof system.ErrnoError)) throw error;
        }
    }
}

/** A script may name any path, so the devices that never end are taken away. @param {ProgramFiles} system */
function prepareFiles(system) {
    for (const device of ['random', 'urandom', 'tty', 'tty1']) system.unlink(`/dev/${device}`);
    system.mkdirTree('/files');
    system.chdir('/files');
}

/** @param {ProgramFiles} system @param {string} path */
function readFile(system, path) {
    return new Blob([system.readFile(path)]);
}

/**
 * For files.c. It returns the count of bytes, or minus the number of an error.
 * @param {Program} program @param {number} writes @param {number} file
 * @param {number} address @param {number} size @param {number} at
 */
function transferAt({ FS: system, HEAP8: heap }, writes, file, address, size, at) {
    const stream = system.getStream(file);
    if (!stream) return -EBADF;
    if (writes && at + size > MOST_TEMPORARY_BYTES) return -ENOSPC;
    try {
        return system[writes ? 'write' : 'read'](stream, heap, address, size, at);
    } catch (error) {
        if (error instanceof RangeError) return -ENOSPC; // the browser has no more memory
        if (error instanceof system.ErrnoError) return -error.errno;
        throw error;
    }
}
