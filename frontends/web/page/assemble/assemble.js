// Usage: node assemble.js WORKER LICENCES VERSION OUTPUT
// Joins the parts of the page into one file.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');

// In this order, each finds at its start what it needs of the others.
const SCRIPTS =
    'elements workers stage keys controls texts editor progress tools dropped opening start'.split(
        ' ',
    );
const EXAMPLES = /\.(osd|map|sr)$/;

const [worker = '', licences = '', version = '', output = ''] = process.argv.slice(2);
const root = path.join(__dirname, '../../../..');

/** @param {string[]} parts */
const read = (...parts) => fs.readFileSync(path.resolve(root, ...parts));
/** @param {string} name */
const windowPart = (name) => read('frontends/web/page/window', name).toString();
/** @param {string} text */
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const script = ["'use strict';", ...SCRIPTS.map((name) => windowPart(`${name}.js`))].join('\n');
const style = windowPart('style.css');
const examples = fs
    .readdirSync(path.join(root, 'docs/examples'))
    .filter((name) => EXAMPLES.test(name))
    .sort()
    .map((name) => [name, read('docs/examples', name).toString('base64')]);

/** @type {Record<string, string>} */
const parts = {
    // Nothing may be fetched, and only the page's own script and style may run.
    POLICY: [
        "default-src 'none'",
        `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
        `style-src ${hashOf(style)}`,
        'worker-src blob:',
        'img-src data: blob:',
        "base-uri 'none'",
        "form-action 'none'",
    ].join('; '),
    VERSION: version,
    ICON: `data:image/svg+xml;base64,${read('frontends/packaging/osdemu.svg').toString('base64')}`,
    LICENCES: [read('LICENSE'), read(licences)]
        .join('\n')
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;'),
    EXAMPLES: JSON.stringify(examples),
    WORKER: gzipSync(fs.readFileSync(worker), { level: 9 }).toString('base64'),
    STYLE: `<style>${style}</style>`,
    SCRIPT: `<script>${script}</script>`,
};

fs.writeFileSync(
    output,
    windowPart('page.html').replace(/@([A-Z]+)@/g, (found, /** @type {string} */ name) => {
        const part = parts[name];
        if (part === undefined) throw new Error(`page.html asks for ${found}, which is unknown`);
        return part;
    }),
);
