// Takes files that are dropped or picked, and works out what each is for.
/* exported openTrace */

const IS_SCRIPT = /\.osd$/i;
const IS_GRAB = /\.(png|jpe?g|y4m)$/i;
const IS_OPTION = /\.(map|font|bdf|mcm|rom|linerom)$/i; // those of viewer_drop_file()
const IS_CAPTURE_PART = /\.(bin|csv)$/i;

/** Gives '' for a file that is too long to edit. @param {Blob | undefined} blob */
async function readScript(blob) {
    if (blob === undefined || blob.size > MOST_SCRIPT_BYTES) return '';
    const bytes = new Uint8Array(await blob.arrayBuffer());
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
}

/** The viewer reads the file itself until it is edited. @param {string} path */
async function openTrace(path) {
    const text = IS_SCRIPT.test(path) ? await readScript(files.get(path)) : '';
    if (text !== '') editor.load(path, text);
    viewer.call('open', path);
    viewer.call('resume');
}

/** Resolves once the viewer has read this trace, or has given up. @param {string} path @returns {Promise<boolean>} */
async function hasOpened(path) {
    for (let begun = false; ;) {
        await new Promise((resolve) => setTimeout(resolve, 200));
        const { status } = viewer;
        if (status?.path === path) {
            if (!status.loading && status.question === null) return status.error === null;
            begun = true;
        } else if (begun || status === null) {
            return false;
        }
    }
}

{
    let foldersMade = 0;

    /** Files of one channel each are one capture, which the readers take as a folder. @param {Files} given */
    const gather = (given) => {
        const paths = [...given.keys()];
        const parts = paths.filter((path) => IS_CAPTURE_PART.test(path) && !path.includes('/'));
        if (parts.length < 2) return given;
        const folder = `capture-${String(++foldersMade)}/`;
        return new Map(
            [...given].map(([path, blob]) => [parts.includes(path) ? folder + path : path, blob]),
        );
    };

    /** The trace among the files, and those of the rest that no script names. @param {Files} given */
    const sort = async (given) => {
        const paths = [...given.keys()].filter((path) => !/(^|\/)\./.test(path)).sort();
        const scripts = paths.filter((path) => IS_SCRIPT.test(path));
        const texts = await Promise.all(scripts.map((path) => readScript(given.get(path))));
        const statements = texts.join('\n').replace(/#.*/g, '');
        const unnamed = paths.filter(
            (path) => !statements.includes(path.slice(path.lastIndexOf('/') + 1)),
        );
        const loose = unnamed.filter((path) => !path.includes('/'));
        const inFolder = paths.filter((path) => path.split('/').length === 2);
        const parts = inFolder.filter((path) => IS_CAPTURE_PART.test(path));
        const trace =
            loose.find((path) => !IS_GRAB.test(path) && !IS_OPTION.test(path)) ??
            parts[0]?.split('/')[0] ??
            unnamed.find((path) => IS_SCRIPT.test(path)) ??
            scripts[0] ??
            inFolder.find((path) => /\.(sr|vcd|dsl|sal|zip)$/i.test(path)) ??
            paths.find((path) => path.includes('/'))?.split('/')[0];
        return { trace, loose };
    };

    /** @param {Files} given @param {string} option the one that asked for a file, or '' */
    const take = async (given, option) => {
        const added = gather(given);
        const [first] = added.keys();
        if (first === undefined) {
            notify('There is no file in that.');
            return;
        }
        keepFiles(added);
        if (option !== '') {
            viewer.call('take_file', option, `./${first}`);
            return;
        }
        const { trace, loose } = await sort(added);
        const grabs = loose.filter((path) => IS_GRAB.test(path));
        if (trace !== undefined) await openTrace(trace);
        for (const path of loose) if (IS_OPTION.test(path)) viewer.call('drop_file', path);
        stage.focus({ preventScroll: true });
        if (grabs.length > 0 && (trace === undefined || (await hasOpened(trace))))
            await learnFont(grabs);
    };

    /** @param {unknown} error */
    const complain = (error) => {
        notify(`That could not be read: ${error instanceof Error ? error.message : String(error)}`);
    };

    const dropHint = find('drop', HTMLElement);
    for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
        document.addEventListener(type, (event) => {
            if (event.dataTransfer?.types.includes('Files') !== true) return;
            event.preventDefault();
            dropHint.hidden = type !== 'dragover';
            if (type === 'drop')
                droppedFiles(event.dataTransfer)
                    .then((found) => take(found, ''))
                    .catch(complain);
        });
    }

    let askingOption = '';

    /** @param {string} id @param {string} option */
    const pick = (id, option) => {
        askingOption = option;
        find(id, HTMLInputElement).click();
    };
    for (const id of ['file-picker', 'folder-picker']) {
        const picker = find(id, HTMLInputElement);
        picker.addEventListener('change', () => {
            const picked = [...(picker.files ?? [])];
            picker.value = ''; // so that the same file can be picked again
            take(
                new Map(picked.map((file) => [file.webkitRelativePath || file.name, file])),
                askingOption,
            ).catch(complain);
        });
    }
    onClick('open', pick.bind(null, 'file-picker', ''));
    onClick('open-folder', pick.bind(null, 'folder-picker', ''));
    viewer.listen({ chooseFile: pick.bind(null, 'file-picker') });
}
