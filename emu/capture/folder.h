/* Captures of several files, in a folder or in a zip. */
#ifndef OSD_EMU_CAPTURE_FOLDER_H
#define OSD_EMU_CAPTURE_FOLDER_H

#include "emu/capture/reader.h"

typedef enum osd_zip_kind {
    OSD_ZIP_SESSION, /* of an analyser or another program */
    OSD_ZIP_FILE,    /* the input now gives the one file that counts */
    OSD_ZIP_FOLDER
} osd_zip_kind;

/* It leaves the input at its start. */
bool osd_classify_zip(osd_input *input, osd_zip_kind *kind, osd_error *error);

/* Opens an OSD_ZIP_FOLDER. The reader does not keep the input. */
osd_reader *osd_reader_open_zip(osd_input *input, const osd_capture_options *options,
                                const osd_log *log, osd_error *error);

/* The N of "digital_N.bin", or -1. */
long osd_saleae_file_number(const char *name);

/* The N of a scope's "F0000CHN.CSV" or "CNTrace.txt", or -1. */
long osd_scope_file_number(const char *name);

/* These add a file to a reader of their type, which takes the input over even on failure. */
extern const osd_reader_type osd_saleae_folder_type, osd_scope_folder_type;
bool osd_saleae_add_file(osd_reader *reader, osd_input *input, osd_error *error);
bool osd_scope_add_file(osd_reader *reader, osd_input *input, osd_error *error);

#endif
