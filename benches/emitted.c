/*
 * Times a function of `linrec emit` beside the loops that a careful programmer would write, and
 * prints its nanoseconds and those of the fastest loop. `benches/command` builds it for each rule,
 * with the macros ORDER, COEFFS, INIT and MODULUS.
 *
 * The loops know the rule and the modulus as constants, and are unrolled. They square by symmetry
 * and reduce once for each sum. Sums of two words are reduced by Montgomery's method if the modulus
 * is odd. Their set-up is not timed.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define UNROLLED _Pragma("GCC unroll 64") for
#define INLINE static inline __attribute__((always_inline))
#define CONTESTANT static __attribute__((noinline))

#ifdef MODULUS_IS_ARGUMENT
uint64_t modulus = MODULUS;
uint64_t linrec_term(uint64_t n, uint64_t modulus);
CONTESTANT uint64_t emitted(uint64_t n) { return linrec_term(n, modulus); }
#else
static const uint64_t modulus = MODULUS;
uint64_t linrec_term(uint64_t n);
CONTESTANT uint64_t emitted(uint64_t n) { return linrec_term(n); }
#endif

static const uint64_t coeffs[ORDER] = {COEFFS}, init[ORDER] = {INIT};

/* Whether this many products, and a residue, fit one word. */
#define FIT_A_WORD(products) (MODULUS < 1u << 31 && (products) < UINT64_MAX / MODULUS / MODULUS)

#define MUST_REDUCE_EARLY (FIT_A_WORD(ORDER) && !FIT_A_WORD(2 * ORDER))
#define IS_MONTGOMERY (!FIT_A_WORD(ORDER) && MODULUS % 2 == 1)
/* Whether a sum can pass modulus * 2^64, and whether it can pass 2^128. */
#define IS_LONG (MODULUS > UINT64_MAX / (2 * ORDER))
#define CAN_CARRY (MODULUS > UINT64_MAX / 8)

#if FIT_A_WORD(ORDER)
typedef uint64_t Product;
#else
typedef __uint128_t Product;
#endif
typedef struct { Product low; uint64_t carries; } Sum;

static uint64_t inverse, rule[ORDER], high_powers[ORDER][ORDER];

INLINE uint64_t enter(uint64_t x) { return IS_MONTGOMERY ? ((__uint128_t)x << 64) % modulus : x; }

INLINE uint64_t difference(uint64_t a, uint64_t b) {
    return a - b + (modulus & -(uint64_t)(a < b));
}

INLINE uint64_t reduce(Sum sum) {
    uint64_t high = (__uint128_t)sum.low >> 64;
    if (CAN_CARRY && MODULUS > UINT64_MAX - UINT32_MAX) {
        const uint64_t carried = sum.carries * -modulus;
        high = difference(high >= modulus ? high - modulus : high, modulus - carried);
    } else if (CAN_CARRY) {
        high = ((__uint128_t)sum.carries << 64 | high) % modulus;
    } else if (IS_LONG && IS_MONTGOMERY) {
        high %= modulus;
    }
    const uint64_t low = sum.low;
    if (IS_MONTGOMERY) return difference(high, (__uint128_t)(low * inverse) * modulus >> 64);
    if (CAN_CARRY) return ((__uint128_t)high << 64 | low) % modulus;
    return sum.low % modulus;
}

INLINE Sum add_product(Sum sum, uint64_t a, uint64_t b) {
    const Product product = (Product)a * b;
    sum.low += product;
    if (CAN_CARRY) sum.carries += sum.low < product;
    return sum;
}

INLINE Sum product(uint64_t a, uint64_t b) { return (Sum){(Product)a * b, 0}; }

INLINE uint64_t twice(uint64_t a) { return CAN_CARRY ? difference(a, modulus - a) : 2 * a; }

/* power = power^2 * x^bit, modulo the characteristic polynomial. */
INLINE void square(uint64_t *power, int bit, int folds_by_table) {
    Sum sums[2 * ORDER] = {0};
    UNROLLED (int i = 0; i < ORDER; i++) {
        sums[2 * i + bit] = add_product(sums[2 * i + bit], power[i], power[i]);
        UNROLLED (int j = 0; j < i; j++)
            sums[i + j + bit] = add_product(sums[i + j + bit], twice(power[i]), power[j]);
    }
    if (MUST_REDUCE_EARLY && coeffs[0] > 1) UNROLLED (int k = 0; k < 2 * ORDER; k++) sums[k].low %= modulus;
    else if (MUST_REDUCE_EARLY && folds_by_table) UNROLLED (int k = 0; k < ORDER; k++) sums[k].low %= modulus;
    UNROLLED (int k = 2 * ORDER - 2 + bit; k >= ORDER; k--) {
        const uint64_t top = reduce(sums[k]);
        UNROLLED (int j = 0; j < ORDER; j++) {
            const int lower = folds_by_table ? j : k - 1 - j;
            const uint64_t coeff = IS_MONTGOMERY ? rule[j] : coeffs[j];
            sums[lower] = add_product(sums[lower], folds_by_table ? high_powers[k - ORDER][j] : coeff, top);
        }
    }
    UNROLLED (int i = 0; i < ORDER; i++) power[i] = reduce(sums[i]);
}

