/* An ordinary GMP program: it prints both ends of a prime with 41 million digits.
 *
 *   cc mersenne.c -lgmp -o mersenne
 *   time ./mersenne
 *   time LD_PRELOAD=/path/to/libquorem_gmp.so ./mersenne
 */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    mpz_t prime;
    mpz_init(prime);
    mpz_setbit(prime, 136279841);
    mpz_sub_ui(prime, prime, 1);

    char *digits = mpz_get_str(NULL, 10, prime);
    size_t len = strlen(digits);
    printf("%.20s...%s (%zu digits)\n", digits, digits + len - 20, len);

    free(digits);
    mpz_clear(prime);
    return 0;
}
