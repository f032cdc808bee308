// The datapath as a plain loop over 64-bit integers, with half-even rounding and saturation.
#include "datapath_driver.h"

#define WIDTH(signal) LEOHYBRID_##signal##_WIDTH
#define FRACTION(signal) LEOHYBRID_##signal##_FRACTION
#define QUANTIZE(signal, exact, fraction) quantize<(fraction) - FRACTION(signal), WIDTH(signal), LEOHYBRID_##signal##_SIGNED>(exact)

struct Complex {
    int64_t re, im;
};

template <int shift, int width, bool is_signed>
int64_t quantize(int64_t exact) {
    constexpr int64_t highest = (int64_t(1) << (width - is_signed)) - 1, lowest = is_signed ? -highest - 1 : 0;
    return std::clamp((exact + (int64_t(1) << (shift - 1)) - 1 + (exact >> shift & 1)) >> shift, lowest, highest);
}

Complex unpack(uint64_t word, int width) { return {real_of(word, width), imaginary_of(word, width)}; }

class Datapath {
    static constexpr int cubic_fraction = FRACTION(BETA3) + FRACTION(POWER);
    Complex w[chains][terminals], beta1, beta3;
    int32_t r_re[chains][antennas], r_im[chains][antennas];

public:
    explicit Datapath(const Beam& beam) : beta1(unpack(beam.beta1, WIDTH(BETA1))), beta3(unpack(beam.beta3, WIDTH(BETA3))) {
        for (int j = 0; j < chains; j++) {
            for (int k = 0; k < terminals; k++) w[j][k] = unpack(beam.weights[j * terminals + k], WIDTH(WEIGHT));
            for (int n = 0; n < antennas; n++) {
                r_re[j][n] = real_of(beam.rotors[j * antennas + n], WIDTH(ROTOR));
                r_im[j][n] = imaginary_of(beam.rotors[j * antennas + n], WIDTH(ROTOR));
            }
        }
    }

    void run(const uint64_t* symbols, Sample& out) const {
        Complex s[terminals], z[chains];
        for (int k = 0; k < terminals; k++) s[k] = unpack(symbols[k], WIDTH(SYMBOL));
        for (int j = 0; j < chains; j++) {
            int64_t re = 0, im = 0;
            for (int k = 0; k < terminals; k++) {
                re += w[j][k].re * s[k].re - w[j][k].im * s[k].im;
                im += w[j][k].re * s[k].im + w[j][k].im * s[k].re;
            }
            z[j] = {QUANTIZE(CHAIN, re, FRACTION(WEIGHT) + FRACTION(SYMBOL)), QUANTIZE(CHAIN, im, FRACTION(WEIGHT) + FRACTION(SYMBOL))};
            out.chain[j] = pack(z[j].re, z[j].im, WIDTH(CHAIN));
        }

        // Antennas innermost and 32-bit factors, which is what lets the compiler vectorise.
        int64_t sum_re[antennas] = {}, sum_im[antennas] = {};
        for (int j = 0; j < chains; j++) {
            int32_t re = z[j].re, im = z[j].im;
            for (int n = 0; n < antennas; n++) {
                sum_re[n] += int64_t(r_re[j][n]) * re - int64_t(r_im[j][n]) * im;
                sum_im[n] += int64_t(r_re[j][n]) * im + int64_t(r_im[j][n]) * re;
            }
        }

        for (int n = 0; n < antennas; n++) {
            int64_t re = sum_re[n], im = sum_im[n];
            Complex u{QUANTIZE(ANTENNA, re, FRACTION(ROTOR) + FRACTION(CHAIN)), QUANTIZE(ANTENNA, im, FRACTION(ROTOR) + FRACTION(CHAIN))};
            int64_t p = QUANTIZE(POWER, u.re * u.re + u.im * u.im, 2 * FRACTION(ANTENNA));
            constexpr int64_t align = int64_t(1) << (cubic_fraction - FRACTION(BETA1));
            Complex g{QUANTIZE(GAIN, beta1.re * align + beta3.re * p, cubic_fraction), QUANTIZE(GAIN, beta1.im * align + beta3.im * p, cubic_fraction)};
            Complex x{QUANTIZE(OUTPUT, g.re * u.re - g.im * u.im, FRACTION(GAIN) + FRACTION(ANTENNA)),
                      QUANTIZE(OUTPUT, g.re * u.im + g.im * u.re, FRACTION(GAIN) + FRACTION(ANTENNA))};
            out.antenna[n] = pack(u.re, u.im, WIDTH(ANTENNA));
            out.power[n] = p;
            out.gain[n] = pack(g.re, g.im, WIDTH(GAIN));
            out.output[n] = pack(x.re, x.im, WIDTH(OUTPUT));
        }
    }
};

int main(int count, char** arguments) { return check_and_time<Datapath>(count - 1, arguments + 1); }
