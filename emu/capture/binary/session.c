#include "emu/capture/binary/session.h"

#include "emu/base/array.h"
#include "emu/base/text.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_UNIT_BYTES = 8,
    MAX_PROBES = 1024
};

typedef struct description {
    const char *member;
    unsigned first_probe; /* sigrok counts from 1 and DSView from 0 */
    int64_t rate_hz;
    int64_t probes, unit_bytes, samples, mode;
    bool old_version, counts_analogue;
} description;

void osd_session_stop(osd_session *session) {
    osd_series_close(session->logic);
    session->logic = NULL;
    for (unsigned slot = 0; slot < OSD_SLOTS; slot++) {
        osd_series_close(session->series[slot]);
        session->series[slot] = NULL;
    }
    session->alone = session->sample = session->mask = session->unit = session->levels = 0;
}

void osd_session_release(osd_reader *reader) {
    osd_session_stop((osd_session *)reader);
    osd_archive_close(((osd_session *)reader)->archive);
}

bool osd_session_put(osd_session *session, osd_batch *batch, uint64_t sample, osd_error *error) {
    int64_t time_ps;
    if (!osd_reader_sample_time(&session->reader, sample, &time_ps, error)) {
        return false;
    }
    osd_reader_put(&session->reader, batch, time_ps, session->levels);
    return true;
}

bool osd_session_finish(osd_session *session, osd_batch *batch, bool cut, osd_error *error) {
    osd_reader *reader = &session->reader;
    int64_t time_ps;
    if (session->sample == 0) {
        return osd_fail_at(error, reader->name, 0, "%s; save the capture again",
                           osd_archive_is_cut(session->archive)
                               ? "the file is cut short before its first sample"
                               : "it holds no samples");
    }
    if (!osd_reader_sample_time(reader, session->sample, &time_ps, error)) {
        return false;
    }
    osd_reader_finish(reader, batch, time_ps, cut || osd_archive_is_cut(session->archive), 0);
    return true;
}

/* Values are GKeyFile strings. */
static void unescape(char *text) {
    char *out = text;
    for (const char *at = text; *at != '\0'; at++) {
        const bool escaped = at[0] == '\\' && at[1] != '\0' && strchr("stnr\\", at[1]) != NULL;
        at += escaped;
        *out++ = (char)(escaped && *at != '\\' ? ' ' : *at);
    }
    *out = '\0';
}

static bool add_probe(osd_session *session, const description *about, const char *number,
                      bool analogue, char *name, osd_error *error) {
    int64_t probe;
    if (!osd_parse_integer(number, about->first_probe, MAX_PROBES, &probe, error) ||
        session->reader.channel_count >= MAX_PROBES) {
        return osd_fail(error, "a channel's number is not between %u and %d", about->first_probe,
                        MAX_PROBES);
    }
    unescape(name);
    const uint32_t index = (uint32_t)probe - about->first_probe;
    osd_channel *channel = osd_reader_add_channel(
        &session->reader, name, analogue ? OSD_SESSION_ANALOGUE + (uint64_t)probe : index, error);
    if (channel != NULL) {
        channel->index = index;
        channel->analogue = analogue;
    }
    return channel != NULL;
}

static bool is_numbered(const char *rest) {
    return rest != NULL && *rest != '\0' && rest[strspn(rest, "0123456789")] == '\0';
}

static bool take_setting(osd_session *session, description *about, const char *key, char *value,
                         osd_error *error) {
    const struct {
        const char *key;
        int64_t *value;
    } numbers[] = {{"total probes", &about->probes},
                   {"unitsize", &about->unit_bytes},
                   {"total samples", &about->samples},
                   {"device mode", &about->mode}};
    for (size_t i = 0; i < OSD_COUNT(numbers); i++) {
        if (strcmp(key, numbers[i].key) == 0) {
            return osd_parse_integer(value, 0, INT64_MAX / 2, numbers[i].value, error) ||
                   osd_fail(error, "%s is not a number", key);
        }
    }
    const char *probe = osd_after(key, "probe");
    const char *analogue = osd_after(key, "analog");
    if (is_numbered(probe) || is_numbered(analogue)) {
        return add_probe(session, about, probe != NULL ? probe : analogue, probe == NULL, value,
                         error);
    }
    about->old_version |= strcmp(key, "sigrok version") == 0 && strcmp(value, "0.2.0") == 0;
    about->counts_analogue |= strcmp(key, "total analog") == 0;
    if (strcmp(key, "samplerate") == 0) {
        about->rate_hz = osd_stated_rate_hz(value);
    } else if (strcmp(key, "capturefile") == 0) {
        session->data_name[0] = '\0';
        osd_append(session->data_name, sizeof session->data_name, "%s", value);
    }
    return true;
}

