// Starts the program. A worker then either hosts the viewer, or runs one command.
/* exported tell, callProgram */

/**
 * @template {keyof FromWorker} Kind
 * @param {Kind} kind @param {FromWorker[Kind]} body @param {Transferable[]} transfer
 */
function tell(kind, body, transfer = []) {
    postMessage({ kind, body }, transfer);
}

/** Calls a function of the C code. @param {Program} program @param {string} name @param {(string | number)[]} values */
function callProgram(program, name, ...values) {
    const types = values.map((value) => typeof value);
    return program.ccall(name, 'number', types, values);
}

{
    /** @type {number[]} */
    const printed = [];
    const print = (/** @type {number} */ byte) => void printed.push(byte);
    /** @type {ProgramSettings} */
    const settings = {
        stdin: () => null,
        stdout: print,
        stderr: print,
        transferAt: (...values) => transferAt(program, ...values),
        host: {
            copy: tell.bind(null, 'copy'),
            chooseFile: tell.bind(null, 'chooseFile'),
            offerFile(path) {
                tell('offerFile', { path, blob: readFile(program.FS, path) });
            },
        },
    };
    const program = /** @type {Program} */ (settings);
    createProgram(settings);
    prepareFiles(program.FS);

    /** @param {string[]} words @param {string[]} paths */
    const run = (words, paths) => {
        callProgram(program, 'page_run', JSON.stringify(['osdemu', ...words]));
        const written = paths.filter((path) => program.FS.analyzePath(path).exists);
        tell('outcome', {
            text: new TextDecoder().decode(Uint8Array.from(printed)),
            outputs: new Map(written.map((path) => [path, readFile(program.FS, path)])),
        });
    };

    /** @type {HostedViewer | undefined} */
    let viewer;
    onmessage = (/** @type {MessageEvent<ToWorker>} */ { data }) => {
        if (data.kind === 'files') addFiles(program.FS, data.files);
        else if (data.kind === 'run') run(data.words, data.outputs);
        else (viewer ??= new HostedViewer(program)).hear(data);
    };
}
