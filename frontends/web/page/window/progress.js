// Shows long work, and lets the user stop it.
/* exported work */

const work = {
    /** The command that is running. @type {{ title: string, fraction: number, stop: () => void } | null} */
    command: null,
};

{
    const LOOK_MS = 200;
    const bar = find('work-progress', HTMLProgressElement);
    /** What the viewer has read since it last had time to say more. @type {FromWorker['reading'] | null} */
    let reading = null;
    let wasBusy = false;

    viewer.listen({
        reading: (news) => (reading = news),
        alive: () => (reading = null),
    });

    const stopViewer = () => {
        reading = null;
        viewer.restart();
        notify('Stopped. The demo plays again.');
    };

    const presentWork = () => {
        const { status } = viewer;
        const [title, fraction] =
            status?.loading === true
                ? [`Reading ${status.name}…`, reading?.fraction ?? status.fraction]
                : reading !== null
                  ? [`Reading ${reading.path}…`, reading.fraction]
                  : [viewer.stalled ? 'Working…' : '', -1];
        return work.command ?? (title === '' ? null : { title, fraction, stop: stopViewer });
    };

    onClick('work-stop', () => presentWork()?.stop());
    setInterval(() => {
        const present = presentWork();
        find('work', HTMLElement).hidden = present === null || !wasBusy;
        wasBusy = present !== null;
        setText('work-text', present?.title ?? '');
        if (present !== null && present.fraction >= 0) bar.value = present.fraction;
        else bar.removeAttribute('value');
    }, LOOK_MS);
}
