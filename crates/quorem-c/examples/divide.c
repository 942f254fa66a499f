/* Divides decimal numbers by one prepared divisor, and prints each quotient and remainder.
 *
 *   cc divide.c $(pkg-config --cflags --libs quorem) -o divide
 *   ./divide DIVISOR DIVIDEND...
 */
#include <quorem.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t *limbs;
    size_t len;
} number;

static void check(int status) {
    if (status == QUOREM_OK) return;
    fprintf(stderr, "divide: %s\n", quorem_status_message(status));
    exit(1);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    check(memory ? QUOREM_OK : QUOREM_OUT_OF_MEMORY);
    return memory;
}

static number with_room(size_t len) {
    number x = {(uint64_t *)allocate(len, sizeof(uint64_t)), len};
    return x;
}

/* Gives the number at least `least` limbs, and no high zero limb beyond those. */
static number parse(const char *text, size_t least) {
    size_t digits = strlen(text);
    number x = with_room(digits / 19 + least);
    check(quorem_from_decimal(x.limbs, x.len, text, digits));
    while (x.len > least && x.limbs[x.len - 1] == 0) x.len--;
    return x;
}

static void print(number x, char end) {
    size_t capacity = 20 * x.len + 2;
    char *text = (char *)allocate(capacity, 1);
    check(quorem_to_decimal(text, capacity, x.limbs, x.len));
    printf("%s%c", text, end);
    free(text);
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fprintf(stderr, "usage: divide DIVISOR DIVIDEND...\n");
        return 2;
    }
    number b = parse(argv[1], 1);
    quorem_divisor *divisor;
    check(quorem_divisor_new(&divisor, b.limbs, b.len));

    for (int i = 2; i < argc; i++) {
        number a = parse(argv[i], b.len);
        number q = with_room(a.len - b.len + 1), r = with_room(b.len);
        check(quorem_divisor_div_rem(q.limbs, r.limbs, a.limbs, a.len, divisor));
        print(q, ' ');
        print(r, '\n');
        free(a.limbs);
        free(q.limbs);
        free(r.limbs);
    }
    quorem_divisor_free(divisor);
    free(b.limbs);
    return 0;
}
