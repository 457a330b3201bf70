// The script editor. The picture follows each key.
/* exported editor, MOST_SCRIPT_BYTES */

const MOST_SCRIPT_BYTES = 1 << 20;
const MOST_COLOURED_BYTES = 40000;
const TOKENS =
    /(?<text>"(?:[^"\\\n]|\\.)*"?)|(?<comment>#.*|\/\/.*)|(?<statement>^[ \t]*[a-z][a-z-]{2,}\b)|(?<field>\b[A-Z]\w*(?==))|(?<words>\b[\dA-F]{2}(?:[\dA-F]{2})?\b(?<![=\w-][\dA-F]{2})(?<=^[\dA-F \t]{0,120}))/gm;

class Editor {
    /** The script's path, from which the files that it names are found. */
    path = 'script.osd';
    /** The last script that the user changed, kept when another takes its place. @type {{ path: string, text: string } | null} */
    draft = null;
    /** The viewer was given this text, and not the file that it came from. */
    isPlayed = false;
    /** The text that was last downloaded, or put in a link. */
    savedText = '';
    #area = find('script', HTMLTextAreaElement);
    #colours = find('colours', HTMLElement);
    #numbers = find('numbers', HTMLElement);
    #mark = find('error-line', HTMLElement);
    /** Until it is given a script of its own, it shows that of the demo. */
    #followsDemo = true;

    constructor() {
        this.#area.addEventListener('input', () => {
            this.draft = { path: this.path, text: this.text };
            Object.assign(find('draft', HTMLOptionElement), { hidden: false, disabled: false });
            this.#paint();
            this.play();
        });
        // The demo would go on to its next script under the user's hands.
        this.#area.addEventListener('pointerdown', this.#leaveDemo.bind(this));
        this.#area.addEventListener('keydown', ({ key }) => {
            if (key !== 'Tab' && key !== 'Shift') this.#leaveDemo();
        });
        this.#area.addEventListener('scroll', this.#scroll.bind(this));
        addEventListener('beforeunload', (event) => {
            const edited = this.draft !== null && this.draft.text !== this.savedText;
            if (edited || typeof viewer.status?.taughtMap === 'string') event.preventDefault();
        });
        viewer.listen({ status: this.#follow.bind(this) });
    }

    get text() {
        return this.#area.value;
    }

    /** Whether the picture is of this script. */
    get isShown() {
        return viewer.status?.path === this.path;
    }

    /** @param {string} path @param {string} text */
    load(path, text) {
        this.#followsDemo = this.isPlayed = false;
        this.#fill(path, text);
    }

    play() {
        if (this.text.length > MOST_SCRIPT_BYTES) {
            notify('This is too long for the editor. Save it as a file, and open that.');
            return;
        }
        viewer.call('open_text', this.path, this.text);
        // An edit keeps the time, but a new trace is at its start, where the screen is empty.
        if (!this.isShown) viewer.call('resume');
        this.#followsDemo = false;
        this.isPlayed = true;
    }

    /** @param {string} path @param {string} text */
    #fill(path, text) {
        this.path = path;
        this.#area.value = text;
        this.#area.setSelectionRange(0, 0);
        this.#area.scrollTo(0, 0);
        this.#paint();
    }

    #leaveDemo() {
        if (this.#followsDemo && this.isShown) this.play();
    }

    /** @param {Status} status */
    #follow({ name, path, demoScript, error }) {
        if (this.#followsDemo && demoScript !== null && path !== this.path)
            this.#fill(path, demoScript);
        const own = this.isShown && error?.startsWith(`${path}:`) === true;
        const line = own ? Number.parseInt(error.slice(path.length + 1)) : NaN;
        this.#mark.hidden = Number.isNaN(line);
        if (!this.#mark.hidden) this.#mark.style.setProperty('--row', String(line - 1));
        this.#area.setAttribute('aria-invalid', String(own));
        find('elsewhere', HTMLElement).hidden = this.isShown || demoScript !== null;
        setText('elsewhere-text', `The picture is of ${name}, and not of this script.`);
    }

    #paint() {
        const text = this.text;
        const plain = text.length > MOST_COLOURED_BYTES;
        const parts = document.createDocumentFragment();
        let done = 0;
        for (const { 0: token, index, groups = {} } of plain ? [] : text.matchAll(TOKENS)) {
            const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
            parts.append(text.slice(done, index), make('span', kind ?? '', token));
            done = index + token.length;
        }
        this.#colours.replaceChildren(parts, plain ? '' : text.slice(done));
        find('editor', HTMLElement).classList.toggle('plain', plain);
        this.#scroll();
    }

    /** Only the numbers in view are written. */
    #scroll() {
        const { scrollLeft, scrollTop } = this.#area;
        const height = Number.parseFloat(getComputedStyle(this.#area).lineHeight);
        const first = Math.floor(scrollTop / height);
        const count = Math.min(this.text.split('\n').length - first, screen.height / height + 2);
        this.#numbers.textContent = Array.from({ length: count }, (_, i) => first + i + 1).join(
            '\n',
        );
        this.#numbers.style.translate = `0 ${String(first * height - scrollTop)}px`;
        this.#colours.style.translate = `${String(-scrollLeft)}px ${String(-scrollTop)}px`;
        this.#mark.style.translate = `0 ${String(-scrollTop)}px`;
    }
}

const editor = new Editor();
