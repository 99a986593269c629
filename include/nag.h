/* nagshim: everything, as programs from Mark 27 on expect of this one header.
 * nagshim is not affiliated with NAG. */
#ifndef NAGSHIM_NAG_H
#define NAGSHIM_NAG_H

#include <stdio.h>

#include "nag_types.h"

#include "nag_stdlib.h"
#include "nag_string.h"
#include "naga00.h"
#include "nagg03.h"
#include "nagx01.h"
#include "nagx02.h"
#include "nagx04.h"

#ifndef NAGSHIM_NO_OLD_NAMES
#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
#define Vscanf (void)scanf
#define Vfscanf (void)fscanf

#ifndef MIN
#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#endif
#ifndef MAX
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(a) (((a) < 0) ? -(a) : (a))
#endif
#endif

/* Last, as it may bring in headers of the program's own, which need all of the above. */
#include "nagmk26.h"

#endif
