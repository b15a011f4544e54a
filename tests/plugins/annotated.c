/* A third party's plugin that logs all that the annotations say, and counts ventricular beats.
 *
 * Macros make other builds: WINDOWS and BEATS (strings), and CARELESS, which takes for granted
 * that every window has annotations. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

#include "tacho_plugin.h"

#ifndef WINDOWS
#define WINDOWS "each"
#endif
#ifndef BEATS
#define BEATS "all"
#endif
#ifndef CARELESS
#define CARELESS 0
#endif
#define LOGGED_BEATS 8

static const char *manifest(void) {
    return "{\"id\":\"annotated\",\"version\":\"1.0.0\",\"name\":\"Annotated\","
           "\"description\":\"Counts ventricular beats.\","
           "\"windows\":\"" WINDOWS "\",\"beats\":\"" BEATS "\","
           "\"parameters\":{\"type\":\"object\",\"additionalProperties\":false},"
           "\"metrics\":[{\"id\":\"v_beats\",\"label\":\"Ventricular\",\"unit\":\"{beat}\",\"key\":true},"
           "{\"id\":\"intervals\",\"label\":\"Intervals\",\"unit\":\"1\"}]}";
}

static void describe(const tacho_annotations *beats) {
    printf("%s, %s\n", beats->flags & TACHO_ANNOTATIONS_TIMING_ONLY ? "timing" : "shape",
           beats->flags & TACHO_ANNOTATIONS_RHYTHM_ASSESSED ? "assessed" : "not assessed");
    for (size_t i = 0; i < beats->beat_count && i < LOGGED_BEATS; i++) {
        printf("%c at %g after %g\n", beats->classes[i], beats->times_s[i], beats->intervals_ms[i]);
    }
    for (const tacho_span *span = beats->spans; span < beats->spans + beats->span_count; span++) {
        const char *source = span->source == TACHO_SOURCE_FILE       ? "file"
                             : span->source == TACHO_SOURCE_REVIEWER ? "reviewer"
                                                                     : "detector";
        printf("%s from %g to %g by %s\n", span->kind, span->from_s, span->to_s, source);
    }
}

static int32_t estimate(const tacho_host *host, const tacho_series *windows, size_t window_count,
                        const char *parameters, char **output) {
    (void)parameters;
    const tacho_host_annotations *extension = host->get_extension(host, TACHO_EXT_ANNOTATIONS);
    if (!extension || extension->window(host, window_count) || extension->window(host, SIZE_MAX)) {
        return TACHO_FAILED;
    }
    size_t ventricular = 0, intervals = 0;
    for (size_t window = 0; window < window_count; window++) {
        const tacho_annotations *beats = extension->window(host, window);
        if (!CARELESS && (!beats || beats->beat_count == 0)) {
            return asprintf(output, "there are no classed beats") < 0 ? TACHO_FAILED : TACHO_REFUSED;
        }
        describe(beats);
        for (size_t i = 0; i < beats->beat_count; i++) {
            ventricular += beats->classes[i] == 'V';
        }
        intervals += windows[window].length;
    }
    const char *result = "{\"metrics\":{\"v_beats\":{\"value\":%zu},\"intervals\":{\"value\":%zu}}}";
    return asprintf(output, result, ventricular, intervals) < 0 ? TACHO_FAILED : TACHO_OK;
}

static void release(char *output) { free(output); }

const tacho_plugin tacho_plugin_entry = {TACHO_ABI_VERSION, manifest, estimate, release, NULL};
