// Runs a baseline datapath on the cases of a vector set: it must give every stored word, and is then timed on the first case.
// "params.h" is the set's leohybrid_params.vh with # for `, so the compiler knows every size and shift.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#include "params.h"

constexpr int antennas = LEOHYBRID_ANTENNAS, chains = LEOHYBRID_RF_CHAINS, terminals = LEOHYBRID_TERMINALS, reach = LEOHYBRID_REACH;
static_assert(reach == antennas, "the baselines are fully connected");

using Words = std::vector<uint64_t>;

struct Beam {
    Words weights, rotors;  // chain by chain; the rotors are already switched to their antennas
    uint64_t beta1, beta3;
};

struct Sample {
    uint64_t chain[chains], antenna[antennas], power[antennas], gain[antennas], output[antennas];
};

inline int64_t imaginary_of(uint64_t word, int width) { return int64_t(word << (64 - width)) >> (64 - width); }

inline int64_t real_of(uint64_t word, int width) { return imaginary_of(word >> width, width); }

inline uint64_t pack(uint64_t real, uint64_t imaginary, int width) {
    uint64_t mask = (uint64_t(1) << width) - 1;
    return (real & mask) << width | (imaginary & mask);
}

inline Words read(const std::string& path) {
    Words words;
    std::ifstream file(path + ".mem");
    for (uint64_t word; file >> std::hex >> word;) words.push_back(word);
    return words;
}

inline Beam read_beam(const std::string& folder) {
    Words codes = read(folder + "/phase_codes"), selects = read(folder + "/switch_selects");
    Words high = read(folder + "/../rotor_high"), low = read(folder + "/../rotor_low");
    Beam beam{read(folder + "/weight"), Words(chains * reach), read(folder + "/beta1").at(0), read(folder + "/beta3").at(0)};
    for (int i = 0; i < chains * reach; i++) {
        beam.rotors.at(i / reach * reach + selects.at(i)) = (i % reach < LEOHYBRID_HIGH_COUNT ? high : low).at(codes.at(i));
    }
    return beam;
}

template <class Datapath>
bool agrees(const std::string& folder) {
    Datapath datapath(read_beam(folder));
    Words symbols = read(folder + "/symbol"), chain, antenna, power, gain, output;
    for (size_t at = 0; at < symbols.size(); at += terminals) {
        Sample sample;
        datapath.run(&symbols[at], sample);
        chain.insert(chain.end(), sample.chain, sample.chain + chains);
        antenna.insert(antenna.end(), sample.antenna, sample.antenna + antennas);
        power.insert(power.end(), sample.power, sample.power + antennas);
        gain.insert(gain.end(), sample.gain, sample.gain + antennas);
        output.insert(output.end(), sample.output, sample.output + antennas);
    }
    return !symbols.empty() && chain == read(folder + "/chain") && antenna == read(folder + "/antenna") && power == read(folder + "/power") &&
           gain == read(folder + "/gain") && output == read(folder + "/output");
}

// Prints the nanoseconds for one sample in the best pass of three seconds.
template <class Datapath>
int check_and_time(int count, char** folders) {
    for (int i = 0; i < count; i++) {
        if (!agrees<Datapath>(folders[i])) {
            std::fprintf(stderr, "%s: the baseline gives other words\n", folders[i]);
            return 1;
        }
    }

    using Clock = std::chrono::steady_clock;
    Datapath datapath(read_beam(folders[0]));
    Words symbols = read(std::string(folders[0]) + "/symbol");
    Sample sample;
    auto best = Clock::duration::max();
    for (auto end = Clock::now() + std::chrono::seconds(3); Clock::now() < end;) {
        auto start = Clock::now();
        for (size_t at = 0; at < symbols.size(); at += terminals) {
            datapath.run(&symbols[at], sample);
            asm volatile("" : : "r"(&sample) : "memory");
        }
        best = std::min(best, Clock::now() - start);
    }
    std::printf("%.1f\n", std::chrono::duration<double, std::nano>(best).count() * terminals / symbols.size());
    return 0;
}
