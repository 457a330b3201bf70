// Downloads, and what else takes one of osdemu's commands. Each runs in a worker of its own.
/* exported learnFont */

/** @param {string} title @param {string} text @param {HTMLButtonElement[]} buttons @param {Node | string} more */
function showResult(title, text, buttons = [], more = '') {
    const dialog = find('result', HTMLDialogElement);
    setText('result-title', title);
    setText('result-text', text);
    find('result-more', HTMLElement).replaceChildren(more);
    const all = [...buttons, make('button', '', 'Close')];
    for (const button of all)
        button.addEventListener('click', () => {
            dialog.close();
        });
    find('result-actions', HTMLElement).replaceChildren(...all);
    if (!dialog.open) dialog.showModal();
}

/**
 * Runs a command on the trace that is shown, with its options. It gives null if it is stopped.
 * @param {string} title @param {string[]} command @param {string[]} rest the words after the trace
 * @param {string[]} outputs the files to bring back @returns {Promise<Outcome | null>}
 */
function runCommand(title, command, rest, outputs) {
    const { status } = viewer;
    if (status === null) return Promise.resolve(null);
    /** @type {Files} */
    const unsaved = new Map();
    const options = [...status.options];
    const script = status.demoScript ?? (editor.isShown && editor.isPlayed ? editor.text : null);
    if (script !== null) unsaved.set(status.path, new Blob([script]));
    if (status.taughtMap !== null) {
        keepFiles(new Map([['taught.map', new Blob([status.taughtMap])]]));
        options.push('--charmap=taught.map');
    }
    work.command?.stop();
    return new Promise((resolve) => {
        /** @param {Outcome | null} outcome */
        const finish = (outcome) => {
            worker.stop();
            work.command = null;
            resolve(outcome);
        };
        const progress = (work.command = { title, fraction: -1, stop: finish.bind(null, null) });
        const worker = startWorker(
            (news) => {
                if (news.kind === 'reading') progress.fraction = news.body.fraction;
                if (news.kind === 'outcome') finish(news.body);
            },
            (cause) => {
                finish({ text: cause, outputs: new Map() });
            },
        );
        const trace = status.path.replace(/^-/, './-');
        worker.send({ kind: 'files', files: unsaved });
        worker.send({ kind: 'run', words: [...command, trace, ...rest, ...options], outputs });
    });
}

/** A name for a file that is made from the trace. @param {string} ending */
function nameFor(ending) {
    return (viewer.status?.name ?? 'osdemu').replace(/(?<=.)\.[^.]*$/, '') + ending;
}

/** Gives a command's one output, or says why there is none. @param {string} title @param {string} command @param {string} name */
async function makeFile(title, command, name) {
    const path = `.${name}`; // beside the user's files, since a script names them from its own place
    const outcome = await runCommand(title, [command], ['-o', path], [path]);
    const blob = outcome?.outputs.get(path);
    if (outcome !== null && blob === undefined)
        showResult(`${name} could not be made`, outcome.text);
    return blob;
}

/** @param {Blob | undefined} grid */
function imageOf(grid) {
    if (grid === undefined) return '';
    const image = make('img', '');
    image.alt = 'The grab with the fitted grid: green cells fit, and red ones do not';
    image.src = URL.createObjectURL(grid);
    image.onload = URL.revokeObjectURL.bind(URL, image.src);
    return image;
}

let fontsLearnt = 0;

/** @param {string[]} grabs @param {string} options more of them, as on a command line */
async function learnFont(grabs, options = '') {
    const [font, grid] = ['/tmp/chip.font', '/tmp/chip.grid.png'];
    const rest = [
        ...grabs.map((path) => `./${path}`),
        '-o',
        font,
        ...(options.match(/\S+/g) ?? []),
    ];
    const name = viewer.status?.name ?? '';
    const outcome = await runCommand('Learning the font…', ['font', 'learn'], rest, [font, grid]);
    if (outcome === null) return;
    const text = outcome.text.replaceAll('/tmp/', '');
    const learnt = outcome.outputs.get(font);
    if (learnt === undefined) {
        const video = grabs.find((path) => /\.(png|y4m)$/i.test(path));
        const buttons =
            video === undefined
                ? []
                : [
                      makeButton('', 'Use it as the input video', () => {
                          viewer.call('take_file', 'video', video);
                      }),
                  ];
        const advice = `The grab was held against ${name}. Open the trace that it shows first.`;
        const field = make('input', '');
        field.value = options;
        field.placeholder = '--grid X,Y,W,H --screen N';
        const again = makeButton('main', 'Try again', () => void learnFont(grabs, field.value));
        showResult(
            'No font was learnt',
            `${text}\n${advice}`,
            [again, ...buttons],
            make('label', 'bar', 'Options', field),
        );
        return;
    }
    const path = `learnt-${String(++fontsLearnt)}.font`;
    keepFiles(new Map([[path, learnt]]));
    viewer.call('take_file', 'font', path);
    const save = makeButton('main', 'Download the font', download.bind(null, font, learnt));
    showResult('The font is learnt, and in use', text, [save], imageOf(outcome.outputs.get(grid)));
}

{
    const menu = find('downloads', HTMLDetailsElement);
    document.addEventListener('click', ({ target }) => {
        if (target !== menu.firstElementChild) menu.open = false;
    });
    menu.addEventListener('keydown', ({ key }) => (menu.open &&= key !== 'Escape'));

    const convert = () => makeFile('Writing the script…', 'convert', nameFor('.osd'));

    onClick('save-picture', viewer.act.bind(viewer, 's'));
    onClick('save-map', viewer.send.bind(viewer, { kind: 'map' }));
    onClick('save-script', async () => {
        const name = editor.isShown ? editor.path : nameFor('.osd');
        const script = editor.isShown ? (editor.savedText = editor.text) : await convert();
        if (script !== undefined) download(name, script);
    });
    onClick('save-screens', async () => {
        const name = nameFor('-screens.html');
        const page = await makeFile('Finding the screens…', 'screens', name);
        if (page !== undefined) download(name, page);
    });
    onClick('convert', async () => {
        const name = nameFor('.osd');
        const script = await convert();
        if (script === undefined) return;
        if (script.size > MOST_SCRIPT_BYTES) {
            const save = makeButton('main', 'Download it', download.bind(null, name, script));
            showResult('The script is too long for the editor', '', [save]);
            return;
        }
        editor.load(name, await script.text());
        editor.play();
    });

    viewer.listen({
        map(text) {
            if (text === '') notify('There is no map until a trace has been opened.');
            else download(nameFor('.map'), text);
        },
        offerFile({ path, blob }) {
            files.set(path, blob); // a saved map becomes one of the options
            download(path, blob);
        },
    });
}
