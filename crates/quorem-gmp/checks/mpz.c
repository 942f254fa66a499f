/* Compares every mpz function under the preload with GMP's own, in each sign and with each way for
 * the arguments to be the same integer. The allocator checks the size that each block is given back with.
 */
#define _GNU_SOURCE
#include <stdio.h>

#include <dlfcn.h>
#include <gmp.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const char *name = "";
#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s, line %d: %s\n", name, __LINE__, #condition), exit(1)))

static long blocks;

static void *allocate(size_t size) {
    size_t *block = malloc(size + 17);
    memset(block, 0xa5, size + 17);
    *block = size, blocks++;
    return block + 2;
}

static void release(void *start, size_t size) {
    CHECK(((size_t *)start)[-2] == size && ((unsigned char *)start)[size] == 0xa5);
    memset(start, 0x5a, size), blocks--;
    free((size_t *)start - 2);
}

/* A block always moves, so that a stale pointer shows. */
static void *reallocate(void *start, size_t old, size_t size) {
    void *block = memcpy(allocate(size), start, old < size ? old : size);
    release(start, old);
    return block;
}

/* Side 0 is GMP's own function, and side 1 the one that the program is bound to. */
static void *find(const char *function, int side) {
    static void *gmp;
    char symbol[40];
    if (!gmp) gmp = dlopen("libgmp.so.10", RTLD_NOW | RTLD_NOLOAD);
    sprintf(symbol, "__gmpz_%s", name = function);
    CHECK(gmp && dlsym(gmp, symbol) != dlsym(RTLD_DEFAULT, symbol));
    return dlsym(side ? RTLD_DEFAULT : gmp, symbol);
}
#define CALL(function, side) ((__typeof__(mpz_##function) *)find(#function, side))

static gmp_randstate_t state;

static void randomise(mpz_t x, int limbs) {
    mpz_rrandomb(x, state, rand() % 3 ? rand() % (64 * limbs) : 64 * (rand() % limbs));
    if (rand() % 2) mpz_neg(x, x);
}

static sigjmp_buf trap;
static void on_trap(int signal) { siglongjmp(trap, signal); }

/* Returns the function's value if it has one, or -1 after SIGFPE. */
static int call(void *function, int outputs, int inputs, mpz_ptr *x) {
    if (sigsetjmp(trap, 1)) return -1;
    if (outputs == 0) return !!((int (*)(mpz_ptr, mpz_ptr))function)(x[0], x[1]);
    if (!strcmp(name, "invert")) return !!((int (*)(mpz_ptr, mpz_ptr, mpz_ptr))function)(x[0], x[1], x[2]);
    if (outputs == 3) ((__typeof__(mpz_gcdext) *)function)(x[0], x[1], x[2], x[3], x[4]);
    if (outputs + inputs == 2) ((void (*)(mpz_ptr, mpz_ptr))function)(x[0], x[1]);
    if (outputs + inputs == 3) ((void (*)(mpz_ptr, mpz_ptr, mpz_ptr))function)(x[0], x[1], x[2]);
    if (outputs + inputs == 4) ((void (*)(mpz_ptr, mpz_ptr, mpz_ptr, mpz_ptr))function)(x[0], x[1], x[2], x[3]);
    return 0;
}

static void arithmetic(const char *function, int outputs, int inputs, int limbs) {
    mpz_t values[2][5];
    int count = outputs + inputs, which[5], results[2];
    for (int i = 0; i < 5; i++) {
        mpz_init(values[0][i]);
        if (rand() % 8) randomise(values[0][i], limbs);
        which[i] = rand() % 5;
    }
    for (int i = 1; i < outputs; i++)
        while (which[i] == which[0] || (i == 2 && which[2] == which[1])) which[i] = rand() % 5;
    mpz_ptr n = values[0][which[outputs]], d = values[0][which[count - 1]];
    if (n != d && (rand() % 4 == 0 || !strcmp(function, "divexact"))) mpz_mul(n, n, d);
    if (n != d && rand() % 8 == 0 && strcmp(function, "divexact")) {
        /* A quotient of all ones, which rounding carries into a new limb. */
        int shift = 64 * (rand() % limbs);
        mpz_set_si(d, rand() % 2 ? 1 : -1), mpz_mul_2exp(d, d, shift);
        mpz_set_ui(n, 0), mpz_setbit(n, shift + 64 * (1 + rand() % limbs)), mpz_sub_ui(n, n, 1);
    }
    if (!strcmp(function, "divexact") && !mpz_sgn(d)) mpz_set_ui(d, 1);
    for (int i = 0; i < 5; i++) mpz_init(values[1][i]), mpz_set(values[1][i], values[0][i]);
    int unwanted = outputs == 3 ? rand() % 6 : -1;
    for (int side = 0; side < 2; side++) {
        mpz_ptr arguments[5];
        for (int i = 0; i < count; i++) arguments[i] = i == unwanted && i < 3 ? NULL : values[side][which[i]];
        /* A trap loses GMP's scratch. A result may have been given its first block before it. */
        long before = blocks - (arguments[0] && arguments[0]->_mp_alloc);
        results[side] = call(find(function, side), outputs, inputs, arguments);
        if (results[side] < 0) blocks = before + (arguments[0] && arguments[0]->_mp_alloc);
    }
    CHECK(results[0] == results[1]);
    for (int i = 0; i < 5; i++) {
        CHECK(!mpz_cmp(values[0][i], values[1][i]));
        mpz_clears(values[0][i], values[1][i], NULL);
    }
}

