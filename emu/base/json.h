/* Making JSON. Jansson passes a NULL value up as a failure of whatever was to hold it. */
#ifndef OSD_EMU_BASE_JSON_H
#define OSD_EMU_BASE_JSON_H

#include <jansson.h>

/* It takes both over, and gives the array; or NULL if either is, or memory ran out. */
json_t *osd_json_append(json_t *array, json_t *item);

/* A string from text that need not be clean UTF-8, such as a path. */
json_t *osd_json_text(const char *text);

#endif
