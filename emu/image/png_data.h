/* The data of a PNG's IDAT chunks, made in one piece. */
#ifndef OSD_EMU_IMAGE_PNG_DATA_H
#define OSD_EMU_IMAGE_PNG_DATA_H

#include "emu/image/image.h"

/* The image's rows, filtered and compressed. The caller frees them. NULL on failure. */
uint8_t *osd_png_pack_rows(const osd_image *image, size_t *size, osd_error *error);

#endif
