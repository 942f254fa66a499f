/* Several copies of GMP in one process, each with an allocator that knows its own blocks.
 *
 * With -DMODULE this is a module, which is linked with one copy. Otherwise it is the program:
 *
 *   copies now|lazy MODULE...
 *
 * It loads all the modules before it calls any, and then again after it has unloaded them.
 */
#include <dlfcn.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))

typedef struct {
    void (*start)(mpz_ptr a, mpz_ptr results, int limbs);
    void (*multiply)(mpz_ptr, mpz_srcptr, mpz_srcptr);
    void (*finish)(mpz_ptr a, mpz_ptr results);
} Module;

#ifdef MODULE
static long blocks;

static void *allocate(size_t size) {
    void **block = malloc(size + 16);
    *block = &blocks, blocks++;
    return block + 2;
}

static void release(void *start, size_t size) {
    (void)size;
    CHECK(((void **)start)[-2] == &blocks);
    blocks--;
    free((void **)start - 2);
}

static void *reallocate(void *start, size_t old, size_t size) {
    void *block = memcpy(allocate(size), start, old < size ? old : size);
    release(start, old);
    return block;
}

static void start(mpz_ptr a, mpz_ptr results, int limbs) {
    mp_set_memory_functions(allocate, reallocate, release);
    mpz_inits(a, results, results + 1, results + 2, NULL);
    mpz_setbit(a, 64 * limbs), mpz_sub_ui(a, a, 3);
}

/* The compiler makes this a jump, so the return address is in the program. */
static void multiply(mpz_ptr p, mpz_srcptr a, mpz_srcptr b) { mpz_mul(p, a, b); }

/* This import is a word of data. */
static void (*volatile root)(mpz_ptr, mpz_srcptr) = mpz_sqrt;

static void finish(mpz_ptr a, mpz_ptr results) {
    mpz_fdiv_q(results + 1, results, a);
    root(results + 2, results);
    CHECK(!mpz_cmp(results + 1, a) && !mpz_cmp(results + 2, a));
    char *text = mpz_get_str(NULL, 10, results);
    CHECK(!mpz_set_str(results + 1, text, 10) && !mpz_cmp(results + 1, results));
    release(text, 0);
    mpz_clears(a, results, results + 1, results + 2, NULL);
    CHECK(blocks == 0);
}

const Module module = {start, multiply, finish};
#else
int main(int argc, char **argv) {
    void *handles[argc];
    for (int round = 0; round < 2; round++) {
        for (int k = 2; k < argc; k++) {
            int i = round ? argc + 1 - k : k;
            handles[i] = dlopen(argv[i], strcmp(argv[1], "lazy") ? RTLD_NOW : RTLD_LAZY);
            CHECK(handles[i] && !dlerror());
        }
        for (int limbs = 2; limbs < 10000; limbs *= 8)
            for (int i = argc - 1; i >= 2; i--) {
                const Module *module = dlsym(handles[i], "module");
                mpz_t a, results[3];
                module->start(a, *results, limbs);
                module->multiply(*results, a, a);
                module->finish(a, *results);
            }
        for (int i = 2; i < argc; i++) CHECK(!dlclose(handles[i]));
    }
    return 0;
}
#endif
