/* The blink period, from a clip, and the background's hue, from a picture's colour. */
#include "emu/tools/grab/probe_read.h"
#include "emu/video/clip.h"
#include "emu/video/geometry.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_FIELDS = 1200,
    LEAST_CHANGES = 5,     /* which span two periods */
    FIELDS_TO_A_FRAME = 16 /* at most; after so many the clip has ended */
};

#define FIELDS_LEEWAY 1.5F
#define MOST_GREY 3.0F /* of 255, in the mean colour differences */
#define LEAST_COLOUR 10.0F

/* Of the middle of the picture, where the text blinks. */
static float mean_brightness(const osd_frame *frame) {
    uint64_t sum = 0;
    uint64_t count = 0;
    for (size_t y = frame->height / 4; y <= frame->height / 2; y++) {
        for (size_t x = frame->width / 4; x <= frame->width / 2; x++, count++) {
            sum += frame->data[y * frame->width + x];
        }
    }
    return count > 0 ? (float)sum / (float)count : 0;
}

static unsigned sample_fields(float *brightness, const char *path, int64_t field_ps) {
    osd_error ignored;
    osd_input *input = osd_input_open(path, &ignored);
    osd_clip *clip = input != NULL ? osd_clip_open(input, OSD_MAX_GRAB_SIDE, NULL, &ignored) : NULL;
    unsigned count = 0;
    osd_clip_picture picture;
    int64_t number = -1;
    for (unsigned repeats = 0;
         clip != NULL && count < MOST_FIELDS && repeats < FIELDS_TO_A_FRAME &&
         osd_clip_at(clip, count * field_ps + field_ps / 2, &picture, &ignored);
         count++) {
        repeats = picture.number == number ? repeats + 1 : 0;
        number = picture.number;
        brightness[count] = mean_brightness(picture.frame);
    }
    osd_clip_close(clip);
    return count;
}

/* In fields; 0 unless the brightness changes often and evenly enough. */
static float period_of(const float *brightness, unsigned count) {
    float sorted[MOST_FIELDS];
    memcpy(sorted, brightness, count * sizeof *sorted);
    const float low = osd_quantile(sorted, count, 0.1F);
    const float swing = osd_quantile(sorted, count, 0.9F) - low;
    unsigned change[MOST_FIELDS];
    unsigned changes = 0;
    bool lit = count > 0 && brightness[0] > low + swing / 2;
    for (unsigned i = 0; i < count && swing > 4; i++) {
        if (lit ? brightness[i] < low + 0.3F * swing : brightness[i] > low + 0.7F * swing) {
            lit = !lit;
            change[changes++] = i;
        }
    }
    if (changes < LEAST_CHANGES) {
        return 0;
    }
    const size_t periods = (changes - 1) / 2;
    const float period = (float)(change[2 * periods] - change[0]) / (float)periods;
    for (unsigned i = 2; i < changes; i++) {
        if (fabsf((float)(change[i] - change[i - 2]) - period) > 2 * FIELDS_LEEWAY) {
            return 0;
        }
    }
    return period;
}

int osd_probe_blink(const char *path, const osd_chip *chip) {
    const osd_standard_info *standard = osd_standard_of(osd_timing_of(chip).standard);
    const int64_t field_ps =
        (int64_t)osd_nominal_line_ps(standard) * standard->scan->frame_lines / 2;
    float brightness[MOST_FIELDS];
    const float period = period_of(brightness, sample_fields(brightness, path, field_ps));
    const osd_switch *blink = &osd_switches[OSD_READING_BLINK];
    for (int choice = 0; choice < blink->choice_count; choice++) {
        /* Each choice is named after its period. */
        if (fabsf(period - strtof(blink->choices[choice].name, NULL)) < FIELDS_LEEWAY) {
            return choice;
        }
    }
    return OSD_UNDECIDED;
}

/* The sums of a picture's red, green and blue. */
typedef struct tint {
    double sum[3];
    double pixels;
} tint;

static tint tint_of(const char *path) {
    tint self = {0};
    osd_error ignored;
    osd_image image = {0};
    osd_input *input = osd_input_open(path, &ignored);
    const bool read =
        input != NULL && osd_grab_picture_read(&image, input, OSD_PIXELS_RGBA, &ignored);
    const size_t count = read ? (size_t)image.width * image.height : 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < OSD_COUNT(self.sum); j++) {
            self.sum[j] += image.pixels[4 * i + j];
        }
    }
    self.pixels = (double)count;
    osd_image_free(&image);
    osd_input_close(input);
    return self;
}

/* The screen asks for red. */
int osd_probe_2fsc_colour(const char *path) {
    const tint seen = tint_of(path);
    if (seen.pixels == 0) {
        return OSD_UNDECIDED;
    }
    const double luma = 0.299 * seen.sum[0] + 0.587 * seen.sum[1] + 0.114 * seen.sum[2];
    const double red = (seen.sum[0] - luma) / seen.pixels;
    const double blue = (seen.sum[2] - luma) / seen.pixels;
    return hypot(red, blue) < MOST_GREY                  ? OSD_2FSC_GREY
           : blue > LEAST_COLOUR && blue > 2 * fabs(red) ? OSD_2FSC_BLUE
           : red > LEAST_COLOUR && red > fabs(blue)      ? OSD_2FSC_COLOUR
                                                         : OSD_UNDECIDED;
}
