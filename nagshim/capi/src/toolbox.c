/* The one entry point of the MEX gateway. capi/toolbox.py describes the words and the reply.
 * Toolboxes that users have built depend on this format, so it may only be added to. */
#include <string.h>

#include "internal.h"

/* Returns the reply, from malloc; or NULL, with the reason in message[NAG_ERROR_BUF_LEN]. */
NAGSHIM_EXPORT void *nagshim_toolbox_call(const intptr_t *words, char *message)
{
    const nagshim_request request = {NAGSHIM_TOOLBOX, sizeof(int64_t), words};
    nagshim_outcome outcome;

    if (nagshim_guarded_call(&request, &outcome))
        return outcome.text;
    strcpy(message, outcome.message);
    return NULL;
}
