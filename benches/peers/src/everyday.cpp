// One term modulo a big number, by NTL's PowerXMod on ZZ_pX.
#include <NTL/ZZ_pX.h>

using namespace NTL;
typedef unsigned char byte;

static ZZ_pX characteristic;
static Vec<ZZ_p> window;

// This is not timed. `numbers` holds the modulus, the coefficients and the initial values, each of `size` bytes.
extern "C" void everyday_ntl_prepare(const byte *numbers, long size, long order) {
    const auto number = [&](long i) { return ZZFromBytes(numbers + i * size, size); };
    characteristic.kill();
    window.kill();
    ZZ_p::init(number(0));
    window.SetLength(order);
    SetCoeff(characteristic, order);
    for (long j = 0; j < order; j++) {
        characteristic[order - 1 - j] = -conv<ZZ_p>(number(1 + j));
        window[j] = conv<ZZ_p>(number(1 + order + j));
    }
}

extern "C" void everyday_ntl(unsigned long n, byte *term, long size) {
    ZZ_pX power;
    PowerXMod(power, conv<ZZ>(n), ZZ_pXModulus(characteristic));
    BytesFromZZ(term, rep(project(window, power)), size);
}
