// Finding and making elements. Text only ever goes in as text, never as markup.
/* exported find, make, makeButton, setText, onClick, notify, download, copyText */

/** @template {HTMLElement} T @param {string} id @param {new () => T} type */
function find(id, type) {
    const element = document.getElementById(id);
    if (!(element instanceof type)) throw new Error(`the page has no ${type.name} "${id}"`);
    return element;
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {string} className @param {(Node | string)[]} children */
function make(tag, className, ...children) {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
}

/** @param {string} className @param {string} label @param {() => void} act */
function makeButton(className, label, act) {
    const button = make('button', className, label);
    button.addEventListener('click', act);
    return button;
}

/** The same text again would end a selection, and be read out once more. @param {string} id @param {string} text */
function setText(id, text) {
    const element = find(id, HTMLElement);
    if (element.textContent !== text) element.textContent = text;
}

/** @param {string} id @param {() => unknown} act */
function onClick(id, act) {
    find(id, HTMLElement).addEventListener('click', act);
}

let noticeTimer = 0;

/** @param {string} text */
function notify(text) {
    setText('notice', text);
    clearTimeout(noticeTimer);
    noticeTimer = setTimeout(setText, 2500 + 40 * text.length, 'notice', '');
}

/** @param {string} path @param {BlobPart} content */
function download(path, content) {
    const link = make('a', '');
    link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
    link.download = path.slice(path.lastIndexOf('/') + 1);
    link.click();
    setTimeout(URL.revokeObjectURL.bind(URL), 60000, link.href);
}

/** Returns whether the browser allowed it. @param {string} text */
async function copyText(text) {
    try {
        await navigator.clipboard.writeText(text);
        return true;
    } catch {
        notify('The browser does not let this page copy; select the text, and press Ctrl+C.');
        return false;
    }
}
