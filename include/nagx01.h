/* nagshim: mathematical constants. */
#ifndef NAGSHIM_NAGX01_H
#define NAGSHIM_NAGX01_H

#ifndef X01AAC
#define X01AAC 3.14159265358979323846
#endif
#ifndef x01aac
#define x01aac X01AAC
#endif
#ifndef nag_pi
#define nag_pi X01AAC
#endif
#ifndef nag_math_pi
#define nag_math_pi X01AAC
#endif

#endif
