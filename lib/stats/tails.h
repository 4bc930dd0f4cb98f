/* Tails of Student's and the binomial distribution, and their inverses, for counts up to 2^53.
 * GSL's own abort or fail to converge at large counts. */
#ifndef POISIM_STATS_TAILS_H
#define POISIM_STATS_TAILS_H

/* P(T > t), with `freedom` >= 1 degrees of freedom. */
double poisim_student_tail(double t, double freedom);

/* The t >= 0 with P(T > t) = tail, for a tail from 1e-100 to 0.5. */
double poisim_student_critical(double tail, double freedom);

/* P(X >= k) and P(X <= k) for X ~ Binomial(n, p), whole k from 0 to n. */
double poisim_binomial_at_least(double k, double n, double p);
double poisim_binomial_at_most(double k, double n, double p);

/* The p at which P(X >= k) = tail, and that at which P(X <= k) = tail: Clopper and Pearson's
 * bounds. They are 0 at k = 0 and 1 at k = n. */
double poisim_binomial_lower_bound(double k, double n, double tail);
double poisim_binomial_upper_bound(double k, double n, double tail);

#endif
