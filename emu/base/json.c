#include "emu/base/json.h"

#include "emu/base/text.h"

#include <stdlib.h>

json_t *osd_json_append(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

json_t *osd_json_text(const char *text) {
    char *copy = osd_copy_text(text);
    if (copy != NULL) {
        osd_utf8_sanitise(copy);
    }
    json_t *json = json_string(copy);
    free(copy);
    return json;
}
