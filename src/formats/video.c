#define _XOPEN_SOURCE 700
#include "formats/video.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"

// Waiting is counted in naps, not by the clock, so time spent suspended does not count.
enum { NAP_MS = 5 };

struct Video {
    FILE *stream;
    VideoKind kind;
    double rate, patience;
    bool transparent;
    int width, height; // of the frames that come
    GPid ffmpeg;       // 0 when it is not running
    int input;         // a socket, which unlike a pipe can be written with no SIGPIPE
    FILE *log;         // a file, which unlike a pipe never fills up
    double idle;       // seconds since ffmpeg last took in or wrote anything
    off_t written;
};

Video *video_new(FILE *stream, VideoKind kind, double frames_per_second, bool transparent,
                 double patience) {
    Video video = {stream, kind, frames_per_second, patience,
                   .transparent = transparent && kind == VIDEO_WEBM};
    return g_memdup2(&video, sizeof video);
}

// H.264 as players know it has even sides.
static int padded(const Video *video, int side) {
    return video->kind == VIDEO_MP4 ? side + side % 2 : side;
}

static char **arguments(const Video *video) {
    static const char *const encoders[] = {
        [VIDEO_MP4] = "libx264 -preset fast -crf 17 -movflags +faststart -f mp4",
        [VIDEO_WEBM] = "libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -auto-alt-ref 0 -f webm"};
    char rate[G_ASCII_DTOSTR_BUF_SIZE];
    // The output is opened by a name, as ffmpeg does not seek in `pipe:1`.
    g_autofree char *line = g_strdup_printf(
        "ffmpeg -nostdin -loglevel error -y -f rawvideo -pixel_format rgba -video_size %dx%d "
        "-framerate %s -i pipe:0 "
        "-vf scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd -pix_fmt %s "
        "-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv "
        "-fflags +bitexact -c:v %s file:/dev/fd/1",
        padded(video, video->width), padded(video, video->height),
        g_ascii_formatd(rate, sizeof rate, "%.6f", video->rate),
        video->transparent ? "yuva420p" : "yuv420p", encoders[video->kind]);
    return g_strsplit(line, " ", 0);
}

static bool start(Video *video, GError **error) {
    int ends[2];
    video->log = tmpfile();
    if (!video->log || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return error_set(error, "cannot start ffmpeg: %s", g_strerror(errno));
    g_auto(GStrv) words = arguments(video);
    g_autoptr(GError) refusal = NULL;
    bool started = g_spawn_async_with_fds(
        NULL, words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
        &video->ffmpeg, ends[0], fileno(video->stream), fileno(video->log), &refusal);
    close(ends[0]);
    video->input = ends[1];
    if (started)
        return true;
    close(ends[1]);
    if (g_error_matches(refusal, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT))
        return error_set(error, "a video needs the program ffmpeg, which is not installed; install "
                                "it, or write a .gif or numbered .png files");
    return error_set(error, "cannot start ffmpeg: %s", refusal->message);
}

static bool is_hung(const Video *video) {
    return video->idle > video->patience * num_max((double)video->width * video->height / 1e6, 1);
}

// Ends early if `socket` can be written to. That may be -1.
static void nap(Video *video, int socket) {
    struct stat file = {0};
    poll(&(struct pollfd){socket, .events = POLLOUT}, 1, NAP_MS);
    fstat(fileno(video->stream), &file);
    video->idle = file.st_size == video->written ? video->idle + NAP_MS / 1e3 : 0;
    video->written = file.st_size;
}

// Returns the wait status.
static int reap(Video *video) {
    int status = 0;
    close(video->input);
    while (waitpid(video->ffmpeg, &status, WNOHANG) == 0) {
        if (is_hung(video))
            kill(video->ffmpeg, SIGKILL);
        nap(video, -1);
    }
    video->ffmpeg = 0;
    return status;
}

// Its first complaint is the cause, and the rest follow from that.
static bool explain(const Video *video, int status, GError **error) {
    char line[400];
    if (fseek(video->log, 0, SEEK_SET) == 0 && fgets(line, sizeof line, video->log) &&
        *g_strstrip(line))
        return error_set(error, "ffmpeg failed: %s", line);
    if (is_hung(video))
        return error_set(error, "ffmpeg did nothing for %.0f seconds, so it was stopped",
                         video->idle);
    if (WIFSIGNALED(status))
        return error_set(error, "ffmpeg died: %s", g_strsignal(WTERMSIG(status)));
    return error_set(error, "ffmpeg stopped early, with status %d", WEXITSTATUS(status));
}

static bool send_all(Video *video, const char *bytes, size_t count) {
    while (count > 0 && !is_hung(video)) {
        ssize_t sent = send(video->input, bytes, count, MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent > 0) {
            bytes += sent;
            count -= (size_t)sent;
            video->idle = 0;
        } else if (errno == EAGAIN || errno == EINTR) {
            nap(video, video->input);
        } else {
            return false;
        }
    }
    return count == 0;
}

static uint32_t over_white(uint32_t pixel) {
    return pixel + (255 - (pixel >> 24)) * 0x01010101;
}

bool video_add(Video *video, const Bitmap *frame, GError **error) {
    if (!video->ffmpeg) {
        video->width = frame->width;
        video->height = frame->height;
        if (!start(video, error))
            return false;
    }
    if (frame->width != video->width || frame->height != video->height)
        return error_set(error, "the sheet changed its size, which a video cannot");
    int width = padded(video, frame->width), height = padded(video, frame->height);
    g_autofree Color *row = g_new(Color, width);
    for (int y = 0; y < height; y++) {
        const uint32_t *pixels = frame->pixels + (size_t)MIN(y, frame->height - 1) * frame->width;
        for (int x = 0; x < width; x++) {
            uint32_t pixel = pixels[MIN(x, frame->width - 1)];
            row[x] = bitmap_color(video->transparent ? pixel : over_white(pixel));
        }
        if (!send_all(video, (const char *)row, width * sizeof *row))
            return explain(video, reap(video), error);
    }
    return true;
}

bool video_finish(Video *video, GError **error) {
    int status = reap(video);
    // It can leave with status 0 after it has failed to write the end of the file.
    bool silent = lseek(fileno(video->log), 0, SEEK_END) == 0;
    bool written = lseek(fileno(video->stream), 0, SEEK_END) > 0;
    return (status == 0 && silent && written) || explain(video, status, error);
}

void video_free(Video *video) {
    if (video->ffmpeg) {
        kill(video->ffmpeg, SIGKILL);
        reap(video);
    }
    if (video->log)
        (void)fclose(video->log);
    g_free(video);
}
