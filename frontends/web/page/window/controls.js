// The controls round the picture, and the viewer's questions as real buttons.
{
    const timeline = find('timeline', HTMLInputElement);
    const question = find('question', HTMLElement);
    const side = find('side', HTMLElement);
    const views = [...find('views', HTMLElement).querySelectorAll('button')];

    /** @param {HTMLElement} button @param {boolean} on */
    const setPressed = (button, on) => {
        button.setAttribute('aria-pressed', String(on));
    };

    for (const button of find('transport', HTMLElement).querySelectorAll('button')) {
        button.addEventListener('click', (event) => {
            const { key, view } = button.dataset;
            if (key !== undefined) viewer.act(key);
            if (view !== undefined) viewer.call('choose_view', view);
            if (event.detail > 0 || key === '?') stage.focus({ preventScroll: true });
        });
    }

    /** @param {boolean} shown */
    const showSide = (shown) => {
        side.hidden = !shown;
        setPressed(find('side-toggle', HTMLElement), shown);
    };
    onClick('side-toggle', () => {
        showSide(side.hidden);
    });
    timeline.addEventListener('input', () => {
        viewer.call('choose_share', timeline.valueAsNumber / Number(timeline.max));
    });
    onClick('question-close', () => {
        viewer.send({ kind: 'key', how: 'press', name: 'Escape' });
        viewer.act('Escape');
    });

    let asked = 'null';

    /** @param {Question | null} next */
    const ask = (next) => {
        if (JSON.stringify(next) === asked) return;
        asked = JSON.stringify(next);
        if (question.contains(document.activeElement)) stage.focus();
        question.hidden = next === null;
        if (next === null) return;
        const buttons = next.answers.map(({ label, hint }, index) => {
            const button = makeButton('', `${label} `, () => {
                viewer.call('choose_answer', index);
            });
            button.append(make('small', '', hint));
            return button;
        });
        setText('question-title', next.title);
        setText('question-text', next.text);
        find('answers', HTMLElement).replaceChildren(...buttons);
        buttons[0]?.focus();
    };

    viewer.listen({
        status(status) {
            const { moment } = status;
            const title = `${status.name} - osdemu`;
            if (document.title !== title) document.title = title;
            document.body.classList.toggle('inspecting', status.inspector);
            setText(
                'trace-name',
                status.demoScript === null
                    ? status.name
                    : 'Demo. Drop a capture anywhere, or edit the script.',
            );
            setText('chip', status.question === null ? (moment?.chip ?? '') : '');
            setText('time', moment === null ? '' : `${moment.time} s`);
            const error = status.question === null ? (status.error ?? '') : '';
            if (error !== '' && error !== find('error', HTMLElement).textContent) showSide(true);
            setText('error', error);
            find('play', HTMLElement).setAttribute('aria-label', status.paused ? 'Play' : 'Pause');
            setPressed(find('inspector', HTMLElement), status.inspector);
            for (const button of views) setPressed(button, button.dataset.view === status.view);
            if (!timeline.matches(':active'))
                timeline.valueAsNumber = (moment?.share ?? 0) * Number(timeline.max);
            if (status.paused) timeline.setAttribute('aria-valuetext', moment?.position ?? '');
            else timeline.removeAttribute('aria-valuetext');
            ask(status.question);
        },
        copy: (text) => void copyText(text),
    });

    const about = find('about', HTMLDialogElement);
    onClick('about-open', about.showModal.bind(about));
    onClick('about-close', () => {
        about.close();
    });
}
