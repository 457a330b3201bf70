// One visit to the page. Each case goes on from the last, and pauses soon, to spare the processor.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { User } = require('./user.js');

/** @param {string} name */
const example = (name) => path.join(__dirname, '../../../docs/examples', name);
/** It throws unless the status is 0. @param {string[]} words */
const native = (...words) => execFileSync('osdemu', words, { encoding: 'utf8', stdio: 'pipe' });
/** @param {string} name */
const read = (name) => fs.readFileSync(name, 'utf8');

const HELLO = 'chip lc74789\nset INT=1 PH=blue HP=40 VP=9 DSPON=1\nprint 0 0 "HELLO"\n';
const VCR = [example('vcr.sr'), '--chip', 'lc74780', '--charmap', example('vcr.map')];

/** @type {Record<string, (user: User) => Promise<void>>} */
const cases = {
    async 'it opens on the demo, and fits the screen'(user) {
        await user.sees('#screen-text', 'VCR SET-UP');
        await user.pause();
        assert.match(await user.page.locator('#script').inputValue(), /chip lc74789/);
        const overflow = await user.page.evaluate(() => {
            const { scrollWidth, scrollHeight } = document.documentElement;
            return [scrollWidth - innerWidth, scrollHeight - innerHeight];
        });
        assert.deepEqual(overflow, [0, 0]);
    },

    async 'a dropped capture asks for its chip, and takes a map'(user) {
        await user.drop(example('vcr.sr'));
        await user.click(/^LC74780/);
        await user.sees('#chip', 'LC74780');
        await user.pause();
        await user.drop(example('vcr.map'));
        await user.press('End');
        await user.sees('#screen-text', 'AUTO TRACKING');
        assert.equal(await user.page.locator('#screen-text').textContent(), native('text', ...VCR));
    },

    async 'each view has the native pixels after a step'(user) {
        await user.press('Home', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
        for (const view of ['composite', 'dots', 'tv']) {
            await user.click(view);
            native('render', ...VCR, '--field', '4', '--view', view, '-o', 'native.png');
            native('diff', 'native.png', await user.download('Picture'));
        }
        const shown = await user.page
            .locator('#picture')
            .evaluate((/** @type {HTMLCanvasElement} */ canvas) => canvas.toDataURL());
        fs.writeFileSync('shown.png', shown.slice(shown.indexOf(',')), 'base64');
        native('diff', 'native.png', 'shown.png');
    },

    async 'the listing is text, and a click goes to its moment'(user) {
        await user.click('Listing', 'tab');
        await user.page
            .getByRole('row', { name: /SET-UP MENU/ })
            .getByRole('button')
            .click();
        await user.sees('tr[aria-current]', 'SET-UP MENU');
        assert.doesNotMatch((await user.page.locator('#screen-text').textContent()) ?? '', /AUTO/);
        await user.click('Script', 'tab');
    },

    async 'the script, the map and the screens are downloaded'(user) {
        const script = await user.download('Script');
        assert.equal(
            read(await user.download('Character map')),
            native('charmap', 'show', example('vcr.map')),
        );
        assert.equal(native('text', script), native('text', ...VCR)); // it finds the map beside it
        assert.match(read(await user.download('Page of all screens')), /AUTO TRACKING/);
    },

    async 'the picture follows the editor, which marks an error at its line'(user) {
        await user.page.reload();
        const script = user.page.getByRole('textbox', { name: 'Script' });
        await user.sees('#chip', 'LC');
        await script.fill(HELLO);
        await user.sees('#screen-text', 'HELLO');
        await user.pause();
        await script.pressSequentially('prnt');
        await user.sees('#error', /:4: .*prnt/);
        const [mark, box] = [
            await user.page.locator('#error-line').boundingBox(),
            await script.boundingBox(),
        ];
        assert.ok(mark !== null && box !== null);
        assert.equal(Math.floor((mark.y - box.y) / mark.height), 3);
        await script.fill(`${HELLO}sclk 20MHz\nprint 1 0 "FAST"\n`);
        await user.sees('#findings .fault', /./);
        await user.sees('#error', /^$/);
        assert.equal(read(await user.download('Script')), await script.inputValue());
    },

    async 'a frame grab gives the native font'(user) {
        await user.page.getByLabel('Examples').selectOption('lc74780-playback.osd');
        await user.sees('#chip', 'LC74780');
        await user.pause();
        const [chooser] = await Promise.all([
            user.page.waitForEvent('filechooser'),
            user.click('Open a file'),
        ]);
        await chooser.setFiles(example('grab.jpg'));
        native(
            'font',
            'learn',
            example('lc74780-playback.osd'),
            example('grab.jpg'),
            '-o',
            'chip.font',
        );
        await user.sees('#result-title', 'in use');
        assert.equal(read(await user.download('Download the font', false)), read('chip.font'));
        await user.press('Home', 'ArrowRight', 'ArrowRight');
        native(
            'render',
            example('lc74780-playback.osd'),
            '--font',
            'chip.font',
            '--field',
            '2',
            '-o',
            'native.png',
        );
        native('diff', 'native.png', await user.download('Picture'));
    },

    async 'a dropped folder opens the script that includes the rest'(user) {
        fs.mkdirSync('project/parts', { recursive: true });
        fs.writeFileSync('project/parts/hello.osd', HELLO);
        fs.writeFileSync('project/top.osd', 'include parts/hello.osd\nprint 1 0 "FOLDER"\n');
        await user.drop('project');
        await user.sees('#screen-text', /HELLO\s+FOLDER/);
    },

    async "a link's markup stays text"(user) {
        await user.followLink(`${HELLO}print 1 0 "<b id=x>1+1&"\n`);
        await user.sees('#screen-text', '<b id=x>1+1&');
        await user.followLink(`${HELLO}</textarea><b/id=x>`);
        await user.sees('#error', '</textarea>');
        assert.equal(await user.page.locator('#x').count(), 0);
    },

    async "a link's long script can be stopped"(user) {
        await user.followLink(`${HELLO}repeat 4000000\nprint 1 0 "A WHOLE ROW OF TEXT"\nend\n`);
        await user.click('Stop');
        await user.sees('#trace-name', 'Demo');
        await user.pause();
    },

    async 'it has made no request, and its policy allows none'(user) {
        assert.deepEqual(user.mishaps, []);
        let connections = 0;
        const server = http
            .createServer((_, response) => response.end())
            .on('connection', () => connections++);
        await new Promise((resolve) => server.listen(0, '127.0.0.1').once('listening', resolve));
        const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
        const ask = (/** @type {string} */ address) =>
            fetch(address, { mode: 'no-cors' }).then(
                () => 'sent',
                () => 'refused',
            );
        const address = `http://127.0.0.1:${String(port)}/`;
        const answers = [
            await user.page.evaluate(ask, address),
            await user.page.workers().at(-1)?.evaluate(ask, address),
        ];
        server.close();
        assert.deepEqual([...answers, connections], ['refused', 'refused', 0]);
    },
};

void (async () => {
    const user = await User.start();
    try {
        for (const [name, run] of Object.entries(cases)) {
            console.log(name);
            await run(user);
        }
    } finally {
        await user.browser.close();
    }
})();
