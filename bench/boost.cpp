// The hand-written loops on Boost.Random's distributions, with SplitMix64 for a generator: it is
// faster than any that older releases of Boost have.
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <cstdint>

namespace
{

struct generator {
    using result_type = std::uint64_t;
    result_type state;

    static constexpr result_type min()
    {
        return 0;
    }

    // With 53 bits, Boost makes a double by one signed conversion.
    static constexpr result_type max()
    {
        return UINT64_MAX >> 11;
    }

    result_type operator()()
    {
        result_type x = state += 0x9E3779B97F4A7C15U;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9U;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EBU;
        return (x ^ (x >> 31)) >> 11;
    }
};

generator *new_generator(std::uint64_t seed)
{
    return new generator{seed};
}

void free_generator(generator *rng)
{
    delete rng;
}

double draw_uniform(generator *rng)
{
    return static_cast<double>(static_cast<std::int64_t>((*rng)())) * 0x1p-53;
}

double draw_exponential(generator *rng)
{
    return boost::random::exponential_distribution<>()(*rng);
}

unsigned draw_poisson(generator *rng, double mean)
{
    return static_cast<unsigned>(boost::random::poisson_distribution<>(mean)(*rng));
}

unsigned draw_binomial(generator *rng, unsigned n, double p)
{
    return static_cast<unsigned>(
        boost::random::binomial_distribution<>(static_cast<int>(n), p)(*rng));
}

} // namespace

#include "loops.h"

const bench_baseline bench_boost = {"Boost", {ALL_LOOPS}};
