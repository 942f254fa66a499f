/* Prints GMP's time over quorem's for each function and size, and checks that the answers agree.
 * The table in src/crossover.rs comes from here. Run it without LD_PRELOAD:
 *
 *   cc -O2 crossover.c -lgmp -ldl -o crossover
 *   ./crossover /path/to/libquorem_gmp.so 16 32 64 128 256
 */
#include <dlfcn.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MUL, LONG_MUL, SQR, TDIV_QR, LONG_TDIV_QR, DIV_Q, DIVEXACT, SQRTREM, SQRT, GET_STR, SET_STR, JOBS };
static const char *const NAMES[JOBS][2] = {
    {"mul", "__gmpn_mul"},           {"mul 8n,n", "__gmpn_mul"},      {"sqr", "__gmpn_sqr"},
    {"tdiv_qr", "__gmpn_tdiv_qr"},   {"tdiv_qr 8n,n", "__gmpn_tdiv_qr"}, {"div_q", "__gmpn_div_q"},
    {"divexact", "__gmpn_divexact"}, {"sqrtrem", "__gmpn_sqrtrem"},   {"sqrt", "__gmpn_sqrtrem"},
    {"get_str", "__gmpn_get_str"},   {"set_str", "__gmpn_set_str"}};

typedef void div_q(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t, mp_ptr);
typedef void divexact(mp_ptr, mp_srcptr, mp_size_t, mp_srcptr, mp_size_t);
#define AS(function) ((__typeof__(function) *)f)

static mp_ptr a, b, multiple, spare;
static unsigned char *digits;

/* Returns how many bytes of `out` hold the answer. */
static size_t run(int job, void *f, mp_ptr out, mp_size_t n) {
    switch (job) {
    case MUL: return AS(mpn_mul)(out, a, n, b, n), 16 * n;
    case LONG_MUL: return AS(mpn_mul)(out, a, 8 * n, b, n), 72 * n;
    case SQR: return AS(mpn_sqr)(out, b, n), 16 * n;
    case TDIV_QR: return AS(mpn_tdiv_qr)(out + n, out, 0, a, 2 * n, b, n), 16 * n + 8;
    case LONG_TDIV_QR: return AS(mpn_tdiv_qr)(out + n, out, 0, a, 8 * n, b, n), 64 * n + 8;
    case DIV_Q: return AS(div_q)(out, a, 2 * n, b, n, spare), 8 * n + 8;
    case DIVEXACT: return AS(divexact)(out, multiple, 2 * n, b, n), 8 * n + 8;
    case SQRTREM: return 8 * ((n + 1) / 2 + AS(mpn_sqrtrem)(out, out + (n + 1) / 2, b, n));
    case SQRT: return AS(mpn_sqrtrem)(out, NULL, b, n), 8 * ((n + 1) / 2);
    case GET_STR: return mpn_copyi(spare, b, n), AS(mpn_get_str)((void *)out, 10, spare, n);
    default: return 8 * AS(mpn_set_str)(out, digits, 19 * n, 10);
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

/* The two take turns, and the best turn of each counts. */
static double ratio(int job, void *const functions[2], mp_ptr const out[2], mp_size_t n) {
    double best[2] = {1e9, 1e9};
    size_t len[2];
    for (int turn = 0; turn < 20; turn++) {
        int side = turn % 2;
        double start = now();
        for (int i = 0; i <= 1000 / n; i++) len[side] = run(job, functions[side], out[side], n);
        double time = now() - start;
        if (time < best[side]) best[side] = time;
    }
    if (len[0] != len[1] || memcmp(out[0], out[1], len[0])) {
        fprintf(stderr, "%s differs at %ld limbs\n", NAMES[job][0], n);
        exit(1);
    }
    return best[0] / best[1];
}

int main(int argc, char **argv) {
    setenv("QUOREM_GMP_FROM", "0", 1);
    void *quorem = argc > 2 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
    if (!quorem) return fprintf(stderr, "usage: crossover LIBRARY LIMBS...\n"), 2;
    void *gmp = dlopen(NULL, RTLD_NOW);

    printf("%8s", "limbs");
    for (int job = 0; job < JOBS; job++) printf("  %5s", NAMES[job][0]);
    for (int i = 2; i < argc; i++) {
        mp_size_t n = atol(argv[i]), room = 10 * n;
        mp_ptr all = n > 0 ? calloc(7 * room, sizeof *all) : NULL;
        if (!all) return fprintf(stderr, "\nbad size: %s\n", argv[i]), 2;
        mp_ptr out[2] = {all, all + room};
        a = all + 2 * room, b = a + room, multiple = b + room, spare = multiple + room;
        digits = (unsigned char *)(spare + room);
        mpn_random(a, 8 * n);
        mpn_random(b, n);
        mpn_mul_n(multiple, a, b, n);
        for (mp_size_t k = 0; k < 19 * n; k++) digits[k] = 1 + rand() % 9;

        printf("\n%8ld", n);
        for (int job = 0; job < JOBS; job++) {
            void *functions[2] = {dlsym(gmp, NAMES[job][1]), dlsym(quorem, NAMES[job][1])};
            int width = strlen(NAMES[job][0]);
            printf("  %*.2f", width < 5 ? 5 : width, ratio(job, functions, out, n));
        }
        free(all);
    }
    printf("\n");
    return 0;
}
