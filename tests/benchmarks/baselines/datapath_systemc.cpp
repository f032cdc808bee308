// The datapath on SystemC's sc_fixed, whose rounding and saturation we did not write.
#define SC_INCLUDE_FX
#include <cmath>
#include <systemc>

#include "datapath_driver.h"

using namespace sc_dt;

#define SIZE(signal) LEOHYBRID_##signal##_WIDTH, LEOHYBRID_##signal##_WIDTH - LEOHYBRID_##signal##_FRACTION

template <int width, int integer_bits>
struct Complex {
    sc_fixed<width, integer_bits, SC_RND_CONV, SC_SAT> re, im;

    void load(uint64_t word) {
        re = std::ldexp(real_of(word, width), integer_bits - width);
        im = std::ldexp(imaginary_of(word, width), integer_bits - width);
    }

    uint64_t word() const {
        return pack(int64_t(std::ldexp(re.to_double(), width - integer_bits)), int64_t(std::ldexp(im.to_double(), width - integer_bits)), width);
    }
};

class Datapath {
    Complex<SIZE(WEIGHT)> w[chains][terminals];
    Complex<SIZE(ROTOR)> r[antennas][chains];
    Complex<SIZE(BETA1)> beta1;
    Complex<SIZE(BETA3)> beta3;
    Complex<SIZE(SYMBOL)> s[terminals];
    Complex<SIZE(CHAIN)> z[chains];
    Complex<SIZE(ANTENNA)> u;
    sc_ufixed<SIZE(POWER), SC_RND_CONV, SC_SAT> p;
    Complex<SIZE(GAIN)> g;
    Complex<SIZE(OUTPUT)> x;

    // An sc_fxval is exact, so each sum is rounded once, when it is assigned.
    template <class A, class B, class Sum>
    static void dot(const A* a, const B* b, int count, Sum& sum) {
        sc_fxval re(0), im(0);
        for (int i = 0; i < count; i++) {
            re += a[i].re * b[i].re - a[i].im * b[i].im;
            im += a[i].re * b[i].im + a[i].im * b[i].re;
        }
        sum.re = re;
        sum.im = im;
    }

public:
    explicit Datapath(const Beam& beam) {
        beta1.load(beam.beta1);
        beta3.load(beam.beta3);
        for (int j = 0; j < chains; j++) {
            for (int k = 0; k < terminals; k++) w[j][k].load(beam.weights[j * terminals + k]);
            for (int n = 0; n < antennas; n++) r[n][j].load(beam.rotors[j * antennas + n]);
        }
    }

    void run(const uint64_t* symbols, Sample& out) {
        for (int k = 0; k < terminals; k++) s[k].load(symbols[k]);
        for (int j = 0; j < chains; j++) {
            dot(w[j], s, terminals, z[j]);
            out.chain[j] = z[j].word();
        }

        for (int n = 0; n < antennas; n++) {
            dot(r[n], z, chains, u);
            p = u.re * u.re + u.im * u.im;
            g.re = beta1.re + beta3.re * p;
            g.im = beta1.im + beta3.im * p;
            dot(&g, &u, 1, x);
            out.antenna[n] = u.word();
            out.power[n] = uint64_t(std::ldexp(p.to_double(), LEOHYBRID_POWER_FRACTION));
            out.gain[n] = g.word();
            out.output[n] = x.word();
        }
    }
};

int sc_main(int count, char** arguments) { return check_and_time<Datapath>(count - 1, arguments + 1); }
