// Shows the viewer's frames, and hands it the pointer.
/* exported stage */

const stage = find('stage', HTMLElement);

{
    const [CLICK, SHIFT_CLICK, RIGHT_CLICK, RELEASE] = [0, 1, 2, 3]; // viewer_click of host.h
    const WHEEL_NOTCH = 50;
    const picture = find('picture', HTMLCanvasElement);
    const overlay = find('overlay', HTMLCanvasElement);
    const unscaled = make('canvas', '');

    /** @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
    const contextOf = (canvas, width, height) => {
        if (canvas.width !== width || canvas.height !== height)
            Object.assign(canvas, { width, height });
        return canvas.getContext('2d');
    };

    /** @param {HTMLCanvasElement} canvas @param {ImageData} image */
    const put = (canvas, image) => {
        contextOf(canvas, image.width, image.height)?.putImageData(image, 0, 0);
    };

    /** @param {HTMLCanvasElement} canvas @param {Frame['rect']} rect @param {number} scale */
    const place = (canvas, { x, y, width, height }, scale) => {
        const css = (/** @type {number} */ size) =>
            `${String((size * scale) / devicePixelRatio)}px`;
        Object.assign(canvas.style, {
            left: css(x),
            top: css(y),
            width: css(width),
            height: css(height),
        });
    };

    /**
     * A large picture is first enlarged by a whole number with hard edges. The browser smooths only
     * the rest of the way, so the dots stay sharp and even.
     * @param {ImageData} image @param {Frame} frame
     */
    const showPicture = (image, { rect, scale }) => {
        const across = Math.max(1, Math.floor((rect.width * scale) / image.width));
        const down = Math.max(1, Math.floor((rect.height * scale) / image.height));
        place(picture, rect, scale);
        put(across * down > 1 ? unscaled : picture, image);
        const context =
            across * down > 1 && contextOf(picture, across * image.width, down * image.height);
        if (context) {
            context.imageSmoothingEnabled = false;
            context.drawImage(unscaled, 0, 0, picture.width, picture.height);
        }
    };

    /** @param {Frame} frame */
    const show = (frame) => {
        picture.hidden = frame.picture === null;
        overlay.hidden = frame.overlay === null;
        if (frame.picture !== null) showPicture(frame.picture, frame);
        if (frame.overlay !== null) {
            const { width, height } = frame.overlay;
            put(overlay, frame.overlay);
            place(overlay, { x: 0, y: 0, width, height }, frame.scale);
        }
    };

    const measure = () => {
        const { width, height } = stage.getBoundingClientRect();
        const density = devicePixelRatio;
        viewer.send({
            kind: 'room',
            room: {
                width: Math.round(width * density),
                height: Math.round(height * density),
                density,
            },
        });
    };

    // A window may move to a display of another density and keep its size.
    const watchDensity = () => {
        measure();
        matchMedia(`(resolution: ${String(devicePixelRatio)}dppx)`).addEventListener(
            'change',
            watchDensity,
            { once: true },
        );
    };
    watchDensity();
    new ResizeObserver(measure).observe(stage);

    let wantsFullScreen = false;
    viewer.listen({
        frame(frame) {
            // The worker draws the next while this one waits for the display.
            requestAnimationFrame(() => {
                viewer.send({ kind: 'shown' });
                show(frame);
            });
        },
        status({ fullScreen }) {
            if (fullScreen === wantsFullScreen) return;
            wantsFullScreen = fullScreen;
            if (fullScreen) stage.requestFullscreen().catch(viewer.act.bind(viewer, 'f'));
            else if (document.fullscreenElement !== null) void document.exitFullscreen();
        },
    });
    document.addEventListener('fullscreenchange', () => {
        if (wantsFullScreen && document.fullscreenElement === null) viewer.act('f');
    });

    /** @param {MouseEvent} event */
    const point = (event) => {
        const { left, top } = stage.getBoundingClientRect();
        viewer.send({
            kind: 'pointer',
            x: (event.clientX - left) * devicePixelRatio,
            y: (event.clientY - top) * devicePixelRatio,
        });
    };
    stage.addEventListener('pointermove', point);
    stage.addEventListener('pointerleave', () => {
        viewer.send({ kind: 'pointer', x: -1, y: -1 });
    });
    stage.addEventListener('pointerdown', (event) => {
        if (event.button !== 0) return;
        stage.setPointerCapture(event.pointerId);
        point(event);
        viewer.call('use_button', event.shiftKey ? SHIFT_CLICK : CLICK);
    });
    stage.addEventListener('lostpointercapture', () => {
        viewer.call('use_button', RELEASE);
    });
    stage.addEventListener('contextmenu', (event) => {
        event.preventDefault();
        point(event);
        viewer.call('use_button', RIGHT_CLICK);
    });

    // A touchpad sends many small steps, and a wheel one large step for each notch.
    let turned = 0;
    stage.addEventListener(
        'wheel',
        (event) => {
            if (event.ctrlKey || overlay.hidden) return;
            event.preventDefault();
            turned -= event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_NOTCH);
            if (Math.abs(turned) < WHEEL_NOTCH) return;
            viewer.call('turn_wheel', Math.sign(turned));
            turned = 0;
        },
        { passive: false },
    );
}
