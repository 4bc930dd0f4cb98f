/** @file
 * All of the core library.
 */
#ifndef POISIM_POISIM_H
#define POISIM_POISIM_H

#include <poisim/advice.h>
#include <poisim/base.h>
#include <poisim/dimensions.h>
#include <poisim/experiment.h>
#include <poisim/fit.h>
#include <poisim/inputs.h>
#include <poisim/inspect.h>
#include <poisim/markov.h>
#include <poisim/model.h>
#include <poisim/optimise.h>
#include <poisim/paths.h>
#include <poisim/plot.h>
#include <poisim/queues.h>
#include <poisim/random.h>
#include <poisim/report.h>
#include <poisim/results.h>
#include <poisim/save.h>
#include <poisim/sensitivity.h>
#include <poisim/sim.h>
#include <poisim/stages.h>
#include <poisim/stats.h>
#include <poisim/sweep.h>

#endif