/* Kitamasa's method: x^n modulo the characteristic polynomial. */
INLINE uint64_t kitamasa(uint64_t n, int folds_by_table) {
    uint64_t power[ORDER];
    int bit = 64 - __builtin_clzll(n | 1);
    while (bit > 0 && n >> (bit - 1) < ORDER) bit--;
    UNROLLED (unsigned i = 0; i < ORDER; i++) power[i] = i == n >> bit ? enter(1) : 0;
    while (bit-- > 0) {
        if (n >> bit & 1) square(power, 1, folds_by_table);
        else square(power, 0, folds_by_table);
    }
    Sum term = {0};
    UNROLLED (int i = 0; i < ORDER; i++) term = add_product(term, init[i], power[i]);
    return reduce(term);
}

CONTESTANT uint64_t folding_by_rule(uint64_t n) { return kitamasa(n, 0); }
CONTESTANT uint64_t folding_by_table(uint64_t n) { return kitamasa(n, 1); }

#ifdef FIBONACCI
/* F(2k) = F(k) (2 F(k+1) - F(k)), F(2k+1) = F(k)^2 + F(k+1)^2, F(2k+2) = F(k+1) (F(k+1) + 2 F(k)). */
CONTESTANT uint64_t fast_doubling(uint64_t n) {
    uint64_t a = 0, b = enter(1);
    for (int bit = 63 - __builtin_clzll(n | 1); bit >= 0; bit--) {
        const uint64_t odd = reduce(add_product(product(a, a), b, b));
        if (n >> bit & 1) {
            b = reduce(product(b, CAN_CARRY ? difference(twice(a), modulus - b) : 2 * a + b));
            a = odd;
        } else {
            a = reduce(product(a, CAN_CARRY ? difference(twice(b), a) : 2 * b + modulus - a));
            b = odd;
        }
    }
    return reduce(product(a, 1));
}
#endif

static void set_up(void) {
    inverse = modulus;
    for (int i = 0; i < 5; i++) inverse *= 2 - modulus * inverse;
    for (int j = 0; j < ORDER; j++) high_powers[0][ORDER - 1 - j] = rule[j] = enter(coeffs[j]);
    for (int k = 1; k < ORDER; k++)
        for (int j = 0; j < ORDER; j++) {
            const Sum shifted = product(j > 0 ? high_powers[k - 1][j - 1] : 0, enter(1));
            high_powers[k][j] = reduce(add_product(shifted, high_powers[k - 1][ORDER - 1], high_powers[0][j]));
        }
}

static double nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

int main(void) {
    uint64_t (*const contestants[])(uint64_t) = {
        emitted, folding_by_rule, folding_by_table,
#ifdef FIBONACCI
        fast_doubling,
#endif
    };
    enum { CONTESTANTS = sizeof contestants / sizeof *contestants, INDICES = 4096 / ORDER / ORDER + 16 };
    double shortest[2] = {1e18, 1e18};
    uint64_t state = 1;
    set_up();
    for (int round = 0; round < 60; round++) {
        uint64_t indices[INDICES], terms[CONTESTANTS][INDICES];
        for (int i = 0; i < INDICES; i++) {
            state = state * 6364136223846793005u + 1442695040888963407u;
            indices[i] = (state ^ state >> 31) >> 4 | (uint64_t)1 << 59;
        }
        for (int c = 0; c < CONTESTANTS; c++) {
            const double start = nanoseconds();
            for (int i = 0; i < INDICES; i++) terms[c][i] = contestants[c](indices[i]);
            const double time = (nanoseconds() - start) / INDICES;
            if (time < shortest[c > 0]) shortest[c > 0] = time;
            for (int i = 0; i < INDICES; i++)
                if (terms[c][i] != terms[0][i]) return fprintf(stderr, "loop %d disagrees\n", c), 1;
        }
    }
    printf("%.0f %.0f\n", shortest[0], shortest[1]);
}
