/* What a process may do around a call, tried on libquorem_c or, with -DWITH_GMP, on GMP under the
 * preload. The one argument names a case in the table at the end.
 */
#define _GNU_SOURCE
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), _exit(1)))

enum { LONG = 120000, STACK_BOUND = 96 << 10 };
enum { DIVIDE, MULTIPLY, ROOT, PRINT, LOPSIDED, OPERATIONS };

/* The operands are shared. Each result has room for any operation on up to LONG limbs. */
static uint64_t a[2 * LONG], b[LONG];
typedef struct { uint64_t limbs[3 * LONG]; } Result;
static Result expected[OPERATIONS], result, other;

#ifdef WITH_GMP
#include <gmp.h>
static void compute(int operation, uint64_t *out, size_t n) {
    mpz_t number;
    switch (operation) {
    case DIVIDE: mpn_tdiv_qr(out + n, out, 0, a, 2 * n, b, n); break;
    case MULTIPLY: mpn_mul(out, a, 2 * n, b, n); break;
    case ROOT: mpn_sqrtrem(out, out + n, a, 2 * n); break;
    case PRINT: mpz_get_str((char *)out, 10, mpz_roinit_n(number, b, n)); break;
    default: mpn_tdiv_qr(out + n, out, 0, a, 2 * n, b, n < 100 ? n : 100);
    }
}
#else
#include <quorem.h>
static void compute(int operation, uint64_t *out, size_t n) {
    int status;
    switch (operation) {
    case DIVIDE: status = quorem_div_rem(out + n, out, a, 2 * n, b, n); break;
    case MULTIPLY: status = quorem_mul(out, a, 2 * n, b, n); break;
    case ROOT: status = quorem_sqrt_rem(out, out + n, a, 2 * n); break;
    case PRINT: status = quorem_to_decimal((char *)out, 20 * n + 2, b, n); break;
    default: status = quorem_div_rem(out + n, out, a, 2 * n, b, n < 100 ? n : 100);
    }
    CHECK(status == QUOREM_OK);
}
#endif

static void expect(size_t n) {
    memset(expected, 0, sizeof expected);
    for (int operation = 0; operation < OPERATIONS; operation++)
        compute(operation, expected[operation].limbs, n);
}

static void repeat(int operation, Result *out, size_t n) {
    size_t bytes = 3 * n * sizeof *a;
    memset(out, 0, bytes);
    compute(operation, out->limbs, n);
    CHECK(!memcmp(out, &expected[operation], bytes));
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

static void on_timer(void (*handler)(int), long first, long then) {
    CHECK(!sigaction(SIGALRM, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_NODEFER}, NULL));
    CHECK(!setitimer(ITIMER_REAL, &(struct itimerval){{0, then}, {0, first}}, NULL));
}

static void check_thread_is_as_it_was(void) {
    sigset_t mask;
    int state;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &state);
    CHECK(sigisemptyset(&mask) && state == PTHREAD_CANCEL_ENABLE);
}

/* Cancellation. */

static void *work_until_cancelled(void *size) {
    size_t n = (size_t)size;
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    for (int operation = rand();; operation++) compute(operation % OPERATIONS, result.limbs, n);
    return NULL;
}

static void *work_with_a_request_waiting(void *unused) {
    pthread_cancel(pthread_self());
    compute(DIVIDE, result.limbs, LONG);
    other.limbs[0] = 1;
    pthread_testcancel();
    return unused;
}

static void cancel(void) {
    pthread_t thread;
    void *end;
    CHECK(!pthread_create(&thread, NULL, work_with_a_request_waiting, NULL));
    CHECK(!pthread_join(thread, &end) && end == PTHREAD_CANCELED && other.limbs[0] == 1);
    size_t sizes[] = {1, 3, 9, 40, 300, 3000, LONG};
    for (int i = 0; i < 7; i++) {
        size_t n = sizes[i];
        long before = 0;
        expect(n);
        for (int round = 0; round < (n < LONG ? 300 : 30); round++) {
            CHECK(!pthread_create(&thread, NULL, work_until_cancelled, (void *)n));
            usleep(rand() % (n < LONG ? 600 : 20000));
            CHECK(!pthread_cancel(thread) && !pthread_join(thread, &end) && end == PTHREAD_CANCELED);
            if (round == 10) before = status_field("VmRSS: %ld");
        }
        CHECK(status_field("VmRSS: %ld") < before + 60000);
        for (int operation = 0; operation < OPERATIONS; operation++) repeat(operation, &result, n);
    }
}

/* A signal that the program blocks after quorem has started its threads. */

