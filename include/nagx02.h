/* nagshim: machine constants. */
#ifndef NAGSHIM_NAGX02_H
#define NAGSHIM_NAGX02_H

#ifndef X02AJC
#define X02AJC 1.1102230246251565404e-16 /* 2 to the power -53 */
#endif
#ifndef x02ajc
#define x02ajc X02AJC
#endif
#ifndef nag_machine_precision
#define nag_machine_precision X02AJC
#endif

#endif
