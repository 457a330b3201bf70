// Hosts the viewer: hands it events, lets time pass, and sends the window what it has to show.
/* exported HostedViewer */

const REPORT_MS = 100;

class HostedViewer {
    /** @type {Room} */
    #room = { width: 640, height: 480, density: 1 };
    #scale = 1;
    /** The window has yet to show the last frame, so drawing another would be wasted. */
    #frameWaits = false;
    /** @type {number | null} */
    #listingPage = null;
    #reportDueMs = 0;
    /** @type {Map<string, string>} */
    #lastReports = new Map();
    #timer = 0;
    /** A timer waits 4 ms at the least, and a message does not. */
    #waker = new MessageChannel();
    #waking = false;
    #program;
    #app;

    /** @param {Program} program */
    constructor(program) {
        this.#program = program;
        this.#app = callProgram(program, 'page_create');
        this.#waker.port1.onmessage = () => {
            this.#waking = false;
            this.#work();
        };
    }

    /** @param {Exclude<ToWorker, { kind: 'files' | 'run' }>} message */
    hear(message) {
        switch (message.kind) {
            case 'shown':
                this.#frameWaits = false;
                this.#wakeIn(0);
                return;
            case 'pointer':
                this.#call(
                    'viewer_move_pointer',
                    Math.floor(message.x / this.#scale),
                    Math.floor(message.y / this.#scale),
                );
                this.#wakeIn(0);
                return;
            case 'room':
                this.#room = message.room;
                break;
            case 'call': {
                const [name, ...values] = message.call;
                this.#call(`viewer_${name}`, ...values);
                break;
            }
            case 'key': {
                const { how, name, control = false, shift = false } = message;
                const key = callProgram(this.#program, 'page_key', name, +control, +shift);
                this.#call(`viewer_${how}`, key);
                break;
            }
            case 'list':
                this.#listingPage = message.page;
                break;
            case 'map':
                tell('map', this.#takeText(this.#call('viewer_report_map')));
                break;
        }
        this.#reportDueMs = 0;
        this.#wakeIn(0);
    }

    /** @param {string} name @param {(string | number)[]} values */
    #call(name, ...values) {
        return callProgram(this.#program, name, this.#app, ...values);
    }

    /** @param {number} address */
    #takeText(address) {
        const text = this.#program.UTF8ToString(address);
        callProgram(this.#program, 'free', address);
        return text;
    }

    /** @param {number} ms */
    #wakeIn(ms) {
        clearTimeout(this.#timer);
        if (ms > 0) {
            this.#timer = setTimeout(this.#work.bind(this), Math.ceil(ms));
        } else if (!this.#waking) {
            this.#waking = true;
            this.#waker.port2.postMessage(null);
        }
    }

    #work() {
        const startMs = performance.now();
        let restMs = this.#call('page_tick');
        if (!this.#frameWaits) {
            this.#draw();
        } else if (performance.now() < startMs + 1) {
            restMs = Math.max(restMs, REPORT_MS); // nothing is loading, and `shown` wakes it
        }
        if (startMs >= this.#reportDueMs) {
            this.#reportDueMs = startMs + REPORT_MS;
            this.#report('status');
            this.#report('findings');
            if (this.#listingPage !== null) this.#report('listing', this.#listingPage);
            tell('alive', null);
        }
        this.#wakeIn(startMs + restMs - performance.now());
    }

    /** Sends a report if it has changed. @param {'status' | 'findings' | 'listing'} kind @param {number[]} values */
    #report(kind, ...values) {
        const json = this.#call(`viewer_report_${kind}`, ...values);
        const text = this.#takeText(callProgram(this.#program, 'page_json_text', json));
        if (text !== '' && text !== this.#lastReports.get(kind)) {
            this.#lastReports.set(kind, text);
            /** @type {unknown} */
            const body = JSON.parse(text);
            tell(kind, /** @type {FromWorker[typeof kind]} */ (body));
        }
    }

    /** @param {number} address @param {number} width @param {number} height */
    #imageAt(address, width, height) {
        if (address === 0) return null;
        const { buffer } = this.#program.HEAPU8.slice(address, address + 4 * width * height);
        return new ImageData(new Uint8ClampedArray(buffer), width, height);
    }

    #draw() {
        const room = this.#room;
        // Only a whole number of the display's pixels to each of the interface's keeps text sharp.
        const scale = (this.#scale = Math.max(
            Math.floor(room.density + 0.25),
            callProgram(this.#program, 'viewer_fitting_scale', room.width, room.height),
        ));
        const columns = Math.max(1, Math.floor(room.width / scale));
        const rows = Math.max(1, Math.floor(room.height / scale));
        const scene = this.#call('page_draw', columns, rows);
        if (scene === 0) return;
        const numbers = new Int32Array(this.#program.HEAPU8.buffer, scene, 8);
        const [canvas = 0, pixels = 0, across = 0, down = 0] = numbers;
        const [x = 0, y = 0, width = 0, height = 0] = numbers.subarray(4);
        const overlay = this.#imageAt(canvas, columns, rows);
        const picture = this.#imageAt(pixels, across, down);
        if (overlay !== null) swapRedAndBlue(new Int32Array(overlay.data.buffer));
        this.#frameWaits = true;
        tell(
            'frame',
            { scale, overlay, picture, rect: { x, y, width, height } },
            [overlay, picture].flatMap((image) => image?.data.buffer ?? []),
        );
    }
}

/** @param {Int32Array} pixels */
function swapRedAndBlue(pixels) {
    for (let i = 0; i < pixels.length; i++) {
        const pixel = pixels[i] ?? 0;
        pixels[i] = (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16);
    }
}
