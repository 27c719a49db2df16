#define _XOPEN_SOURCE 700
#include "base/thread.h"

#include <glib.h>
#include <pthread.h>

#include "base/spares.h"

// What a main thread usually gets. Only the part that is used takes memory.
enum { STACK_BYTES = 8 << 20 };

struct Thread {
    pthread_t id;
    void (*run)(void *context);
    void *context;
};

static void *enter(void *data) {
    const Thread *thread = data;
    thread->run(thread->context);
    spares_drop();
    return NULL;
}

Thread *thread_start(void (*run)(void *context), void *context) {
    Thread *thread = g_new(Thread, 1);
    *thread = (Thread){.run = run, .context = context};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int problem = pthread_create(&thread->id, &attributes, enter, thread);
    if (problem)
        g_error("cannot start a thread: %s", g_strerror(problem));
    pthread_attr_destroy(&attributes);
    return thread;
}

void thread_join(Thread *thread) {
    pthread_join(thread->id, NULL);
    g_free(thread);
}