static bool read_description(osd_session *session, description *about, osd_error *error) {
    char *text = osd_archive_text(session->archive, about->member, error);
    bool ok = text != NULL;
    unsigned number = 1;
    for (char *line = text; ok && *line != '\0' && osd_after(line, "[device 2]") == NULL;
         number++) {
        char *end = line + strcspn(line, "\n");
        char *next = end + (*end != '\0');
        *end = '\0';
        char *equals = strchr(line, '=');
        if (equals != NULL) {
            *equals = '\0';
            ok = take_setting(session, about, osd_trim(line), osd_trim(equals + 1), error) ||
                 osd_fail_at(error, session->reader.name, 0,
                             "line %u of its member %s is damaged: %s; save the capture again",
                             number, about->member, error->text);
        }
        line = next;
    }
    free(text);
    return ok;
}

static bool has_plane(const osd_session *session, uint64_t plane) {
    return osd_archive_has(session->archive, osd_make_label("L-%u/0", (unsigned)plane).text);
}

/* Old files name probes that their samples have no room for. */
static bool keep_stored_channels(osd_session *session, osd_error *error) {
    osd_reader *reader = &session->reader;
    size_t kept = 0;
    for (size_t i = 0; i < reader->channel_count; i++) {
        const osd_channel *channel = &reader->channels[i];
        if (reader->type == &osd_dsview_type
                ? has_plane(session, channel->source)
                : channel->analogue || channel->source < 8 * session->unit_bytes) {
            reader->channels[kept++] = *channel;
        }
    }
    if (kept < reader->channel_count && osd_archive_is_cut(session->archive)) {
        reader->advice = "the file is cut short and has lost channels, so copy or save it again";
    }
    reader->channel_count = kept;
    return kept > 0 ||
           osd_fail_at(error, reader->name, 0, "it holds the samples of no channel; %s",
                       reader->advice != NULL ? reader->advice : "save the capture again");
}

/* Some DSView versions number the names consecutively and the planes by probe. */
static void match_planes(osd_session *session) {
    osd_reader *reader = &session->reader;
    uint32_t planes[OSD_SLOTS];
    size_t count = 0;
    for (uint32_t plane = 0; plane < OSD_SLOTS; plane++) {
        if (has_plane(session, plane)) {
            planes[count++] = plane;
        }
    }
    bool consecutive = count == reader->channel_count;
    for (size_t i = 0; consecutive && i < count; i++) {
        consecutive = reader->channels[i].source == i;
    }
    for (size_t i = 0; consecutive && i < count; i++) {
        reader->channels[i].source = reader->channels[i].index = planes[i];
    }
}

/* Whether the first samples use no more bits than there are channels. */
static bool looks_packed(osd_session *session) {
    osd_error ignored;
    char prefix[sizeof session->data_name + 1] = "";
    osd_append(prefix, sizeof prefix, "%s-", session->data_name);
    osd_series *series = osd_series_open(session->archive, prefix, true, 1, &ignored);
    bool packed = series != NULL && osd_series_fill(series, OSD_SERIES_WINDOW, &ignored) &&
                  osd_series_left(series) > 0;
    for (size_t i = 0; packed && i < osd_series_left(series); i++) {
        const size_t below = 8 * (i % session->unit_bytes);
        const size_t count = session->reader.channel_count;
        packed = count >= below + 8 || series->at[i] >> (count > below ? count - below : 0) == 0;
    }
    osd_series_close(series);
    return packed;
}

/* DSView's export for sigrok numbers the names by probe, but packs the samples by position. It
 * claims to be from sigrok 0.2.0, which wrote version 1. */
static void match_packed_bits(osd_session *session, const description *about) {
    osd_reader *reader = &session->reader;
    osd_error ignored;
    char *version = about->old_version && !about->counts_analogue && session->unit_bytes > 0
                        ? osd_archive_text(session->archive, "version", &ignored)
                        : NULL;
    const bool packed = version != NULL && *version == '2' && looks_packed(session);
    for (size_t i = 0; packed && i < reader->channel_count; i++) {
        osd_channel *channel = &reader->channels[i];
        channel->source = channel->analogue ? channel->source : 0;
        for (size_t other = 0; !channel->analogue && other < reader->channel_count; other++) {
            channel->source += reader->channels[other].index < channel->index;
        }
    }
    free(version);
}

