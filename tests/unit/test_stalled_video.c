// Giving up on an ffmpeg that hangs. A shell script stands in for it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <glib/gstdio.h>

#include "formats/video.h"

// Writes one frame, which is more than a socket holds. Returns the error, or NULL.
static GError *record_with(const char *commands) {
    enum { SIDE = 900 };
    g_autofree char *folder = g_dir_make_tmp("panto-XXXXXX", NULL);
    g_autofree char *program = g_build_filename(folder, "ffmpeg", NULL);
    g_autofree char *script = g_strconcat("#!/bin/sh\n", commands, NULL);
    g_autofree char *path = g_strconcat(folder, ":", g_getenv("PATH"), NULL);
    assert_true(g_file_set_contents(program, script, -1, NULL) && g_chmod(program, 0700) == 0);
    g_setenv("PATH", path, TRUE);

    g_autofree uint32_t *pixels = g_new0(uint32_t, (size_t)SIDE * SIDE);
    FILE *stream = tmpfile();
    Video *video = video_new(stream, VIDEO_MP4, 30, false, 0.6);
    GError *error = NULL;
    if (video_add(video, &(Bitmap){SIDE, SIDE, pixels}, &error))
        video_finish(video, &error);
    video_free(video);
    assert_true(fclose(stream) == 0 && g_remove(program) == 0 && g_rmdir(folder) == 0);
    return error;
}

static void one_that_stops_reading_or_never_ends_is_stopped(void **state G_GNUC_UNUSED) {
    static const char *const hung[] = {"exec sleep 30", "cat >/dev/null; exec sleep 30"};
    for (size_t i = 0; i < G_N_ELEMENTS(hung); i++) {
        g_autoptr(GError) error = record_with(hung[i]);
        assert_true(error && strstr(error->message, "did nothing"));
    }
}

static void one_that_goes_on_writing_is_waited_for(void **state G_GNUC_UNUSED) {
    assert_null(
        record_with("cat >/dev/null; for i in 1 2 3 4 5 6 7 8 9; do echo; sleep 0.1; done"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_that_stops_reading_or_never_ends_is_stopped),
        cmocka_unit_test(one_that_goes_on_writing_is_waited_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
