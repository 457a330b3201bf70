#define OSD_VECTOR_AVX2
#include "emu/video/kernels_vector.h"

const osd_kernels *osd_avx2_kernels(void) {
#ifdef OSD_VECTOR_NAME
    return __builtin_cpu_supports("avx2") ? &vector_kernels : NULL;
#else
    return NULL;
#endif
}
