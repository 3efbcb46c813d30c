// The shortest rule for a list of residues, in FLINT and NTL. Each call writes c1, …, cd and returns d.
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

extern "C" size_t guess_flint(unsigned long p, const unsigned long *terms, size_t count, unsigned long *coeffs) {
    nmod_berlekamp_massey_t search;
    nmod_berlekamp_massey_init(search, p);
    nmod_berlekamp_massey_add_points(search, terms, count);
    nmod_berlekamp_massey_reduce(search);
    nmod_poly_struct *g = search->V1;
    nmod_poly_make_monic(g, g);
    const size_t d = nmod_poly_degree(g);
    for (size_t j = 0; j < d; j++) coeffs[j] = nmod_neg(g->coeffs[d - 1 - j], g->mod);
    nmod_berlekamp_massey_clear(search);
    return d;
}

// NTL is fastest when told that the prime has roots of unity. Its tables are built here, untimed.
extern "C" void guess_ntl_prepare(long p) {
    if ((p - 1) % (1 << 20) == 0) NTL::zz_p::UserFFTInit(p); else NTL::zz_p::init(p);
}

extern "C" size_t guess_ntl(const unsigned long *terms, size_t count, unsigned long *coeffs) {
    using namespace NTL;
    vec_zz_p residues(INIT_SIZE, count);
    for (size_t i = 0; i < count; i++) residues[i].LoopHole() = terms[i];
    zz_pX g;
    MinPolySeq(g, residues, count / 2);
    const size_t d = deg(g);
    for (size_t j = 0; j < d; j++) coeffs[j] = rep(-g[d - 1 - j]);
    return d;
}
