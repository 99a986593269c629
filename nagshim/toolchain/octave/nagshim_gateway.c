/* nagshim's MEX gateway. It describes its arguments to the library, which checks them, and returns
 * the reply as a cell array. nagshim/capi/toolbox.py has both formats. */
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "library_path.h"
#include "mex.h"

typedef void *(*entry_point)(const intptr_t *words, char *message);

static entry_point find_entry_point(void)
{
    void *library = dlopen((const char *)library_path, RTLD_NOW | RTLD_LOCAL);
    void *entry = library ? dlsym(library, "nagshim_toolbox_call") : NULL;

    if (!entry)
        mexErrMsgIdAndTxt("NAG:error_n99", "cannot load nagshim; run nagshim toolbox again: %s",
                          dlerror());
    return (entry_point)entry;
}

static void describe(const mxArray *value, intptr_t *words)
{
    const int plain = mxIsNumeric(value) || mxIsChar(value) || mxIsLogical(value);

    memset(words, 0, 6 * sizeof *words);
    words[0] = (intptr_t)(plain ? mxGetClassName(value) : mxIsCell(value) ? "cell" : "struct or object");
    if (plain)
        words[1] = mxIsComplex(value) | mxIsSparse(value) << 1 |
                   (mxGetNumberOfDimensions(value) > 2) << 2;
    if (plain && !words[1]) {
        words[2] = (intptr_t)mxGetElementSize(value);
        words[3] = (intptr_t)mxGetM(value);
        words[4] = (intptr_t)mxGetN(value);
        words[5] = (intptr_t)mxGetData(value);
    }
}

/* Returns where the next value starts. */
static const int64_t *unpack(const int64_t *header, mxArray **value)
{
    const mwSize extents[] = {(mwSize)header[1], (mwSize)header[2], (mwSize)header[3]};
    const size_t count = (size_t)(header[1] * header[2] * header[3]);
    const mwSize rank = header[3] == 1 ? 2 : 3;

    if (header[0] == 2) {
        mxChar *characters = mxGetChars(*value = mxCreateCharArray(rank, extents));

        for (size_t i = 0; i < count; i++)
            characters[i] = (mxChar)((const unsigned char *)(header + 4))[i];
        return header + 4 + (count + 7) / 8;
    }
    *value = mxCreateNumericArray(rank, extents, header[0] ? mxINT64_CLASS : mxDOUBLE_CLASS, mxREAL);
    if (count)
        memcpy(mxGetData(*value), header + 4, 8 * count);
    return header + 4 + count;
}

void mexFunction(int wanted, mxArray *results[], int count, const mxArray *arguments[])
{
    static entry_point call;
    intptr_t *words = mxMalloc((1 + 6 * (size_t)count) * sizeof *words);
    const int64_t *next;
    int64_t *reply;
    char message[512];

    (void)wanted;
    if (!call)
        call = find_entry_point();
    words[0] = count;
    for (int i = 0; i < count; i++)
        describe(arguments[i], words + 1 + 6 * i);
    reply = call(words, message);
    mxFree(words);
    if (!reply)
        mexErrMsgIdAndTxt(strstr(message, "NE_ALLOC_FAIL") ? "NAG:error_n999" : "NAG:error_n99", "%s",
                          message);
    results[0] = mxCreateCellMatrix(1, (mwSize)reply[0]);
    next = reply + 1;
    for (int64_t i = 0; i < reply[0]; i++) {
        mxArray *value;

        next = unpack(next, &value);
        mxSetCell(results[0], (mwIndex)i, value);
    }
    free(reply);
}
