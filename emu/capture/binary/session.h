/* sigrok and DSView sessions: a zip of a description and samples. */
#ifndef OSD_EMU_CAPTURE_BINARY_SESSION_H
#define OSD_EMU_CAPTURE_BINARY_SESSION_H

#include "emu/capture/binary/archive.h"
#include "emu/capture/reader.h"

/* A logic channel's source is its bit or plane. An analogue one's is its number plus this. */
#define OSD_SESSION_ANALOGUE (UINT64_C(1) << 32)

typedef struct osd_session {
    osd_reader reader;
    osd_archive *archive;
    char data_name[64];
    size_t unit_bytes;
    uint64_t total_samples; /* as stated, or UINT64_MAX */

    osd_series *logic;             /* all logic channels, sample by sample */
    osd_series *series[OSD_SLOTS]; /* channels that are stored alone */
    uint64_t alone;                /* the slots of those */
    uint64_t sample;
    uint64_t mask, unit; /* the selected bits of a logic sample, and their last values */
    uint64_t levels;
} osd_session;

extern const osd_reader_type osd_sigrok_type; /* samples of all channels in turn */
extern const osd_reader_type osd_dsview_type; /* a plane of bits for each channel */

void osd_session_stop(osd_session *session);
void osd_session_release(osd_reader *reader);

/* Adds `session->levels` at the time of `sample`. */
bool osd_session_put(osd_session *session, osd_batch *batch, uint64_t sample, osd_error *error);

/* Ends the capture after the samples read so far. */
bool osd_session_finish(osd_session *session, osd_batch *batch, bool cut, osd_error *error);

#endif
