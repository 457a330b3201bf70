// The examples, scripts in links, and the start.
{
    const LINK = '#script=';
    const examples = find('examples', HTMLSelectElement);

    /** @type {unknown} */
    const packed = JSON.parse(find('example-files', HTMLScriptElement).text);
    for (const [name, base64] of /** @type {[string, string][]} */ (packed)) {
        files.set(`examples/${name}`, new Blob([bytesOf(base64)]));
        if (IS_OPTION.test(name)) continue;
        examples.add(
            new Option(IS_SCRIPT.test(name) ? name : `${name} (a capture)`, `examples/${name}`),
        );
    }
    examples.addEventListener('change', () => {
        if (examples.value === 'draft' && editor.draft !== null) {
            editor.load(editor.draft.path, editor.draft.text);
            editor.play();
        } else if (examples.value !== '') {
            void openTrace(examples.value);
        }
    });
    find('script', HTMLElement).addEventListener('input', () => (examples.value = ''));

    // A link's script is a stranger's. It is only ever text, and it runs only in the worker.
    const openLink = () => {
        if (!location.hash.startsWith(LINK)) return;
        const text = new URLSearchParams(
            location.hash.slice(1).replaceAll('+', '%2B').replaceAll('&', '%26'),
        ).get('script');
        if (text === null || text.length > MOST_SCRIPT_BYTES) {
            notify('The script in this link is too long.');
            return;
        }
        editor.load('examples/link.osd', text); // so that an example's map is found
        editor.play();
        showTab('script-tab');
    };
    addEventListener('hashchange', openLink);

    onClick('share', async () => {
        const script = new URLSearchParams({ '': editor.text })
            .toString()
            .slice(1)
            .replaceAll('+', '%20');
        editor.savedText = editor.text;
        history.replaceState(null, '', LINK + script);
        if (await copyText(location.href)) notify('Copied a link that carries this script.');
    });

    viewer.restart();
    openLink();
}
