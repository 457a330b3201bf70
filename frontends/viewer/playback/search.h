/* Looks through a recording a slice at a time: for an entry of the listing, or for a change. */
#ifndef OSD_FRONTENDS_VIEWER_PLAYBACK_SEARCH_H
#define OSD_FRONTENDS_VIEWER_PLAYBACK_SEARCH_H

#include "frontends/viewer/playback/wave.h"

enum {
    VIEWER_MOST_QUERY = 128
};

/* Text that is written, words in hex, a command's name, or a field with or without "=VALUE". */
typedef struct viewer_query {
    char text[VIEWER_MOST_QUERY];
    osd_field_ref field; /* its `field` is NULL if the text names none */
    int value;           /* or -1 for any */
} viewer_query;

/* It fails only on a value that the field cannot have. */
bool viewer_query_parse(viewer_query *query, const char *text, const osd_part *part,
                        osd_error *error);
bool viewer_query_matches(const viewer_query *query, const osd_entry *entry, const osd_part *part,
                          const osd_charmap *map);

/* A cell or a register. */
typedef struct viewer_storage {
    bool is_cell;
    unsigned index; /* its address in RAM, or its osd_reg */
} viewer_storage;

typedef enum viewer_search_state {
    VIEWER_SEARCH_IDLE,
    VIEWER_SEARCH_RUNNING,
    VIEWER_SEARCH_FOUND,
    VIEWER_SEARCH_NOT_FOUND
} viewer_search_state;

/* A zeroed search is idle. It must not outlive its recording while it runs. */
typedef struct viewer_search {
    viewer_search_state state;
    bool for_change;
    int64_t found_ps;
    uint64_t index; /* of the entry that is next, or that was found */
    bool wrapped;   /* it went round an end of the trace */
    bool waits;     /* for more of the file to be loaded */
    double fraction;

    viewer_recording *recording;
    viewer_query query;
    bool backwards;
    uint64_t looked;

    viewer_storage storage;
    int64_t from_ps;
    uint16_t value;
    viewer_scout scout;
} viewer_search;

/* It looks at each entry once, from `index` on, which may lie just outside the listing. */
void viewer_search_entries(viewer_search *search, viewer_recording *recording,
                           const viewer_query *query, uint64_t index, bool backwards);

/* For the first moment after `from_ps` at which the storage holds another value. */
void viewer_search_change(viewer_search *search, viewer_recording *recording,
                          viewer_storage storage, int64_t from_ps);

/* Goes on for about VIEWER_SLICE_US. It waits for a file that is still loading. */
void viewer_search_work(viewer_search *search, const osd_charmap *map);

#endif
