#include "emu/video/kernels_vector.h"

const osd_kernels *osd_baseline_kernels(void) {
#ifdef OSD_VECTOR_NAME
    return &vector_kernels;
#else
    return &osd_plain_kernels;
#endif
}
