// Hands the viewer the keys, unless another control has them.
{
    const NAMED = /^(Arrow\w+|Page(Up|Down)|Home|End|Escape|Enter|Backspace|Delete|F1|F3)$/;
    const WITH_CONTROL = /^[acfgosuz]$/; // the rest stay the browser's

    // Someone who came by the keyboard must be able to leave by it, so Tab then moves on.
    let cameByPointer = false;
    stage.addEventListener('pointerdown', () => (cameByPointer = true));
    stage.addEventListener('blur', () => (cameByPointer = false));

    /** @param {Event} event */
    const isForViewer = ({ target }) => target === stage || target === document.body;

    /** @param {KeyboardEvent} event */
    const handOver = (event) => {
        const { key, shiftKey: shift } = event;
        const usKey = /^Key([A-Z])$/.exec(event.code)?.[1]?.toLowerCase() ?? '';
        // AltGr comes as Ctrl+Alt on Windows, and types a character.
        if ((event.ctrlKey || event.metaKey) && !event.altKey) {
            const name = /^[a-z]$/i.test(key) ? key.toLowerCase() : usKey;
            const copiesText = name === 'c' && getSelection()?.isCollapsed === false;
            if (shift || copiesText || !WITH_CONTROL.test(name)) return false;
            viewer.send({ kind: 'key', how: 'press', name, control: true });
        } else if (/^.$/u.test(key)) {
            viewer.call('type', key, usKey.codePointAt(0) ?? 0);
        } else if (key === 'Tab' ? cameByPointer && !shift : NAMED.test(key) && !event.altKey) {
            viewer.send({ kind: 'key', how: 'press', name: key, shift });
        } else {
            return false;
        }
        return true;
    };

    document.addEventListener('keydown', (event) => {
        if (isForViewer(event) && handOver(event)) event.preventDefault();
    });
    document.addEventListener('paste', (event) => {
        if (document.activeElement === stage)
            viewer.call('paste', event.clipboardData?.getData('text').slice(0, 4096) ?? '');
    });
}
