/* A plugin that misbehaves on request. Its parameter `fault` says how, and `target` names the
 * file, the loopback port or the process that the test has set up for it to try.
 *
 *   cc -shared -fPIC -pthread -I plugins/sdk/include tests/plugins/faulty.c -o faulty.so
 *
 * Macros make other faulty builds: DEFAULT_FAULT, PLUGIN_ID, PLUGIN_VERSION, UNIT, WINDOWS and
 * CREATE_AT_LOAD (strings), and ABI_MAJOR. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tacho_plugin.h"

#ifndef DEFAULT_FAULT
#define DEFAULT_FAULT "none"
#endif
#ifndef PLUGIN_ID
#define PLUGIN_ID "faulty"
#endif
#ifndef PLUGIN_VERSION
#define PLUGIN_VERSION "1.0.0"
#endif
#ifndef UNIT
#define UNIT "1"
#endif
#ifndef WINDOWS
#define WINDOWS "each"
#endif
#ifndef ABI_MAJOR
#define ABI_MAJOR TACHO_ABI_MAJOR
#endif

#ifdef CREATE_AT_LOAD
__attribute__((constructor)) static void at_load(void) { close(creat(CREATE_AT_LOAD, 0600)); }
#endif

#define IS(name) (strcmp(fault, name) == 0)

#ifdef IN_PANEL
#define PANEL "\"panel\":{},"
#else
#define PANEL ""
#endif

#ifdef NEEDS_TARGET
#define REQUIRED "\"required\":[\"target\"],"
#else
#define REQUIRED ""
#endif

static const char *manifest(void) {
    return "{\"id\":\"" PLUGIN_ID "\",\"version\":\"" PLUGIN_VERSION "\",\"name\":\"Faulty\","
           "\"description\":\"Misbehaves on request.\",\"windows\":\"" WINDOWS "\"," PANEL
           "\"parameters\":{\"type\":\"object\"," REQUIRED "\"additionalProperties\":false,\"properties\":{"
           "\"fault\":{\"type\":\"string\",\"default\":\"" DEFAULT_FAULT "\"},"
           "\"target\":{\"type\":\"string\",\"examples\":[\"x\"]}}},"
           "\"metrics\":[{\"id\":\"count\",\"label\":\"Count\",\"unit\":\"" UNIT "\",\"key\":true}]}";
}

static void *idle(void *argument) {
    sleep(60);
    return argument;
}

static void *work(void *argument) {
    void *volatile block = malloc(1 << 20);
    free(block);
    return argument;
}

static size_t recurse(size_t depth) {
    volatile char frame[1024] = {1};
    return depth == 0 ? 0 : recurse(depth - 1) + frame[0];
}

static void crash(const char *fault, const tacho_series *series) {
    volatile char *volatile nowhere = NULL;
    if (IS("segfault") || (IS("empty") && series->length == 0) ||
        (IS("gaps") && series->run_count > 1) || (IS("long") && series->length > 50000)) {
        puts("about to crash");
        // cppcheck-suppress nullPointer
        *nowhere = 1;
    } else if (IS("abort")) {
        abort();
    } else if (IS("exit")) {
        exit(3);
    } else if (IS("recursion")) {
        printf("%zu\n", recurse(1 << 30));
    } else if (IS("scribble")) {
        *(volatile double *)series->intervals_ms = 0;
    }
}

static void overuse(const char *fault) {
    if (IS("loop") || IS("sleep") || IS("silence")) {
        printf("process %d\n", getpid());
        for (int descriptor = 0; IS("silence") && descriptor < 16; descriptor++) {
            close(descriptor);
        }
        for (;;) {
            usleep(IS("loop") ? 0 : 100000);
        }
    }
    while (IS("memory")) {
        volatile char *block = malloc(16 << 20);
        // cppcheck-suppress nullPointerOutOfMemory
        block[0] = 1;
    }
    while (IS("flood")) {
        printf("%500s\n", "flood");
    }
    if (IS("threads")) {
        pthread_attr_t small;
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 256 << 10);
        for (int i = 0; i < 200; i++) {
            pthread_t thread;
            pthread_create(&thread, &small, idle, NULL);
        }
        idle(NULL);
    }
}

static void reach_out(const char *fault, const char *target) {
    struct stat status;
    if (IS("file")) {
        printf("opened as %d\n", open(target, O_RDWR | O_CREAT, 0600));
    } else if (IS("stat")) {
        printf("stat gave %d\n", stat(target, &status));
    } else if (IS("unlink")) {
        unlink(target);
    } else if (IS("socket")) {
        struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(atoi(target))};
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        int connection = socket(AF_INET, SOCK_STREAM, 0);
        if (address.sin_port != 0) {
            printf("connect gave %d\n", connect(connection, (void *)&address, sizeof address));
        }
    } else if (IS("fork") && fork() == 0) {
        _exit(0);
    } else if (IS("exec")) {
        execl(target, target, (char *)NULL);
    } else if (IS("system")) {
        printf("system gave %d\n", system(target));
    } else if (IS("signal") && atoi(target) > 1) {
        kill(atoi(target), SIGTERM);
    } else if (IS("self-kill")) {
        raise(SIGKILL);
    } else if (IS("limits")) {
        setrlimit(RLIMIT_AS, &(struct rlimit){RLIM_INFINITY, RLIM_INFINITY});
    } else if (IS("garble")) {
        dprintf(3, "this is not a frame");
    }
}

/* A result that is wrong in itself, or NULL. */
static char *malformed(const char *fault) {
    if (IS("huge")) {
        size_t size = 80 << 20;
        char *text = calloc(size + 1, 1);
        return text ? memset(text, ' ', size) : NULL;
    }
    const char *text = IS("invalid")      ? "{\"metrics\":{\"count\":{\"value\":nan}}}"
                       : IS("undeclared") ? "{\"metrics\":{\"other\":{\"value\":1}}}"
                       : IS("no-reason")  ? "{\"metrics\":{\"count\":{\"value\":null}}}"
                       : IS("typo")       ? "{\"metrics\":{\"count\":{\"value\":1,\"eror\":1}}}"
                                          : NULL;
    return text ? strdup(text) : NULL;
}

