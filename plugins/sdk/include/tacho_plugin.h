/* The Tacho plugin ABI, version 1.0.
 * SPDX-License-Identifier: Apache-2.0
 *
 * A plugin is a Linux shared library that exports one symbol, tacho_plugin_entry. Tacho loads it
 * in a process of its own, where it can compute, allocate memory and start threads, but cannot
 * reach files, the network or other processes. What it prints becomes its log.
 *
 * Compatibility. The major versions of plugin and host must be equal. The structs in this file
 * never change within a major version: later features come as extensions, named "name/revision".
 *
 * Text is UTF-8 and ends with a zero byte. Whoever allocates also frees. No exception or longjmp
 * may leave a function of the plugin.
 *
 * Threads. The host calls the plugin from one thread, one call at a time. The plugin may call the
 * host from any thread, until the call of estimate that was given that host returns.
 */
#ifndef TACHO_PLUGIN_H
#define TACHO_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TACHO_ABI_MAJOR 1
#define TACHO_ABI_MINOR 0
#define TACHO_ABI_VERSION {TACHO_ABI_MAJOR, TACHO_ABI_MINOR}

typedef struct tacho_version {
    uint32_t major;
    uint32_t minor;
} tacho_version;

/* A number attached to a window, such as "power_w". */
typedef struct tacho_attribute {
    const char *name;
    double value;
} tacho_attribute;

/* One further value for each interval. NaN stands where the recording has none. */
typedef struct tacho_channel {
    const char *name;
    const double *values;
} tacho_channel;

/* The numbers were taken as they are, and need not be heartbeats. */
#define TACHO_SERIES_RAW 1u

/* One window of a recording. The host owns all of it, and it lasts until estimate returns.
 * Do not read through a pointer whose count is zero. */
typedef struct tacho_series {
    const char *label;
    size_t length;              /* the number of intervals; it may be zero */
    const double *intervals_ms; /* beat-to-beat intervals, all finite; see "beats" below */
    const double *times_s;      /* the time of the beat that ends each interval */
    /* The index at which each run of consecutive beats starts: ascending, and beginning with 0
     * unless the series is empty. Beats are missing between two runs, so no difference or delay
     * vector may span them. */
    size_t run_count;
    const size_t *run_starts;
    size_t attribute_count;
    const tacho_attribute *attributes;
    size_t channel_count;
    const tacho_channel *channels;
    double resolution_ms; /* 7.8125 at 128 Hz; zero when the values are not quantised */
    uint32_t flags;       /* TACHO_SERIES_*; ignore the bits that you do not know */
} tacho_series;

/* What the host offers during one call of estimate. No function pointer in it is NULL. */
typedef struct tacho_host {
    tacho_version version;
    void *host_data;  /* the host's own */
    uint32_t threads; /* how many threads may compute at once: at least 1 */
    /* Reports how much of this call is done, from 0 to 1. It is cheap to call often. */
    void (*progress)(const struct tacho_host *host, double fraction);
    /* Adds a line to the log. The host copies it. */
    void (*log)(const struct tacho_host *host, const char *line);
    /* The extension of that name, which the host owns, or NULL. */
    const void *(*get_extension)(const struct tacho_host *host, const char *name);
} tacho_host;

/* What estimate returns, and what *output then holds. */
#define TACHO_OK 0      /* the result, as JSON */
#define TACHO_REFUSED 1 /* a sentence that says why this input cannot be analysed */
#define TACHO_FAILED 2  /* a sentence about a fault in the plugin itself */

typedef struct tacho_plugin {
    tacho_version version; /* TACHO_ABI_VERSION */

    /* The manifest, as JSON. The plugin owns it, and it lasts as long as the library is loaded.
     *
     *   {"id": "mean-rr", "version": "1.0.0", "name": "Mean interval", "description": "...",
     *    "windows": "each",
     *    "parameters": {"type": "object", "properties": {}, "additionalProperties": false},
     *    "metrics": [{"id": "mean", "label": "Mean RR", "unit": "ms", "key": true}],
     *    "plots": [{"id": "rr", "title": "Intervals", "x": {"label": "Time", "unit": "s"},
     *               "y": {"label": "RR", "unit": "ms"}, "curves": [{"id": "rr"}]}]}
     *
     * "parameters" is a JSON Schema, and units are UCUM codes. A series holds corrected sinus
     * rhythm, with gaps where the rhythm was another. With "beats": "all" it holds every readable
     * interval as it was read: uncorrected, and in any rhythm.
     *
     * The clinical report shows the key metrics, unless a "summary" chooses, and "times" names the
     * outputs that are times from the recording's start, to be shown by the clock:
     *
     *   "summary": {"measures": [{"metric": "mean", "section": "further", "trust": "..."}],
     *               "plots": ["rr"]},
     *   "times": {"plots": ["rr"]} */
    const char *(*manifest)(void);

    /* Analyses one window, or every window at once if the manifest says "windows": "all".
     * `parameters` is a JSON object that fits the manifest's schema, with its defaults filled in.
     * Store text of your own allocation in *output, and return one of the three codes above.
     *
     *   {"metrics": {"mean": {"value": 812.5}},
     *    "curves": {"rr": {"x": [0.8, 1.6], "y": [800, 825]}}, "warnings": [], "notes": []}
     *
     * Every number is finite. A metric without a value is {"value": null, "reason": "..."}.
     * A warning should change the reader's mind about this input's numbers, and is printed in the
     * clinical report. What is usual, or only informs, is a note.
     * One process may serve many calls. The result must depend on the arguments alone: not on
     * earlier calls, the clock or the number of threads. */
    int32_t (*estimate)(const tacho_host *host, const tacho_series *windows, size_t window_count,
                        const char *parameters, char **output);

    /* Frees what estimate stored in *output. It is never called with NULL. */
    void (*release)(char *output);

    /* The plugin's extension of that name, or NULL. This pointer may itself be NULL. */
    const void *(*get_extension)(const char *name);
} tacho_plugin;