static void wait_for_signal(void) {
    compute(DIVIDE, result.limbs, LONG);
    CHECK(status_field("Threads: %ld") == atoi(getenv("QUOREM_THREADS")));
    check_thread_is_as_it_was();
    sigset_t set;
    int signal;
    sigemptyset(&set);
    sigaddset(&set, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    kill(getpid(), SIGTERM);
    compute(DIVIDE, result.limbs, LONG);
    CHECK(!sigwait(&set, &signal) && signal == SIGTERM);
}

/* Jumps out of a handler. The mask is not saved, so it must be right without help. */

static sigjmp_buf escape;
static void jump(int signal) { siglongjmp(escape, signal); }

/* Returns whether the jump came out of the first call, which is then known to be unfinished. */
static int interrupt(int operation, uint64_t *out, size_t n, long microseconds, int depth) {
    volatile char padding[depth * 700 + 1];
    static volatile int calls;
    padding[0] = calls = 0;
    if (!sigsetjmp(escape, 0))
        for (on_timer(jump, microseconds, 0);; calls++) compute(operation, out, n);
    return calls == 0 && !padding[0];
}

static void jump_from_long_calls(void) {
    expect(LONG);
    long before = 0;
    int unfinished[OPERATIONS] = {0};
    for (int round = 0; round < 100; round++) {
        int operation = round % OPERATIONS;
        Result *out = mmap(NULL, sizeof *out, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        CHECK(out != MAP_FAILED);
        if (interrupt(operation, out->limbs, LONG, 1 + rand() % 100 * (rand() % 200), round % 7))
            unfinished[operation] += memcmp(out, &expected[operation], sizeof *out) != 0;
        /* Any later touch of the abandoned call's result is now a fault. */
        CHECK(mmap(out, sizeof *out, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) == out);
        check_thread_is_as_it_was();
        if (round % 3 == 0) repeat(round / 3 % OPERATIONS, &result, LONG);
        if (round == 15) before = status_field("VmRSS: %ld");
    }
    CHECK(status_field("VmRSS: %ld") < before + 30000);
    /* A signal is felt during a call, and not only at its end. */
    for (int operation = 0; operation < OPERATIONS; operation++) CHECK(unfinished[operation]);
    /* The process ends, and forks, with a call still paused. */
    interrupt(DIVIDE, other.limbs, LONG, 1000, 0);
    int status;
    if (fork() == 0) repeat(DIVIDE, &result, LONG), exit(0);
    CHECK(wait(&status) > 0 && status == 0);
}

static void jump_from_short_calls(void) {
    size_t sizes[] = {2, 30, 90, 400, 1500};
    for (int i = 0; i < 5; i++) {
        /* The first calls are interrupted too, while they build their tables. */
        long before = 0;
        for (int round = 0; round < 1500; round++) {
            interrupt(round % OPERATIONS, result.limbs, sizes[i], 1 + rand() % 150, rand() % 9);
            if (round == 300) before = status_field("VmSize: %ld"), expect(sizes[i]);
            if (round >= 300) repeat(rand() % OPERATIONS, &result, sizes[i]);
        }
        check_thread_is_as_it_was();
        CHECK(status_field("VmSize: %ld") < before + 4000);
    }
}

/* Handlers that return, also after calls of their own. */

static volatile size_t nested_size;
static volatile int ticks;

static void tick(int signal) {
    (void)signal;
    if (nested_size) repeat(ticks % OPERATIONS, &other, nested_size);
    ticks++;
    on_timer(tick, nested_size == LONG ? 2000 : 100, 0);
}

static void return_from_handlers(void) {
    size_t sizes[][2] = {{LONG, 0}, {LONG, LONG}, {200, 200}};
    for (int i = 0; i < 3; i++) {
        size_t n = sizes[i][0];
        expect(n);
        ticks = 0, nested_size = sizes[i][1];
        on_timer(tick, 100, 0);
        for (int round = 0; round < OPERATIONS || ticks < (n < LONG ? 500 : 5); round++)
            repeat(round % OPERATIONS, &result, n);
        on_timer(SIG_IGN, 0, 0);
    }
}

/* The stack: musl's default size, painted so that its use shows. */

static void *use_stack(void *top) {
    *(char **)top = __builtin_frame_address(0);
    for (size_t n = 1; n <= LONG; n += n / 2 + 1)
        for (int round = 0; round < (n < 3000 ? 50 : 1) * OPERATIONS; round++)
            compute(round % OPERATIONS, result.limbs, n);
    return NULL;
}

static void stack(void) {
    enum { SIZE = 128 << 10 };
    char *top, *bottom = aligned_alloc(4096, SIZE);
    memset(bottom, 'p', SIZE);
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstack(&attributes, bottom, SIZE));
    CHECK(!pthread_create(&thread, &attributes, use_stack, &top) && !pthread_join(thread, NULL));
    while (*bottom == 'p') bottom++;
    printf("%td bytes of stack\n", top - bottom);
    CHECK(top - bottom <= STACK_BOUND);
}

int main(int argc, char **argv) {
    static const struct { const char *name; void (*run)(void); } cases[] = {
        {"cancel", cancel}, {"sigwait", wait_for_signal}, {"jump-long", jump_from_long_calls},
        {"jump-short", jump_from_short_calls}, {"return", return_from_handlers}, {"stack", stack}};
    uint64_t state = 1;
    for (size_t i = 0; i < 3 * LONG; i++)
        *(i < LONG ? &b[i] : &a[i - LONG]) = state = state * 6364136223846793005 + 1442695040888963407;
    for (size_t i = 0; argc == 2 && i < sizeof cases / sizeof *cases; i++)
        if (!strcmp(argv[1], cases[i].name)) return cases[i].run(), 0;
    CHECK(!"a known case");
}
