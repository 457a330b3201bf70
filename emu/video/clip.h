/* Reads a YUV4MPEG2 (Y4M) clip from a file or a pipe. */
#ifndef OSD_EMU_VIDEO_CLIP_H
#define OSD_EMU_VIDEO_CLIP_H

#include "emu/video/scale.h"

#define OSD_Y4M_SIGNATURE "YUV4MPEG2"

enum {
    OSD_MAX_CLIP_FRAME_BYTES = 128 << 20
};

/* These options make Y4M that we read rightly from anything that ffmpeg can open: BT.601 colours,
 * limited range, and a layout that Y4M has. */
#define OSD_FFMPEG_TO_Y4M                                                                          \
    "-vf scale=out_color_matrix=bt601:out_range=tv -pix_fmt yuv444p -f yuv4mpegpipe"

typedef struct osd_clip osd_clip;

/* By its first bytes, which must have been read: as many as the signature has. */
bool osd_is_clip(const osd_input *input);

/* Reads the header and the first frame, unless frames have more than `most_side` pixels a side. The
 * clip owns `input`, even on failure. */
osd_clip *osd_clip_open(osd_input *input, unsigned most_side, const osd_log *log, osd_error *error);
void osd_clip_close(osd_clip *clip);

typedef struct osd_clip_picture {
    const osd_frame *frame; /* lasts until the next call */
    int64_t number;         /* of the frame, from 0 */
    osd_rows rows;          /* the field, if the clip is interlaced */
} osd_clip_picture;

/* What the clip shows this long after its start. After its end that is the last whole frame. A pipe
 * cannot go back, and gives the frame that it has reached. */
bool osd_clip_at(osd_clip *clip, int64_t time_ps, osd_clip_picture *picture, osd_error *error);

/* The same for a whole frame, by its number. */
bool osd_clip_frame(osd_clip *clip, int64_t number, osd_clip_picture *picture, osd_error *error);

#endif
