/* Datasheet names as users type them, and what the values mean. */
#ifndef OSD_EMU_PART_NAMES_H
#define OSD_EMU_PART_NAMES_H

#include "core/inspect.h"
#include "emu/base/units.h"

/* Each of these fails with the nearest name and the choices. */
bool osd_lookup_part(const char *name, const osd_part **part, osd_error *error);
bool osd_lookup_field(const osd_part *part, const char *name, osd_field_ref *ref, osd_error *error);
bool osd_lookup_standard(const char *name, osd_standard *standard, osd_error *error);

/* "ID=NAME": an osd_reading, and one of its choices. */
bool osd_lookup_reading(const char *text, osd_reading *reading, uint8_t *choice, osd_error *error);

/* With no part, any part's name for a pin will do. VSYNC is an input of them all. */
bool osd_lookup_pin(const osd_part *part, const char *name, bool input_only, osd_pin *pin,
                    osd_error *error);

/* Fails if the pin exists only with a mask option that the chip does not have. */
bool osd_require_pin(const osd_chip *chip, osd_pin pin, osd_error *error);

/* The part's name for a pin, or else any part's. */
const char *osd_pin_name(const osd_part *part, osd_pin pin);

/* A number, or one of the field's value names such as `blue`. */
bool osd_parse_field_value(const osd_field_ref *ref, const char *text, unsigned *value,
                           osd_error *error);

/* "0", "1", "low" or "high"; with `three`, "2" and "middle" too. */
bool osd_parse_level(const char *text, bool three, osd_level *level, osd_error *error);
const char *osd_level_name(osd_level level);

/* The name of a field's value ("blue"), or "" if it is just a number. */
osd_label osd_value_name(const osd_part_field *field, unsigned value);

/* Whether this is the first of a part's fields with its register: LINS stands in four commands.
 * A field of unknown meaning has no register, and never is. */
bool osd_first_mention(const osd_part *part, const osd_part_field *field);

#endif