static void assign_from(osd_reader *reader, const json_t *decoder) {
    static const char *const keys[] = {
        [OSD_PIN_CS] = "cs", [OSD_PIN_SCLK] = "clk", [OSD_PIN_SIN] = "mosi"};
    const json_t *list = json_object_get(decoder, "channel");
    for (size_t i = 0; i < json_array_size(list) * OSD_COUNT(keys); i++) {
        const size_t pin = i % OSD_COUNT(keys);
        const json_t *index = json_object_get(json_array_get(list, i / OSD_COUNT(keys)), keys[pin]);
        for (uint32_t c = 0; json_is_integer(index) && c < reader->channel_count; c++) {
            if (reader->channels[c].index == json_integer_value(index)) {
                reader->assigned[pin] = c + 1;
            }
        }
    }
}

/* The user's own SPI decoder, if there is just one. It is only a hint, so faults are passed over.
 */
static void read_decoders(osd_session *session) {
    osd_error ignored;
    char *text = osd_archive_text(session->archive, "decoders", &ignored);
    json_t *decoders = text != NULL ? json_loads(text + strcspn(text, "["), 0, NULL) : NULL;
    const json_t *spi = NULL;
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(decoders); i++) {
        const char *id = json_string_value(json_object_get(json_array_get(decoders, i), "id"));
        if (id != NULL && osd_is_one_of(id, "spi 0:spi 1:spi")) {
            spi = json_array_get(decoders, i);
            count++;
        }
    }
    if (count == 1) {
        assign_from(&session->reader, spi);
    }
    json_decref(decoders);
    free(text);
}

static bool fail_unknown_zip(const osd_session *session, osd_error *error) {
    const char *message = "this zip file is not a sigrok or DSView session; unpack it, and name "
                          "the capture in it";
    if (osd_archive_has(session->archive, "meta.json") ||
        osd_archive_has(session->archive, "digital-0.bin")) {
        message = "this is a Saleae .sal session, whose format is private; in Logic 2 choose File, "
                  "Export Data, and export CSV or binary";
    } else if (osd_archive_has(session->archive, "[Content_Types].xml") ||
               osd_archive_has(session->archive, "content.xml")) {
        message = "this is a spreadsheet or document; save it as CSV";
    } else if (osd_archive_is_cut(session->archive)) {
        message = "the file is cut short before its list of channels; copy or save it again";
    }
    return osd_fail_at(error, session->reader.name, 0, "%s", message);
}

static bool open_session(osd_reader *reader, osd_error *error) {
    osd_session *session = (osd_session *)reader;
    reader->type = &osd_sigrok_type; /* until the description says otherwise */
    session->archive = osd_archive_open(reader->input, error);
    if (session->archive == NULL) {
        return false;
    }
    const bool sigrok = osd_archive_has(session->archive, "metadata");
    description about = {.member = sigrok ? "metadata" : "header", .first_probe = sigrok};
    if (!osd_archive_has(session->archive, about.member)) {
        return fail_unknown_zip(session, error);
    }
    if (!read_description(session, &about, error)) {
        return false;
    }
    if (about.mode != 0) {
        return osd_fail_at(error, reader->name, 0,
                           "this is a DSView oscilloscope session; export it as CSV");
    }
    reader->format = sigrok ? "sigrok session" : "DSView session";
    session->total_samples = about.samples > 0 && !sigrok ? (uint64_t)about.samples : UINT64_MAX;
    if (!sigrok && !osd_archive_has(session->archive, "data")) {
        reader->type = &osd_dsview_type;
        match_planes(session);
    } else if (session->data_name[0] != '\0') {
        const int64_t bytes = about.unit_bytes > 0 ? about.unit_bytes : (about.probes + 7) / 8;
        if (bytes > MAX_UNIT_BYTES) {
            return osd_fail_at(error, reader->name, 0,
                               "its samples have over 64 channels; save fewer, or export VCD");
        }
        session->unit_bytes = (size_t)bytes;
        match_packed_bits(session, &about);
    }
    if (!keep_stored_channels(session, error)) {
        return false;
    }
    if (!sigrok) {
        read_decoders(session);
    }
    return osd_reader_set_rate(reader, about.rate_hz, error);
}

const osd_reader_type osd_session_type = {.size = sizeof(osd_session), .open = open_session};
