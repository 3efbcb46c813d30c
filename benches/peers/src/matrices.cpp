// A power of a sparse matrix on a vector by Wiedemann's method, with NTL for the polynomials.
#include <NTL/lzz_pX.h>

#include <cstdint>
#include <random>
#include <vector>

namespace {
constexpr uint64_t P = 998244353;
constexpr size_t PER_ROW = 4;
using Vector = std::vector<uint32_t>;

// Four products, and a fifth for Horner's rule, fit a word before the one reduction.
template <class Extra>
void step(const uint32_t *columns, const uint32_t *values, const Vector &in, Vector &out, Extra extra) {
    for (size_t i = 0; i < in.size(); i++) {
        uint64_t sum = extra(i);
        for (size_t k = PER_ROW * i; k < PER_ROW * (i + 1); k++) sum += uint64_t(values[k]) * in[columns[k]];
        out[i] = sum % P;
    }
}
}  // namespace

// It trusts its random row, and does not verify the polynomial.
extern "C" void wiedemann(size_t size, const uint32_t *columns, const uint32_t *values, uint32_t *vector, long n) {
    using namespace NTL;
    zz_p::UserFFTInit(P);
    const Vector start(vector, vector + size);
    Vector row(size), state = start, next(size);
    std::mt19937 random(1);
    for (auto &x : row) x = random() % P;
    vec_zz_p terms(INIT_SIZE, 2 * size);
    for (size_t k = 0; k < 2 * size; k++) {
        uint64_t low = 0, high = 0;
        for (size_t i = 0; i < size; i++) {
            const uint64_t product = uint64_t(row[i]) * state[i];
            low += uint32_t(product), high += product >> 32;
        }
        terms[k].LoopHole() = ((high % P << 32) + low) % P;
        step(columns, values, state, next, [](size_t) { return 0; });
        state.swap(next);
    }
    zz_pX rule, power;
    MinPolySeq(rule, terms, size);
    PowerXMod(power, n, zz_pXModulus(rule));
    state.assign(size, 0);
    for (long k = deg(power); k >= 0; k--) {
        const uint64_t c = rep(power[k]);
        step(columns, values, state, next, [&](size_t i) { return c * start[i]; });
        state.swap(next);
    }
    std::copy(state.begin(), state.end(), vector);
}
