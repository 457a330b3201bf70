/* The shared core exports more than <osdemu/osd.h>, for libosdemu-emu alone. The build gives each
 * name that is marked so a symbol version of this release, and the system's loader then refuses to
 * mix the libraries of two releases. */
#ifndef OSD_CORE_EXPORT_H
#define OSD_CORE_EXPORT_H

#include <osdemu/osd.h>

#define OSD_INTERNAL OSD_API

#endif
