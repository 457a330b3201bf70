/* The way from C to host.js. */
#ifndef OSD_FRONTENDS_WEB_NODE_HOST_H
#define OSD_FRONTENDS_WEB_NODE_HOST_H

#include <stdint.h>

/* Runs the function of this name in host.js. A failure gives -1, and its cause in errno. */
int64_t node_call(const char *name, const int64_t arguments[4]);

/* Each argument is an integer, or a pointer in ADDRESS(). */
#define HOST(name, ...) node_call(#name, (const int64_t[4]){__VA_ARGS__})
#define ADDRESS(pointer) ((uintptr_t)(pointer))

#endif
