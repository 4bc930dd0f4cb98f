/** @file
 * Statistics on plain numbers. Nothing here knows a model, so a host can use it on any data.
 */
#ifndef POISIM_STATS_H
#define POISIM_STATS_H

#include <poisim/compare.h>
#include <poisim/sample.h>
#include <poisim/series.h>

#endif
