/* What a process may do around its GMP calls. Run under LD_PRELOAD with one argument:
 *
 *   rounding  divides in each floating-point rounding mode, and finds the mode unchanged
 *   fork      divides before a fork, and on both sides of it
 *   threads   divides, and prints how many threads the process then has
 *   memory    divides in place while the heap refuses to grow, so that GMP must take over
 *   brief     multiplies a few times, which must not be enough for a trial
 *   busy      multiplies often enough for one
 *   zero      divides by zero, and expects the SIGFPE that GMP gives
 */
#include <fenv.h>
#include <gmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))

enum { LIMBS = 100000 };
static const mp_limb_t PRIME = 0xffffffffffffffc5;
static mp_limb_t a[2 * LIMBS], d[LIMBS], q[LIMBS + 1];

/* Leaves the remainder on top of the dividend, and checks by residues, which GMP alone computes. */
static void divide(void) {
    mpn_random(a, 2 * LIMBS);
    mpn_random(d, LIMBS);
    mp_limb_t expected = mpn_mod_1(a, 2 * LIMBS, PRIME);
    mpn_tdiv_qr(q, a, 0, a, 2 * LIMBS, d, LIMBS);
    unsigned __int128 product = mpn_mod_1(q, LIMBS + 1, PRIME);
    product *= mpn_mod_1(d, LIMBS, PRIME);
    CHECK((product + mpn_mod_1(a, LIMBS, PRIME)) % PRIME == expected);
    CHECK(mpn_cmp(a, d, LIMBS) < 0);
}

static long status_field(const char *format) {
    char line[256];
    long value = -1;
    FILE *status = fopen("/proc/self/status", "r");
    CHECK(status);
    while (fgets(line, sizeof line, status)) sscanf(line, format, &value);
    fclose(status);
    return value;
}

static void rounding(void) {
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (int i = 0; i < 4; i++) {
        /* On x86-64, fegetround reads the x87 unit alone, so the quotients test the vector unit. */
        volatile double one = 1, ten = 10, three = 3;
        fesetround(modes[i]);
        volatile double tenth = one / ten, minus_tenth = -one / ten, third = one / three;
        divide();
        CHECK(fegetround() == modes[i]);
        CHECK(tenth == one / ten && minus_tenth == -one / ten && third == one / three);
    }
}

static void forked(void) {
    divide();
    pid_t child = fork();
    CHECK(child >= 0);
    alarm(300);
    divide();
    if (child == 0) exit(0);
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

/* GMP gets memory of its own, as it does in a program with a private heap. */
static char pool[256 << 20], *pool_top = pool;

static void *from_pool(size_t size) {
    char *block = pool_top;
    pool_top += (size + 15) / 16 * 16;
    CHECK(pool_top <= pool + sizeof pool);
    return block;
}

static void leave_in_pool(void *block, size_t size) { (void)block, (void)size; }

static void memory(void) {
    mp_set_memory_functions(from_pool, NULL, leave_in_pool);
    /* Room for a copy of the remainder, so that quorem starts, but not for its transforms. */
    rlim_t bytes = 1024 * status_field("VmSize: %ld") + 2 * sizeof d;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes}) == 0);
    divide();
}

static void multiply(int times) {
    mpn_random(d, 82);
    for (int i = 0; i < times; i++) mpn_mul_n(a, d, d + 41, 41);
}

static void succeed(int signal) { (void)signal, _exit(0); }

static void zero(void) {
    signal(SIGFPE, succeed);
    mpn_tdiv_qr(q, d, 0, a, LIMBS, d, 0);
    CHECK(!"a signal");
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    if (!strcmp(argv[1], "rounding")) rounding();
    else if (!strcmp(argv[1], "fork")) forked();
    else if (!strcmp(argv[1], "threads")) divide(), printf("%ld\n", status_field("Threads: %ld"));
    else if (!strcmp(argv[1], "memory")) memory();
    else if (!strcmp(argv[1], "zero")) zero();
    else if (!strcmp(argv[1], "brief")) multiply(20);
    else if (!strcmp(argv[1], "busy")) multiply(2000);
    else CHECK(!"a known argument");
    return 0;
}
