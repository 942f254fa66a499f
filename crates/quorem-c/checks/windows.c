// The DLL under the calling convention of Windows, in which a callee must preserve rsi, rdi and
// xmm6 to xmm15 too. quorem's assembly is written for System V, where it need not.

#include <quorem.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EACH_VECTOR(f) f(6) f(7) f(8) f(9) f(10) f(11) f(12) f(13) f(14) f(15)
#define EACH_INTEGER(f) f(rbx) f(rsi) f(rdi) f(r12) f(r13) f(r14) f(r15)

static const uint64_t MARK = 0x0123456789abcdef;
static uint64_t *a, *b, *product, *q, *r;
static size_t n;
static int status;

// Multiplies two numbers of n limbs, and divides the product by the second.
static void work(void) {
    status = quorem_mul(product, a, n, b, n);
    if (status == QUOREM_OK) status = quorem_div_rem(q, r, product, 2 * n, b, n);
}

// Calls `work` with a mark in each register that must survive, and says whether all did.
static int keeps_registers(void) {
    uint64_t changed;
#define MARK_VECTOR(i) "movq %%rax, %%xmm" #i "\n"
#define MARK_INTEGER(name) "mov %%rax, %%" #name "\n"
#define TEST_VECTOR(i) "movq %%xmm" #i ", %%rdx\n xor %%rcx, %%rdx\n or %%rdx, %%rax\n"
#define TEST_INTEGER(name) "xor %%rcx, %%" #name "\n or %%" #name ", %%rax\n"
#define NAME_VECTOR(i) "xmm" #i,
#define NAME_INTEGER(name) #name,
    __asm__ volatile(
        "movabs %[mark], %%rax\n" EACH_VECTOR(MARK_VECTOR) EACH_INTEGER(MARK_INTEGER)
        // The callee needs an aligned stack, and 32 bytes of it to use as it likes.
        "push %%rbp\n mov %%rsp, %%rbp\n and $-16, %%rsp\n sub $32, %%rsp\n"
        "call %P[work]\n"
        "mov %%rbp, %%rsp\n pop %%rbp\n"
        "movabs %[mark], %%rcx\n xor %%eax, %%eax\n" EACH_VECTOR(TEST_VECTOR) EACH_INTEGER(TEST_INTEGER)
        : "=a"(changed)
        : [mark] "i"(MARK), [work] "i"(work)
        : EACH_VECTOR(NAME_VECTOR) EACH_INTEGER(NAME_INTEGER) "rcx", "rdx", "r8", "r9", "r10", "r11",
          "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "cc", "memory");
    return changed == 0;
}

int main(void) {
    enum { LONGEST = 40000 };
    uint64_t *limbs = calloc(6 * LONGEST + 1, sizeof *limbs);
    if (!limbs) return 2;
    a = limbs;
    b = a + LONGEST;
    product = b + LONGEST;
    r = product + 2 * LONGEST;
    q = r + LONGEST;
    for (size_t i = 0; i < 2 * LONGEST; i++) limbs[i] = (i + 1) * 0x9e3779b97f4a7c15;

    for (n = 1; n <= LONGEST; n += 1 + n / 4) {
        int is_right = keeps_registers() && status == QUOREM_OK;
        is_right = is_right && memcmp(q, a, n * sizeof *q) == 0 && q[n] == 0;
        for (size_t i = 0; i < n; i++) is_right = is_right && r[i] == 0;
        if (!is_right) {
            fprintf(stderr, "a wrong result or a changed register at %u limbs\n", (unsigned)n);
            return 1;
        }
    }
    puts("the DLL is right, and keeps the caller's registers");
    return 0;
}