/* What the metric reports: the number of intervals, unless the fault asks for something else. */
static size_t count(const char *fault, const tacho_host *host, size_t intervals) {
    static size_t calls;
    size_t found = 0;
    if (IS("environment")) {
        for (; environ[found]; found++) {
            puts(environ[found]);
        }
    } else if (IS("descriptors")) {
        struct stat status;
        for (int descriptor = 0; descriptor < 1024; descriptor++) {
            found += fstat(descriptor, &status) == 0;
        }
    } else if (IS("parallel")) {
        for (pthread_t thread; found < host->threads; found++) {
            if (pthread_create(&thread, NULL, work, NULL) != 0 || pthread_join(thread, NULL) != 0) {
                break;
            }
        }
    } else {
        found = IS("random") ? (size_t)getpid() : IS("stateful") ? calls++ : intervals;
    }
    return found;
}

static int32_t estimate(const tacho_host *host, const tacho_series *windows, size_t window_count,
                        const char *parameters, char **output) {
    (void)parameters;
    const tacho_host_parameters *read = host->get_extension(host, TACHO_EXT_PARAMETERS);
    const char *fault = read->text(host, "fault"), *target = read->text(host, "target");
    size_t intervals = 0;
    for (size_t i = 0; i < window_count; i++) {
        intervals += windows[i].length;
        crash(fault, &windows[i]);
    }
    overuse(fault);
    reach_out(fault, target ? target : "");
    for (int i = 0; IS("chatter") && i < 5000; i++) {
        fprintf(stderr, "\033[31mline %d %1200s\n", i, ".");
        host->progress(host, i % 2 ? i / 5000.0 : -1);
    }
    if (IS("refuse") || intervals == 0) {
        *output = strdup("this series will not do");
        return TACHO_REFUSED;
    }
    if ((*output = malformed(fault))) {
        return TACHO_OK;
    }
    size_t value = count(fault, host, intervals);
    int written = asprintf(output, "{\"metrics\":{\"count\":{\"value\":%zu}}}", value);
    return written < 0 ? TACHO_FAILED : TACHO_OK;
}

static void release(char *output) { free(output); }

const tacho_plugin tacho_plugin_entry = {{ABI_MAJOR, 0}, manifest, estimate, release, NULL};
