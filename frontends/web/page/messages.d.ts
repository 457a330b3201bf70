// What passes between the window and a worker. The reports come from frontends/viewer/report.c.

interface Question {
    title: string;
    text: string;
    answers: { label: string; hint: string }[];
}

interface Moment {
    chip: string;
    time: string;
    position: string;
    /** Of the trace's length. The chip runs on past the end, so it may be over 1. */
    share: number;
    entriesBegun: number;
    screen: string | null;
}

interface Status {
    name: string;
    path: string;
    demoScript: string | null;
    paused: boolean;
    inspector: boolean;
    fullScreen: boolean;
    loading: boolean;
    /** Of the file that has been read, or -1. */
    fraction: number;
    view: string;
    /** As words of a command line. */
    options: string[];
    /** A map that has been taught and not saved. */
    taughtMap: string | null;
    error: string | null;
    question: Question | null;
    moment: Moment | null;
}

/** One of `check`, or with no time a remark of a reader. */
interface Finding {
    kind: 'fault' | 'warning' | 'note';
    name: string;
    text: string;
    cure?: string;
    time?: string;
    count?: number;
}

interface Listing {
    page: number;
    first: number;
    total: number;
    entries: { time: string; words: string; meaning: string; kind: string }[];
}

/** The stage, in the display's own pixels, and how many of them make a pixel of CSS. */
interface Room {
    width: number;
    height: number;
    density: number;
}

interface Frame {
    /** The display's pixels to each of the overlay's. */
    scale: number;
    overlay: ImageData | null;
    picture: ImageData | null;
    /** Where the picture lies under the overlay. */
    rect: { x: number; y: number; width: number; height: number };
}

/** Files by their paths. */
type Files = Map<string, Blob>;

/** A function of host.h without `viewer_`, and its arguments after the first. */
type ViewerCall =
    | ['open' | 'drop_file' | 'paste' | 'choose_view', string]
    | ['open_text' | 'take_file', string, string]
    | ['type', string, number]
    | ['use_button' | 'turn_wheel', number]
    | ['choose_answer' | 'choose_entry' | 'choose_finding' | 'choose_share', number]
    | ['resume'];

type ToWorker =
    | { kind: 'files'; files: Files }
    | { kind: 'run'; words: string[]; outputs: string[] }
    | { kind: 'room'; room: Room }
    | { kind: 'call'; call: ViewerCall }
    | { kind: 'key'; how: 'press' | 'act'; name: string; control?: boolean; shift?: boolean }
    /** In the display's pixels; negative outside the stage. */
    | { kind: 'pointer'; x: number; y: number }
    /** The page of the listing to report: -1 for the present one, and null for none. */
    | { kind: 'list'; page: number | null }
    | { kind: 'map' }
    /** The last frame is on the display. */
    | { kind: 'shown' };

interface Outcome {
    /** Standard output and standard error. */
    text: string;
    outputs: Files;
}

interface FromWorker {
    frame: Frame;
    status: Status;
    findings: Finding[];
    listing: Listing;
    reading: { path: string; fraction: number };
    /** The viewer is between two pieces of work. */
    alive: null;
    copy: string;
    /** The option that wants a file, or '' for a trace. */
    chooseFile: string;
    offerFile: { path: string; blob: Blob };
    map: string;
    outcome: Outcome;
}

type News = {
    [Kind in keyof FromWorker]: { kind: Kind; body: FromWorker[Kind] };
}[keyof FromWorker];
