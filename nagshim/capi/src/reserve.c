/* Spare memory for code that cannot survive a failed allocation.
 *
 * NumPy allocates a ufunc's buffers without the GIL, and crashes when it tries to raise
 * MemoryError there. Code that holds the GIL can report its failure, and so gets nothing.
 */
#include <Python.h>

#include <stdatomic.h>

#include "internal.h"

/* A slot holds one of NumPy's buffers: 8,192 elements of up to 16 bytes. The number of slots is a
 * judgement: how many buffers can be served at once, against 4 MB of address space. */
enum { SLOTS = 32, SLOT_BYTES = 8192 * 16 };

static _Alignas(max_align_t) char slots[SLOTS][SLOT_BYTES];
static atomic_bool taken[SLOTS];
static PyMemAllocatorEx usual;

static void *borrow(size_t count, size_t size)
{
    if ((size && count > SLOT_BYTES / size) || PyGILState_Check())
        return NULL;
    for (int slot = 0; slot < SLOTS; slot++)
        if (!atomic_exchange(&taken[slot], 1))
            return memset(slots[slot], 0, count * size);
    return NULL;
}

/* Returns the index of a block's slot, or SLOTS or more if it is not from the reserve. */
static uintptr_t slot_of(const void *block)
{
    return ((uintptr_t)block - (uintptr_t)slots) / SLOT_BYTES;
}

static void *allocate(void *context, size_t size)
{
    void *block = usual.malloc(context, size);

    return block ? block : borrow(1, size);
}

static void *allocate_zeros(void *context, size_t count, size_t size)
{
    void *block = usual.calloc(context, count, size);

    return block ? block : borrow(count, size);
}

static void release(void *context, void *block)
{
    if (slot_of(block) < SLOTS)
        atomic_store(&taken[slot_of(block)], 0);
    else
        usual.free(context, block);
}

static void *resize(void *context, void *block, size_t size)
{
    void *larger;

    if (slot_of(block) >= SLOTS)
        return usual.realloc(context, block, size);
    if (size <= SLOT_BYTES)
        return block;
    larger = usual.malloc(context, size);
    if (larger) {
        memcpy(larger, block, SLOT_BYTES);
        release(context, block);
    }
    return larger;
}

void nagshim_keep_a_reserve(void)
{
    PyMem_GetAllocator(PYMEM_DOMAIN_RAW, &usual);
    PyMem_SetAllocator(PYMEM_DOMAIN_RAW,
                       &(PyMemAllocatorEx){usual.ctx, allocate, allocate_zeros, resize, release});
}
