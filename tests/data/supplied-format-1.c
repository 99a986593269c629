/* An entry point of format 1, as release 1.2.0 generated it. Never rewrite this file. */
#include "internal.h"
#include "nag.h"
#undef NAGSHIM_EXPORT
#define NAGSHIM_EXPORT __attribute__((weak))
__attribute__((weak)) const char _file900919181512977828[] = {114,46,112,121,0,102,114,111,109,32,110,97,103,115,104,105,109,46,115,117,112,112,108,121,32,105,109,112,111,114,116,32,114,111,117,116,105,110,101,10,64,114,111,117,116,105,110,101,40,34,73,110,116,101,103,101,114,32,100,48,49,122,122,99,40,73,110,116,101,103,101,114,32,40,42,102,41,40,73,110,116,101,103,101,114,32,107,41,44,32,73,110,116,101,103,101,114,32,110,44,32,100,111,117,98,108,101,32,120,91,93,41,34,44,32,115,104,97,112,101,115,61,123,34,120,34,58,32,34,110,32,47,47,32,50,34,125,41,10,100,101,102,32,98,111,100,121,40,102,44,32,120,41,58,32,114,101,116,117,114,110,32,102,40,108,101,110,40,120,41,41,32,43,32,50,10,0};
static void _call_900919181512977828_0_f(void *_function, void *const *_at) { *(double *)_at[1] = ((Integer (*)(Integer k))_function)(*(Integer *)_at[0]); }

NAGSHIM_EXPORT Integer d01zzc(Integer (*f)(Integer k), Integer n, double x[])
{
    const nagshim_callback _f_callback = {_call_900919181512977828_0_f, f};
    const intptr_t _words[] = {900919181512977828, (intptr_t)_file900919181512977828, 0, (intptr_t)(f ? &_f_callback : NULL), (intptr_t)n, (intptr_t)x};
    const nagshim_request _request = {NAGSHIM_SUPPLIED, sizeof(Integer), _words};
    const double _value = nagshim_call_from_c(&_request, "d01zzc", NAGERR_DEFAULT); return _value == _value ? _value : 0;
}

