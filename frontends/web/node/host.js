// The operating system, for files.c and process.c. It runs on the program's thread.

/** @param {Launcher} launcher @param {Program} program */
exports.serveProgram = (launcher, program) => {
    const fs = require('node:fs');
    const os = require('node:os');
    const windows = process.platform === 'win32';

    /** @param {string} code @returns {never} */
    const fail = (code) => {
        throw Object.assign(new Error(code), { code });
    };

    /** @param {unknown} error */
    const codeOf = (error) => (error instanceof Error && 'code' in error ? String(error.code) : '');

    /**
     * Repeats a call for as long as it fails in a way that passes.
     * @template T @param {() => T} call @param {string[]} codes @param {number} mostMs
     */
    const retry = (call, codes, mostMs) => {
        for (let ms = 0; ; ms++) {
            try {
                return call();
            } catch (error) {
                if (ms >= mostMs || !codes.includes(codeOf(error))) throw error;
                Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
            }
        }
    };

    // ---- The program's memory and paths ----

    /** @param {number} address @param {number} size */
    const bytesAt = (address, size) => Buffer.from(program.HEAPU8.buffer, address, size);

    /** @param {number} address */
    const stringAt = (address) => bytesAt(address, program.HEAPU8.indexOf(0, address) - address);

    /** @param {Buffer} text @param {number} address @param {number} room */
    const storeString = (text, address, room) => {
        if (text.length >= room) fail('ENAMETOOLONG');
        program.HEAPU8.set(text, address);
        program.HEAPU8[address + text.length] = 0;
        return text.length;
    };

    /**
     * The program takes C:/font for a relative path, and may put a folder before it.
     * @param {number} address
     */
    const pathAt = (address) => {
        if (!windows) return Buffer.from(stringAt(address));
        const path = stringAt(address)
            .toString()
            .replace(/^.*\/(?=[a-z]:[/\\])/i, '');
        return /^(nul|\/dev\/null)$/i.test(path) ? os.devNull : path;
    };

    /** The program knows only / as a separator. @param {Buffer} path */
    const withSlashes = (path) =>
        windows ? Buffer.from(path.toString().replaceAll('\\', '/').replace(/:\/$/, ':')) : path;

    // ---- Open files ----

    /**
     * Node has neither dup() nor lseek(), so the position of a regular file is kept here. `position`
     * is null where the system keeps it, as for a pipe or an output that the shell has opened.
     * @typedef {object} OpenFile
     * @property {number} descriptor
     * @property {string | Buffer | null} path null if it is inherited
     * @property {boolean} regular
     * @property {number | null} position
     */

    /** @type {Map<number, OpenFile>} */
    const files = new Map();
    let nextDuplicate = 1 << 24; // above every real descriptor

    /** @param {number} handle */
    const fileOf = (handle) => {
        let file = files.get(handle);
        if (file === undefined) {
            const regular = fs.fstatSync(handle).isFile();
            file = { descriptor: handle, path: null, regular, position: null };
            files.set(handle, file);
        }
        return file;
    };

    /** An inherited file may be part-way in, and only what is left of it tells how far. */
    const positionOf = (/** @type {OpenFile} */ file) => {
        if (!file.regular) fail('ESPIPE');
        if (file.position === null) {
            const block = Buffer.allocUnsafe(1 << 20);
            let left = 0;
            for (let got; (got = fs.readSync(file.descriptor, block)) > 0;) left += got;
            file.position = fs.fstatSync(file.descriptor).size - left;
        }
        return file.position;
    };

    /**
     * Reads or writes at `at`, or with -1 at the file's position.
     * @param {OpenFile} file @param {number} at @param {(position: number | null) => number} move
     */
    const transfer = (file, at, move) => {
        if (at >= 0) return move(at);
        if (!file.regular) {
            return launcher.waitFor(() => retry(() => move(null), ['EAGAIN', 'EINTR'], Infinity));
        }
        const moved = move(file.position);
        if (file.position !== null) file.position += moved;
        return moved;
    };

    /** @param {number} descriptor */
    const isTerminal = (descriptor) =>
        fs.fstatSync(descriptor).isCharacterDevice() && require('node:tty').isatty(descriptor);

    /** @type {Map<string, number>} */
    const identities = new Map();

    /**
     * Fills the `facts` of files.c. Some of Windows' drives number every file 0, so there the real
     * path stands for the file.
     * @param {import('node:fs').BigIntStats} status
     * @param {string | Buffer | null} path @param {number} address
     */
    const describe = (status, path, address) => {
        const unnumbered =
            status.ino === 0n && status.isFile() && path !== null && fs.existsSync(path);
        const key = unnumbered ? fs.realpathSync.native(path) : [status.dev, status.ino].join();
        const identity = identities.get(key) ?? identities.size + 1;
        identities.set(key, identity);
        const { mode, size, ctimeNs, uid, gid, nlink } = status;
        new BigInt64Array(program.HEAPU8.buffer, address).set([
            mode,
            BigInt(identity),
            size,
            ctimeNs,
            uid,
            gid,
            nlink,
        ]);
    };

    /** @type {Map<number, Buffer[]>} */
    const folders = new Map();

    /** The flags of open() in the program's C library, and this system's for each. */
    const OPEN_FLAGS = /** @type {const} */ ([
        [0o1, fs.constants.O_WRONLY],
        [0o2, fs.constants.O_RDWR],
        [0o100, fs.constants.O_CREAT],
        [0o200, fs.constants.O_EXCL],
        [0o1000, fs.constants.O_TRUNC],
        [0o2000, fs.constants.O_APPEND],
    ]);

    // Each returns a number, or nothing for 0.
    /** @typedef {(a: number, b: number, c: number, d: number) => unknown} Call */
    /** @type {Record<string, Call | undefined>} */
    const calls = {
        open(name, wanted, mode) {
            const path = pathAt(name);
            const flags = OPEN_FLAGS.reduce(
                (all, [ours, theirs]) => (wanted & ours ? all | theirs : all),
                0,
            );
            const open = () => fs.openSync(path, flags, mode);
            const isNew = (flags & fs.constants.O_EXCL) !== 0;
            const mayWait =
                !isNew &&
                path !== os.devNull &&
                fs.statSync(path, { throwIfNoEntry: false })?.isFIFO();
            const descriptor = mayWait ? launcher.waitFor(open) : open();
            if (isNew) launcher.setUnfinished(path, true);
            const regular = fs.fstatSync(descriptor).isFile();
            const position = regular && !(flags & fs.constants.O_APPEND) ? 0 : null;
            files.set(descriptor, { descriptor, path, regular, position });
            return descriptor;
        },
        dup(handle) {
            files.set(nextDuplicate, fileOf(handle));
            return nextDuplicate++;
        },
        close(handle) {
            const file = fileOf(handle);
            if (file.path === null && handle === file.descriptor) return;
            files.delete(handle);
            if (file.path !== null && ![...files.values()].includes(file))
                fs.closeSync(file.descriptor);
        },
        read(handle, address, size, at) {
            const file = fileOf(handle);
            try {
                return transfer(file, at, (from) =>
                    fs.readSync(file.descriptor, program.HEAPU8, address, size, from),
                );
            } catch (error) {
                if (codeOf(error) === 'EOF') return 0; // how a pipe ends on Windows
                throw error;
            }
        },
        write(handle, address, size, at) {
            const file = fileOf(handle);
            // Windows' console would take raw bytes for its own code page.
            if (windows && file.descriptor <= 2 && isTerminal(file.descriptor)) {
                launcher.show(file.descriptor, program.HEAPU8.slice(address, address + size));
                return size;
            }
            return transfer(file, at, (to) =>
                fs.writeSync(file.descriptor, program.HEAPU8, address, size, to),
            );
        },
        seek(handle, offset, whence) {
            const file = fileOf(handle);
            const origins = [0, positionOf(file), fs.fstatSync(file.descriptor).size];
            const position = (origins[whence] ?? fail('EINVAL')) + offset;
            return (file.position = position >= 0 ? position : fail('EINVAL'));
        },
        isatty: (handle) => Number(isTerminal(fileOf(handle).descriptor)),
        fchmod(handle, mode) {
            fs.fchmodSync(fileOf(handle).descriptor, mode);
        },
        fchown(handle, owner, group) {
            fs.fchownSync(fileOf(handle).descriptor, owner, group);
        },
        fstat(handle, facts) {
            const file = fileOf(handle);
            describe(fs.fstatSync(file.descriptor, { bigint: true }), file.path, facts);
        },
        stat(name, facts) {
            const path = pathAt(name);
            if (path === os.devNull) {
                // Windows describes it only once it is open.
                const descriptor = fs.openSync(path, 'r');
                describe(fs.fstatSync(descriptor, { bigint: true }), null, facts);
                fs.closeSync(descriptor);
            } else {
                describe(fs.statSync(path, { bigint: true }), path, facts);
            }
        },
        lstat(name, facts) {
            describe(fs.lstatSync(pathAt(name), { bigint: true }), pathAt(name), facts);
        },
        access(name, mode) {
            if (pathAt(name) !== os.devNull) fs.accessSync(pathAt(name), mode);
        },
        readlink: (name, target, room) =>
            storeString(withSlashes(fs.readlinkSync(pathAt(name), 'buffer')), target, room),
        realpath: (name, real, room) =>
            storeString(withSlashes(fs.realpathSync.native(pathAt(name), 'buffer')), real, room),
        rename(from, to) {
            const rename = () => {
                fs.renameSync(pathAt(from), pathAt(to));
            };
            // On Windows a virus scanner may hold a new file for a moment.
            retry(rename, ['EPERM', 'EACCES', 'EBUSY'], windows ? 300 : 0);
            launcher.setUnfinished(pathAt(from), false);
        },
        unlink(name) {
            fs.unlinkSync(pathAt(name));
            launcher.setUnfinished(pathAt(name), false);
        },
        mkdir(name, mode) {
            fs.mkdirSync(pathAt(name), mode);
        },
        opendir(folder, name) {
            folders.set(folder, fs.readdirSync(pathAt(name), 'buffer'));
        },
        readdir: (folder, name, room) =>
            storeString(folders.get(folder)?.pop() ?? Buffer.alloc(0), name, room),
        closedir(folder) {
            folders.delete(folder);
        },
        getpid: () => process.pid,
    };

    program.call = (name, address, cause) => {
        const call = calls[stringAt(name).toString()];
        const [a = 0, b = 0, c = 0, d = 0] = Array.from(
            new BigInt64Array(program.HEAPU8.buffer, address, 4),
            Number,
        );
        try {
            return call === undefined ? fail('ENOSYS') : Number(call(a, b, c, d) ?? 0);
        } catch (error) {
            const code = codeOf(error);
            if (code === '' || code.startsWith('ERR_')) throw error; // a fault of ours
            storeString(Buffer.from(code === 'EOF' ? 'EPIPE' : code), cause, 32);
            return -1;
        }
    };

    program.preRun = () => {
        Object.assign(program.ENV, process.env);
        if (!program.ENV.TMPDIR) program.ENV.TMPDIR = os.tmpdir();
    };
};
