/** @file
 * Status codes, instruction sets and the linkage macros that every header uses.
 */
#ifndef POISIM_BASE_H
#define POISIM_BASE_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define POISIM_API __attribute__((visibility("default")))
#else
#define POISIM_API
#endif

#ifdef __cplusplus
#define POISIM_BEGIN_DECLS extern "C" {
#define POISIM_END_DECLS }
#else
#define POISIM_BEGIN_DECLS
#define POISIM_END_DECLS
#endif

POISIM_BEGIN_DECLS

/** How a call went. A handle that the call was given keeps a sentence with the details. A later
 * release may add statuses, so take any but POISIM_OK as a failure. */
typedef enum poisim_status {
    POISIM_OK = 0,                 /**< Success. */
    POISIM_ERROR_ARGUMENT = 1,     /**< NULL, out of range, another model's, or too early. */
    POISIM_ERROR_MEMORY = 2,       /**< An allocation failed. */
    POISIM_ERROR_NAME = 3,         /**< A name is unknown, malformed or already taken. */
    POISIM_ERROR_FORMULA = 4,      /**< A formula is malformed. */
    POISIM_ERROR_MODEL = 5,        /**< The elements do not fit together: an algebraic loop, say. */
    POISIM_ERROR_VALUE = 6,        /**< A run or a statistic met a value that it cannot use. */
    POISIM_ERROR_CALLBACK = 7,     /**< A function of the host reported failure. */
    POISIM_ERROR_LIMIT = 8,        /**< A size or a count is above a stated limit. */
    POISIM_ERROR_UNSUPPORTED = 9,  /**< This processor, or this kind of data, cannot do it. */
    POISIM_ERROR_SYSTEM = 10,      /**< The operating system refused a thread or a file. */
    POISIM_ERROR_DATA = 11,        /**< There are too few usable values for this statistic. */
    POISIM_ERROR_FINISHED = 12,    /**< The simulation has ended. */
    POISIM_ERROR_CONVERGENCE = 13, /**< An iteration found no solution. */
    POISIM_ERROR_FORMAT = 14,      /**< Saved data is damaged, foreign or of a later version. */
    POISIM_ERROR_MISMATCH = 15     /**< Data was made with another model, settings or range. */
} poisim_status;

/** A sentence that describes the status in general. Static storage; safe from any thread. */
POISIM_API const char *poisim_status_text(poisim_status status);

/** The instruction sets that the engine is built for. Results do not depend on the choice. */
typedef enum poisim_isa {
    POISIM_ISA_AUTO = 0,     /**< The fastest that the processor has. */
    POISIM_ISA_BASELINE = 1, /**< What every processor of the family has. */
    POISIM_ISA_AVX2 = 2,     /**< On x86-64. */
    POISIM_ISA_AVX512 = 3    /**< On x86-64: its parts F and DQ. */
} poisim_isa;

/** 1 if this build can use the instruction set on this processor, else 0. Safe from any thread. */
POISIM_API int poisim_isa_available(poisim_isa isa);

/** The instruction set that POISIM_ISA_AUTO stands for here. Safe from any thread. */
POISIM_API poisim_isa poisim_isa_best(void);

/** "auto", "baseline", "AVX2", "AVX-512" or "unknown". Static storage; safe from any thread. */
POISIM_API const char *poisim_isa_name(poisim_isa isa);

POISIM_END_DECLS

#endif
