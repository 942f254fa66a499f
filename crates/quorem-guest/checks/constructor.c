/* A library that makes a long call while it is being loaded. */
#include <quorem.h>
#include <stdlib.h>

enum { LIMBS = 100000 };
static uint64_t a[LIMBS] = {3, [LIMBS - 1] = 1}, square[2 * LIMBS];

__attribute__((constructor)) static void multiply(void) {
    if (quorem_mul(square, a, LIMBS, a, LIMBS) != QUOREM_OK || square[LIMBS - 1] != 6) abort();
}
