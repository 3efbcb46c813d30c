// Terms by x^n mod g in FLINT and NTL. Set-up is paid once for all the indices.
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

struct Job {
    unsigned long modulus;
    const unsigned long *coeffs, *init;
    size_t order;
    const unsigned long *indices;
    size_t count;
};

extern "C" void words_flint(const Job *job, unsigned long *terms) {
    const slong d = job->order;
    nmod_poly_t g, inverse, power;
    for (auto p : {g, inverse, power}) nmod_poly_init(p, job->modulus);
    nmod_poly_set_coeff_ui(g, d, 1);
    for (slong j = 0; j < d; j++) nmod_poly_set_coeff_ui(g, d - 1 - j, nmod_neg(job->coeffs[j], g->mod));
    nmod_poly_reverse(inverse, g, d + 1);
    nmod_poly_inv_series(inverse, inverse, d + 1);
    const int limbs = _nmod_vec_dot_bound_limbs(d, g->mod);
    for (size_t i = 0; i < job->count; i++) {
        nmod_poly_powmod_x_ui_preinv(power, job->indices[i], g, inverse);
        terms[i] = _nmod_vec_dot(power->coeffs, job->init, power->length, g->mod, limbs);
    }
    for (auto p : {g, inverse, power}) nmod_poly_clear(p);
}

template <class Residue, class Polynomial, class Modulus>
static void ntl_terms(const Job *job, unsigned long *terms) {
    using namespace NTL;
    const long d = job->order;
    auto residue = [](unsigned long x) { return conv<Residue>(conv<ZZ>(x)); };
    Polynomial g, power;
    Vec<Residue> init;
    SetCoeff(g, d);
    for (long j = 0; j < d; j++) {
        SetCoeff(g, d - 1 - j, -residue(job->coeffs[j]));
        init.append(residue(job->init[j]));
    }
    const Modulus prepared(g);
    for (size_t i = 0; i < job->count; i++) {
        PowerXMod(power, conv<ZZ>(job->indices[i]), prepared);
        terms[i] = conv<unsigned long>(rep(project(init, power)));
    }
}

extern "C" void words_ntl(const Job *job, unsigned long *terms) {
    using namespace NTL;
    if (job->modulus < (unsigned long)NTL_SP_BOUND) {
        zz_p::init(job->modulus);
        ntl_terms<zz_p, zz_pX, zz_pXModulus>(job, terms);
    } else {
        ZZ_p::init(conv<ZZ>(job->modulus));
        ntl_terms<ZZ_p, ZZ_pX, ZZ_pXModulus>(job, terms);
    }
}
