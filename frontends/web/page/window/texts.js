// The side panel's tabs, and the screen's text, the listing and the findings in them.
/* exported showTab */

const tabs = [...find('tabs', HTMLElement).querySelectorAll('button')];

/** The page of the listing that the user has turned to, or -1 to follow the present. */
let listingPage = -1;

/** @param {string} id */
function showTab(id) {
    for (const tab of tabs) {
        tab.setAttribute('aria-selected', String(tab.id === id));
        tab.tabIndex = tab.id === id ? 0 : -1;
        find(tab.getAttribute('aria-controls') ?? '', HTMLElement).hidden = tab.id !== id;
    }
    viewer.send({ kind: 'list', page: id === 'listing-tab' ? listingPage : null });
}

{
    for (const [index, tab] of tabs.entries()) {
        tab.addEventListener('click', showTab.bind(null, tab.id));
        tab.addEventListener('keydown', ({ key }) => {
            const step = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
            const next = tabs.at((index + step) % tabs.length);
            if (step === 0 || next === undefined) return;
            next.focus();
            showTab(next.id);
        });
    }
    showTab('script-tab');

    const rows = find('listing', HTMLTableSectionElement);
    const scroller = find('listing-scroll', HTMLElement);
    /** @type {Listing} */
    let shown = { page: 0, first: 0, total: 0, entries: [] };

    /** @param {number} page */
    const turnTo = (page) => {
        listingPage = page;
        find('listing-follow', HTMLElement).setAttribute('aria-pressed', String(page < 0));
        showTab('listing-tab');
    };
    onClick('listing-earlier', () => {
        turnTo(shown.page - 1);
    });
    onClick('listing-later', () => {
        turnTo(shown.page + 1);
    });
    onClick('listing-follow', () => {
        turnTo(listingPage < 0 ? shown.page : -1);
    });

    const markPresent = () => {
        const old = rows.querySelector('[aria-current]');
        const row = rows.rows[(viewer.status?.moment?.entriesBegun ?? 0) - 1 - shown.first];
        if (row === old) return;
        old?.removeAttribute('aria-current');
        row?.setAttribute('aria-current', 'true');
        if (row === undefined || listingPage >= 0) return;
        const below = row.offsetTop - scroller.scrollTop;
        if (below < row.offsetHeight || below + row.offsetHeight > scroller.clientHeight)
            scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
    };

    /** @param {Listing['entries'][number]} entry @param {number} index */
    const rowOf = ({ time, words, meaning, kind }, index) =>
        make(
            'tr',
            '',
            make(
                'td',
                '',
                makeButton('time', time, () => {
                    viewer.call('choose_entry', shown.first + index);
                }),
            ),
            make('td', 'words', words),
            make('td', kind, meaning),
        );

    /** @param {Finding} finding @param {number} index */
    const itemOf = ({ kind, name, text, cure, time, count = 1 }, index) => {
        const item = make('li', '', make('strong', kind, name), ' ');
        if (time !== undefined) {
            const label = `${count > 1 ? `${String(count)} times, first ` : ''}at ${time} s`;
            item.append(
                makeButton('time', label, () => {
                    viewer.call('choose_finding', index);
                }),
            );
        }
        item.append(make('p', '', text), make('small', '', cure ?? ''));
        return item;
    };

    viewer.listen({
        status({ moment }) {
            setText('screen-text', moment?.screen ?? '');
            markPresent();
        },
        listing(listing) {
            const { first, total, entries } = listing;
            const last = first + entries.length;
            if (JSON.stringify(entries) !== JSON.stringify(shown.entries))
                rows.replaceChildren(...entries.map(rowOf));
            if (first !== shown.first) scroller.scrollTop = 0;
            shown = listing;
            const range = `${String(first + 1)} to ${String(last)} of ${String(total)}`;
            setText('listing-range', total > 0 ? range : 'Nothing has been sent.');
            find('listing-earlier', HTMLButtonElement).disabled = first === 0;
            find('listing-later', HTMLButtonElement).disabled = last >= total;
            markPresent();
        },
        findings(findings) {
            const faults = findings.filter(({ kind }) => kind === 'fault').length;
            const none = make('li', 'text', 'No findings.');
            setText('fault-count', faults > 0 ? String(faults) : '');
            find('findings', HTMLElement).replaceChildren(
                ...(findings.length > 0 ? findings.map(itemOf) : [none]),
            );
        },
    });
}
