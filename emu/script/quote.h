/* Values as a script must spell them. */
#ifndef OSD_EMU_SCRIPT_QUOTE_H
#define OSD_EMU_SCRIPT_QUOTE_H

#include "emu/base/output.h"

void osd_put_quoted(FILE *file, const char *text);

/* Names a file from the folder of the script that is being written. Any other value stays as it is.
 */
void osd_put_script_path(const osd_output *script, const char *value);

#endif
