/* A Y4M clip: read forwards and backwards, and scaled. */
#include "emu/video/clip.h"
#include "emu/video/geometry.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const int64_t times_ps[] = {50 * OSD_MS, OSD_MAX_TIME_PS, 0};
    static osd_image image;
    osd_error error;
    osd_input *input = osd_input_memory("fuzz", data, size, &error);
    osd_clip *clip = input != NULL ? osd_clip_open(input, OSD_MAX_IMAGE_SIDE, NULL, &error) : NULL;
    osd_clip_picture picture;
    bool ok = clip != NULL;
    for (size_t i = 0; ok && i < OSD_COUNT(times_ps); i++) {
        ok = osd_clip_at(clip, times_ps[i], &picture, &error);
    }
    if (ok && osd_image_resize(&image, OSD_TV_WIDTH, 480, OSD_PIXELS_RGBA, &error)) {
        osd_scale(&image, size % 2 == 0 ? OSD_EVEN_ROWS : OSD_ODD_ROWS, picture.frame, picture.rows,
                  osd_choose_kernels(), &error);
    }
    osd_clip_close(clip);
    return 0;
}
