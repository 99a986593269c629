/* nagshim: mathematical constants. */
#ifndef NAGSHIM_NAGX01_H
#define NAGSHIM_NAGX01_H

#define X01AAC 3.14159265358979323846
#define x01aac X01AAC
#define nag_pi X01AAC
#define nag_math_pi X01AAC

#endif
