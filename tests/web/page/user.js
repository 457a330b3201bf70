// What a user does with the page, which lies in the present folder.
const assert = require('node:assert/strict');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');

const ADDRESS = pathToFileURL('osdemu.html').href;

class User {
    /** Each request that is not for the page itself, and each error. @type {string[]} */
    mishaps = [];

    /** @param {import('playwright-core').Browser} browser @param {import('playwright-core').Page} page */
    constructor(browser, page) {
        this.browser = browser;
        this.page = page;
        page.setDefaultTimeout(60000);
        page.on('pageerror', (error) => this.mishaps.push(error.message));
        page.on('console', (message) => this.mishaps.push(message.text()));
        page.on('request', (request) => {
            if (!/^(blob|data):/.test(request.url()) && request.url() !== ADDRESS)
                this.mishaps.push(request.url());
        });
    }

    /** The size is what a browser leaves of a 1366x768 screen. */
    static async start(deviceScaleFactor = 1) {
        const browser = await chromium.launch({
            executablePath: process.env.CHROMIUM,
            args: ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
                (name) => `--disable-${name}`,
            ),
        });
        const user = new User(
            browser,
            await browser.newPage({ viewport: { width: 1366, height: 650 }, deviceScaleFactor }),
        );
        await user.page.goto(ADDRESS);
        return user;
    }

    /** @param {string} script */
    async followLink(script) {
        await this.page.goto(`${ADDRESS}#script=${encodeURIComponent(script)}`);
    }

    /** @param {string | RegExp} name @param {'button' | 'tab'} role */
    async click(name, role = 'button') {
        await this.page.getByRole(role, { name }).first().click();
    }

    /** Waits for an element to hold some text, even in a tab that is not open. @param {string} selector @param {string | RegExp} hasText */
    async sees(selector, hasText) {
        try {
            await this.page.locator(selector, { hasText }).first().waitFor({ state: 'attached' });
        } catch {
            const texts = await this.page.locator(`${selector}, #error`).allTextContents();
            assert.fail(`${selector} lacks ${String(hasText)}: ${texts.join('\n')}`);
        }
    }

    /** As from the system's file manager. @param {string[]} paths */
    async drop(...paths) {
        const session = await this.page.context().newCDPSession(this.page);
        const data = {
            items: [],
            files: paths.map((each) => path.resolve(each)),
            dragOperationsMask: 1,
        };
        for (const type of /** @type {const} */ (['dragEnter', 'dragOver', 'drop']))
            await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    }

    /** @param {string[]} keys */
    async press(...keys) {
        for (const key of keys) await this.page.locator('#stage').press(key);
    }

    async pause() {
        await this.click('Pause');
        await this.page.getByRole('button', { name: 'Play', exact: true }).waitFor();
    }

    /** Returns the name of the saved file. @param {string} button @param {boolean} inMenu */
    async download(button, inMenu = true) {
        if (inMenu) await this.page.locator('#downloads summary').click();
        const [download] = await Promise.all([
            this.page.waitForEvent('download'),
            this.click(button),
        ]);
        await download.saveAs(`downloads/${download.suggestedFilename()}`);
        return `downloads/${download.suggestedFilename()}`;
    }
}

module.exports = { User };
