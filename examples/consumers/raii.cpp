// The library from C++17: handles that free themselves, failures as exceptions, and a lambda that
// formulas can call.
//
//     c++ -std=c++17 raii.cpp $(pkg-config --cflags --libs poisim)
#include <poisim/poisim.h>

#include <cstdlib>
#include <exception>
#include <functional>
#include <iostream>
#include <memory>
#include <mutex>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>

namespace
{

struct Free {
    void operator()(poisim_model *model) const
    {
        poisim_model_free(model);
    }
    void operator()(poisim_experiment *experiment) const
    {
        poisim_experiment_free(experiment);
    }
    void operator()(poisim_results *results) const
    {
        poisim_results_free(results);
    }
};
template <typename Handle> using Owned = std::unique_ptr<Handle, Free>;

// A function of one number, for formulas. An exception must not unwind through the library, which
// may be calling from a thread of its own. So it fails the replication, and waits here.
class Callback
{
  public:
    explicit Callback(std::function<double(double)> function) : function_(std::move(function))
    {
    }

    static int call(void *user, const double *args, double *result) noexcept
    {
        auto &self = *static_cast<Callback *>(user);
        try {
            *result = self.function_(args[0]);
            return 0;
        } catch (...) {
            const std::lock_guard lock(self.mutex_);
            if (!self.caught_)
                self.caught_ = std::current_exception();
            return 1;
        }
    }

    // For after the run, when the library's threads have ended.
    void rethrow()
    {
        if (caught_)
            std::rethrow_exception(std::exchange(caught_, nullptr));
    }

  private:
    std::function<double(double)> function_;
    std::mutex mutex_;
    std::exception_ptr caught_;
};

// The mean number who come to a shop in 10 hours, at a rate that is a function of the time.
double mean_arrivals(std::function<double(double)> rate_at)
{
    Callback rate(std::move(rate_at)); // First, so that it outlives the handles.
    const Owned<poisim_model> model(poisim_model_new());
    poisim_model_add_function(model.get(), "rate", 1, Callback::call, &rate);
    poisim_stock *shop = poisim_model_add_stock(model.get(), "shop", POISIM_DISCRETE, "0");
    poisim_model_add_flow(model.get(), "arrival", nullptr, shop, POISIM_POISSON, "rate(time)");

    const Owned<poisim_experiment> experiment(poisim_experiment_new(model.get()));
    if (!experiment)
        throw std::runtime_error(poisim_model_error(model.get()));
    poisim_experiment_set_time(experiment.get(), 0, 10, 0.25);
    poisim_experiment_set_threads(experiment.get(), 2);
    poisim_experiment_add_output(experiment.get(), "arrivals", "shop");

    const Owned<poisim_results> results(poisim_experiment_run(experiment.get(), 0, 2000));
    rate.rethrow();
    if (!results)
        throw std::runtime_error(poisim_experiment_error(experiment.get()));
    const double *arrivals = poisim_results_column(results.get(), "arrivals");
    const size_t count = poisim_results_count(results.get());
    return std::accumulate(arrivals, arrivals + count, 0.0) / static_cast<double>(count);
}

} // namespace

// The rate is 3 an hour for 4 hours and then 5, so the mean is 42. With an argument, such as 8, the
// lambda throws from that hour on.
int main(int argc, char **argv)
try {
    const double known_until = argc > 1 ? std::stod(argv[1]) : 24;
    const double mean = mean_arrivals([known_until](double hour) {
        if (hour >= known_until)
            throw std::out_of_range("no rate is known for so late an hour");
        return hour < 4 ? 3.0 : 5.0;
    });
    std::cout << "mean arrivals: " << mean << '\n';
    return EXIT_SUCCESS;
} catch (const std::exception &error) {
    std::cerr << "raii: " << error.what() << '\n';
    return EXIT_FAILURE;
}
