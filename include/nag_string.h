/* nagshim: old programs include this for the C library's string functions. */
#ifndef NAGSHIM_NAG_STRING_H
#define NAGSHIM_NAG_STRING_H

#include <string.h>

#endif
