/* Vectors of 16-bit words, in the compiler's own types, and the few operations that those lack.
 *
 * A vector is one or two parts of 16 bytes, and nothing here moves a value from one part to the
 * other. So code that is written for one part runs on two, each with data of its own.
 *
 * A file that defines OSD_VECTOR_AVX2 first gets two parts. Otherwise it gets what every processor
 * of the family has. OSD_VECTOR_NAME is left undefined where there is no such thing. */
#ifndef OSD_EMU_VIDEO_VECTOR_H
#define OSD_EMU_VIDEO_VECTOR_H

#include <stdint.h>
#include <string.h>

#if !defined(__GNUC__) || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
/* The plain C kernels serve. */
#elif defined(OSD_VECTOR_AVX2)
#if defined(__x86_64__) || defined(__i386__)
#include <immintrin.h>
#define OSD_VECTOR_NAME "AVX2"
#define X86(name, a, b) _mm256_##name((__m256i)(a), (__m256i)(b))
#endif
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#define OSD_VECTOR_NAME "WebAssembly"
#elif defined(__SSE2__)
#include <emmintrin.h>
#define OSD_VECTOR_NAME "SSE2"
#define X86(name, a, b) _mm_##name((__m128i)(a), (__m128i)(b))
#elif defined(__aarch64__)
#include <arm_neon.h>
#define OSD_VECTOR_NAME "NEON"
#endif

#ifdef OSD_VECTOR_NAME

#ifdef OSD_VECTOR_AVX2
#define VECTOR static inline __attribute__((target("avx2")))
#define PARTS ((size_t)2)
#define IN_EACH_PART(list, ...) list(0, __VA_ARGS__), list(1, __VA_ARGS__)
#else
#define VECTOR static inline
#define PARTS ((size_t)1)
#define IN_EACH_PART(list, ...) list(0, __VA_ARGS__)
#endif

typedef int16_t words __attribute__((vector_size(16 * PARTS)));
typedef uint16_t unsigned_words __attribute__((vector_size(16 * PARTS)));
typedef int32_t pairs __attribute__((vector_size(16 * PARTS)));
typedef int64_t quads __attribute__((vector_size(16 * PARTS)));

/* ---- Memory ---- */

VECTOR words load(const void *from) {
    words value;
    memcpy(&value, from, sizeof value);
    return value;
}

VECTOR void store(void *to, words value) {
    memcpy(to, &value, sizeof value);
}

#ifdef OSD_VECTOR_AVX2
#define LOAD_PARTS(first, second)                                                                  \
    (words)                                                                                        \
        _mm256_inserti128_si256(_mm256_castsi128_si256(_mm_loadu_si128((const void *)(first))),    \
                                _mm_loadu_si128((const void *)(second)), 1)
#define STORE_PARTS(first, second, value)                                                          \
    _mm256_storeu2_m128i((void *)(second), (void *)(first), (__m256i)(value))
#else
#define LOAD_PARTS(first, second) load(first)
#define STORE_PARTS(first, second, value) store(first, value)
#endif

/* ---- Shuffles. In each part, the lanes of `a` are numbered first and those of `b` follow. ---- */

#ifdef __clang__
#define SHUFFLE(type, a, b, ...) (words) __builtin_shufflevector((type)(a), (type)(b), __VA_ARGS__)
#else
#define SHUFFLE(type, a, b, ...)                                                                   \
    (words) __builtin_shuffle((type)(a), (type)(b), (type){__VA_ARGS__})
#endif

/* Lane `i` of a part that has `n` lanes, as the compiler numbers it. */
#define LANE(part, n, i) ((i) % (n) + (n) * ((i) / (n)*PARTS + (part)))
#define LANES_2(part, n, i, j) LANE(part, n, i), LANE(part, n, j)
#define LANES_4(part, n, i, j, ...) LANES_2(part, n, i, j), LANES_2(part, n, __VA_ARGS__)
#define LANES_8(part, n, i, j, k, l, ...)                                                          \
    LANES_4(part, n, i, j, k, l), LANES_4(part, n, __VA_ARGS__)

