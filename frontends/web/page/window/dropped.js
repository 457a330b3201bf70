// Lists the files of a drop, with those in its folders.
/* exported droppedFiles */

const MOST_FILES = 5000;

/** @param {Files} found @param {string} path @param {Blob} file */
function addDropped(found, path, file) {
    if (found.set(path, file).size > MOST_FILES)
        throw new Error('it holds too many files; open a smaller folder');
}

/** @param {Files} found @param {FileSystemEntry} entry */
async function walkEntry(found, entry) {
    if (entry.isFile) {
        const file = /** @type {FileSystemFileEntry} */ (entry);
        addDropped(found, entry.fullPath.slice(1), await new Promise(file.file.bind(file)));
        return;
    }
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    for (;;) {
        /** @type {FileSystemEntry[]} */
        const some = await new Promise(reader.readEntries.bind(reader));
        if (some.length === 0) return;
        for (const each of some) await walkEntry(found, each);
    }
}

/** @param {Files} found @param {FileSystemDirectoryHandle} folder @param {string} path */
async function walkHandle(found, folder, path) {
    for await (const [name, handle] of folder) {
        if (handle instanceof FileSystemFileHandle)
            addDropped(found, `${path}/${name}`, await handle.getFile());
        else if (handle instanceof FileSystemDirectoryHandle)
            await walkHandle(found, handle, `${path}/${name}`);
    }
}

/**
 * Chromium reads a folder's entries only on a page from a server, so there its handle is used.
 * Other browsers have no handles.
 * @param {DataTransfer} transfer
 */
async function droppedFiles(transfer) {
    /** @type {(DataTransferItem & { getAsFileSystemHandle?: () => Promise<unknown> })[]} */
    const items = [...transfer.items];
    // The items last only until the event ends.
    const kept = items.map((item) => {
        const entry = item.webkitGetAsEntry();
        const folder = entry?.isDirectory === true ? entry : null;
        return { folder, file: item.getAsFile(), handle: folder && item.getAsFileSystemHandle?.() };
    });
    /** @type {Files} */
    const found = new Map();
    for (const { folder, file, handle } of kept) {
        const opened = await handle;
        if (folder === null) {
            if (file !== null) addDropped(found, file.name, file);
        } else if (opened) {
            await walkHandle(found, /** @type {FileSystemDirectoryHandle} */ (opened), folder.name);
        } else {
            await walkEntry(found, folder);
        }
    }
    return found;
}
