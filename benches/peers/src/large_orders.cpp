// One term by x^n mod g in FLINT and NTL, and NTL's jump polynomial over GF(2).
#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

typedef unsigned long word;

extern "C" word large_flint(word modulus, const word *coeffs, const word *init, long d, word n) {
    nmod_poly_t g, inverse, power;
    for (auto p : {g, inverse, power}) nmod_poly_init(p, modulus);
    nmod_poly_set_coeff_ui(g, d, 1);
    for (long j = 0; j < d; j++) g->coeffs[d - 1 - j] = nmod_neg(coeffs[j], g->mod);
    nmod_poly_reverse(inverse, g, d + 1);
    nmod_poly_inv_series(inverse, inverse, d + 1);
    nmod_poly_powmod_x_ui_preinv(power, n, g, inverse);
    const int limbs = _nmod_vec_dot_bound_limbs(d, g->mod);
    const word term = _nmod_vec_dot(power->coeffs, init, power->length, g->mod, limbs);
    for (auto p : {g, inverse, power}) nmod_poly_clear(p);
    return term;
}

// This is not timed, and it tells NTL when the modulus has roots of unity of its own.
extern "C" void large_ntl_modulus(word modulus) {
    if (modulus % (1 << 23) == 1) {
        NTL::zz_p::UserFFTInit(modulus);
    } else {
        NTL::zz_p::init(modulus);
    }
}

extern "C" word large_ntl(const word *coeffs, const word *init, long d, word n) {
    using namespace NTL;
    zz_pX g, power;
    Vec<zz_p> window(INIT_SIZE, d);
    SetCoeff(g, d);
    for (long j = 0; j < d; j++) {
        g[d - 1 - j] = -zz_p(coeffs[j]);
        window[j] = zz_p(init[j]);
    }
    PowerXMod(power, conv<ZZ>(n), zz_pXModulus(g));
    return rep(project(window, power));
}

extern "C" void large_ntl_gf2(const word *g, long words, const word (*distance)[2], word *out, long out_words) {
    using namespace NTL;
    typedef unsigned char byte;
    const GF2XModulus modulus(GF2XFromBytes((const byte *)g, 8 * words));
    BytesFromGF2X((byte *)out, PowerXMod(ZZFromBytes((const byte *)distance, 16), modulus), 8 * out_words);
}