static void print(mpz_t x, int base) {
    char *texts[2], *streamed[2], *buffer = allocate(mpz_sizeinbase(x, abs(base)) + 2);
    size_t sizes[2], counts[2];
    for (int side = 0; side < 2; side++) {
        texts[side] = CALL(get_str, side)(NULL, base, x);
        FILE *stream = open_memstream(&streamed[side], &sizes[side]);
        counts[side] = CALL(out_str, side)(stream, base, x);
        fclose(stream);
    }
    CHECK(!strcmp(texts[0], texts[1]) && !strcmp(texts[0], mpz_get_str(buffer, base, x)));
    CHECK(counts[0] == counts[1] && !strcmp(streamed[0], streamed[1]));
    release(buffer, mpz_sizeinbase(x, abs(base)) + 2);
    for (int side = 0; side < 2; side++) release(texts[side], strlen(texts[side]) + 1), free(streamed[side]);
}

static void parse(mpz_t x, int base) {
    static const char *const STARTS[] = {"", "", "", " \n", "-", "- ", "+", "0", "-00", "0x", "-0b"};
    static const char STRAY[] = " \t\n\v\f\r-_.zZ\xa0";
    const char *start = STARTS[rand() % 11];
    char *text = malloc(mpz_sizeinbase(x, 2) + 8);
    mpz_get_str(stpcpy(text, start), rand() % 2 || base > 36 ? base : -base, x);
    while (rand() % 3 == 0) text[rand() % strlen(text)] = STRAY[rand() % (sizeof STRAY - 1)];
    if (base == 10 && rand() % 2) base = 0;
    mpz_t values[2][3];
    long results[2][4];
    for (int side = 0; side < 2; side++) {
        mpz_init_set_si(values[side][0], -5), mpz_init_set_si(values[side][2], 6);
        results[side][0] = CALL(set_str, side)(values[side][0], text, base);
        results[side][1] = CALL(init_set_str, side)(values[side][1], text, base);
        FILE *stream = fmemopen(text, strlen(text), "r");
        results[side][2] = CALL(inp_str, side)(values[side][2], stream, base);
        results[side][3] = ftell(stream);
        fclose(stream);
    }
    CHECK(!memcmp(results[0], results[1], sizeof *results));
    for (int i = 0; i < 3; i++) {
        CHECK(!mpz_cmp(values[0][i], values[1][i]));
        mpz_clears(values[0][i], values[1][i], NULL);
    }
    free(text);
}

int main(void) {
    static const struct { const char *name; int outputs, inputs; } FUNCTIONS[] = {
        {"mul", 1, 2},      {"addmul", 1, 2}, {"submul", 1, 2},  {"tdiv_qr", 2, 2}, {"tdiv_q", 1, 2},
        {"tdiv_r", 1, 2},   {"fdiv_qr", 2, 2}, {"fdiv_q", 1, 2}, {"fdiv_r", 1, 2},  {"cdiv_qr", 2, 2},
        {"cdiv_q", 1, 2},   {"cdiv_r", 1, 2}, {"mod", 1, 2},     {"divexact", 1, 2}, {"sqrt", 1, 1},
        {"sqrtrem", 2, 1},  {"divisible_p", 0, 2}, {"gcd", 1, 2}, {"gcdext", 3, 2}, {"invert", 1, 2}};
    mp_set_memory_functions(allocate, reallocate, release);
    gmp_randinit_default(state);
    signal(SIGFPE, on_trap);
    long before = blocks;
    for (int round = 0; round < 1500; round++) {
        int limbs = round % 100 == 0 ? 6000 : round % 5 == 0 ? 200 : 4;
        for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
            arithmetic(FUNCTIONS[i].name, FUNCTIONS[i].outputs, FUNCTIONS[i].inputs, limbs);
        arithmetic("powm", 1, 3, round % 100 == 0 ? 70 : 6);
        mpz_t x;
        mpz_init(x);
        randomise(x, limbs);
        int base = rand() % 2 ? 10 : 2 + rand() % 61;
        print(x, base <= 36 && rand() % 2 ? -base : base);
        parse(x, base);
        mpz_clear(x);
    }
    CHECK(blocks == before);
    return 0;
}