#define PICK_QUADS(a, b, ...) SHUFFLE(quads, a, b, IN_EACH_PART(LANES_2, 2, __VA_ARGS__))
#define PICK_PAIRS(a, b, ...) SHUFFLE(pairs, a, b, IN_EACH_PART(LANES_4, 4, __VA_ARGS__))
#define PICK_WORDS(a, b, ...) SHUFFLE(words, a, b, IN_EACH_PART(LANES_8, 8, __VA_ARGS__))

/* Word `i` of each quad, in all four of its lanes. */
#define SPREAD(a, i) PICK_WORDS(a, a, i, i, i, i, (i) + 4, (i) + 4, (i) + 4, (i) + 4)

VECTOR words zip_low(words a, words b) {
    return PICK_WORDS(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

VECTOR words zip_high(words a, words b) {
    return PICK_WORDS(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/* ---- What each family spells in its own way ----
 *
 * q15           osd_q15() of each word
 * DOT           the sum of each pair's two products
 * WIDEN_LOW     the first eight bytes as words, and WIDEN_HIGH the last eight
 * NARROW_WORDS  the words of `a` and then of `b`, each clamped to a byte
 * NARROW_PAIRS  the same from pairs to words */

#ifdef X86

VECTOR words q15(words a, words b) {
#ifdef OSD_VECTOR_AVX2
    return (words)X86(mulhrs_epi16, a, b);
#else
    const unsigned_words high = (unsigned_words)X86(mulhi_epi16, a, b);
    const unsigned_words low = (unsigned_words)a * (unsigned_words)b;
    return (words)(high + high + (unsigned_words)X86(avg_epu16, low >> 14, (words){0}));
#endif
}
#define DOT(a, b) (pairs) X86(madd_epi16, a, b)
#define WIDEN_LOW(a) (words) X86(unpacklo_epi8, a, (words){0})
#define WIDEN_HIGH(a) (words) X86(unpackhi_epi8, a, (words){0})
#define NARROW_WORDS(a, b) (words) X86(packus_epi16, a, b)
#define NARROW_PAIRS(a, b) (words) X86(packs_epi32, a, b)

#elif defined(__wasm_simd128__)

VECTOR words q15(words a, words b) {
    return (words)wasm_i16x8_q15mulr_sat((v128_t)a, (v128_t)b);
}
#define DOT(a, b) (pairs) wasm_i32x4_dot_i16x8((v128_t)(a), (v128_t)(b))
#define WIDEN_LOW(a) (words) wasm_u16x8_extend_low_u8x16((v128_t)(a))
#define WIDEN_HIGH(a) (words) wasm_u16x8_extend_high_u8x16((v128_t)(a))
#define NARROW_WORDS(a, b) (words) wasm_u8x16_narrow_i16x8((v128_t)(a), (v128_t)(b))
#define NARROW_PAIRS(a, b) (words) wasm_i16x8_narrow_i32x4((v128_t)(a), (v128_t)(b))

#else

VECTOR words q15(words a, words b) {
    return (words)vqrdmulhq_s16((int16x8_t)a, (int16x8_t)b);
}
#define DOT(a, b)                                                                                  \
    (pairs) vpaddq_s32(vmull_s16(vget_low_s16((int16x8_t)(a)), vget_low_s16((int16x8_t)(b))),      \
                       vmull_high_s16((int16x8_t)(a), (int16x8_t)(b)))
#define WIDEN_LOW(a) (words) vmovl_u8(vget_low_u8((uint8x16_t)(a)))
#define WIDEN_HIGH(a) (words) vmovl_high_u8((uint8x16_t)(a))
#define NARROW_WORDS(a, b) (words) vqmovun_high_s16(vqmovun_s16((int16x8_t)(a)), (int16x8_t)(b))
#define NARROW_PAIRS(a, b) (words) vqmovn_high_s32(vqmovn_s32((int32x4_t)(a)), (int32x4_t)(b))

#endif

#endif
#endif