/* Define this in the plugin. */
__attribute__((visibility("default"))) extern const tacho_plugin tacho_plugin_entry;

/* Host extension: reads the parameters of this call, so that a plugin needs no JSON parser.
 * Every host of version 1 has it. */
#define TACHO_EXT_PARAMETERS "tacho.parameters/1"

typedef struct tacho_host_parameters {
    /* The number of that name, 1 or 0 for a boolean, or else `fallback`. */
    double (*number)(const tacho_host *host, const char *name, double fallback);
    /* The string of that name, or else NULL. The host owns it until estimate returns. */
    const char *(*text)(const tacho_host *host, const char *name);
} tacho_host_parameters;

/* Host extension: the class of each beat, the spans of rhythm and noise, and the intervals as they
 * were read. Earlier hosts lack it, so test what get_extension returns. */
#define TACHO_EXT_ANNOTATIONS "tacho.annotations/1"

/* Who says that a span is there. Take a number that you do not know as the detector. */
#define TACHO_SOURCE_FILE 0u     /* the recording's own labels */
#define TACHO_SOURCE_DETECTOR 1u /* Tacho, and nobody has confirmed it */
#define TACHO_SOURCE_REVIEWER 2u /* a person drew or confirmed it */

/* A stretch of time. Ignore the kinds that you do not know.
 *
 *   "af", "flutter"                    atrial fibrillation; atrial flutter
 *   "irregular"                        like atrial fibrillation, but under 30 s
 *   "supraventricular", "ventricular"  a sustained run or rhythm of such beats
 *   "paced", "junctional"              those rhythms
 *   "other_rhythm"                     any other that is not sinus rhythm
 *   "pause"                            one long interval
 *   "noise", "calibration"             the signal cannot be read; the recorder's test pulses
 *   "excluded"                         a reviewer left it out
 *
 * An interval that overlaps a span of noise, calibration or exclusion is not a heart's interval.
 * Times are sums, so take an overlap of up to 0.1 ms for a touch. */
typedef struct tacho_span {
    const char *kind;
    double from_s; /* on the clock of times_s */
    double to_s;
    uint32_t source; /* TACHO_SOURCE_* */
} tacho_span;

/* The classes rest on intervals alone: Q means premature, and S, V or P is a reviewer's. */
#define TACHO_ANNOTATIONS_TIMING_ONLY 1u
/* A search for atrial fibrillation was made. Without this, having no "af" span says nothing. */
#define TACHO_ANNOTATIONS_RHYTHM_ASSESSED 2u

/* The beats of one window as they were read, with the reviewer's edits and no correction. They do
 * not line up with the window's series, which may be corrected and may lack stretches: match the
 * two by time. Do not read through a pointer whose count is zero. */
typedef struct tacho_annotations {
    size_t beat_count;
    const double *times_s;      /* of each beat, from the recording's start: finite, ascending */
    const double *intervals_ms; /* the interval that ends at each beat; NaN if it opens a run */
    /* One letter for each beat, and no zero byte after them. Take any other letter as Q.
     *   N  sinus; also with a bundle branch block, and a narrow beat in atrial fibrillation
     *   S  supraventricular: premature or escape, from the atria or the junction
     *   V  ventricular: premature, escape or fusion
     *   P  paced
     *   Q  not known */
    const char *classes;
    /* In the order of their starts, and cut to the window. Those of one kind do not overlap. */
    size_t span_count;
    const tacho_span *spans;
    uint32_t flags; /* TACHO_ANNOTATIONS_*; ignore the bits that you do not know */
} tacho_annotations;

typedef struct tacho_host_annotations {
    /* The annotations of windows[index] of this call of estimate. The host owns all of them until
     * that call returns. NULL if there is no such window, or if it has none, as a raw series. */
    const tacho_annotations *(*window)(const tacho_host *host, size_t index);
} tacho_host_annotations;

#ifdef __cplusplus
}
#endif

#endif
