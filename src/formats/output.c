// GIO's g_file_replace is not used: it writes in place when the file is new or has hard links.
#define _XOPEN_SOURCE 700
#include "formats/output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/error.h"

static bool give_up(Output *output, const char *why, GError **error) {
    fail(error, "%s: cannot write: %s", output->path, why);
    output_discard(output);
    return false;
}

bool output_open(Output *output, const char *path, GError **error) {
    // A link stays a link: it is the file behind it that is replaced.
    char *resolved = realpath(path, NULL);
    *output = (Output){.path = g_strdup(path), .target = g_strdup(resolved ? resolved : path)};
    free(resolved);
    GStatBuf old;
    bool exists = g_stat(output->target, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return give_up(output, S_ISDIR(old.st_mode) ? "it is a folder" : "it is not a plain file",
                       error);
    if (exists && g_access(output->target, W_OK) != 0)
        return give_up(output, g_strerror(errno), error);
    g_autofree char *folder = g_path_get_dirname(output->target);
    g_autofree char *temporary = g_build_filename(folder, ".panto-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY, 0666);
    if (descriptor < 0)
        return give_up(output, errno == ENOENT ? "there is no such folder" : g_strerror(errno),
                       error);
    if (exists)
        g_chmod(temporary, old.st_mode & 0777);
    output->temporary = g_steal_pointer(&temporary);
    output->stream = fdopen(descriptor, "wb");
    return output->stream || give_up(output, g_strerror(errno), error);
}

bool output_commit(Output *output, GError **error) {
    bool written = fflush(output->stream) == 0 && !ferror(output->stream);
    if (!written || fclose(g_steal_pointer(&output->stream)) != 0 ||
        g_rename(output->temporary, output->target) != 0)
        return give_up(output, g_strerror(errno), error);
    g_clear_pointer(&output->temporary, g_free);
    output_discard(output);
    return true;
}

void output_discard(Output *output) {
    if (output->stream)
        (void)fclose(output->stream);
    if (output->temporary)
        g_unlink(output->temporary);
    g_free(output->path);
    g_free(output->target);
    g_free(output->temporary);
    *output = (Output){0};
}
