/* The command decoder: whole words in, registers and display RAM out. */
#ifndef OSD_CORE_DECODER_H
#define OSD_CORE_DECODER_H

#include "core/state.h"

/* Acts on a word, and empties the shift register. */
void osd_decoder_take_word(osd_state *state, uint16_t word);

/* CS has risen. */
void osd_decoder_release(osd_state *state);

void osd_decoder_clear_registers(osd_state *state);

#endif
