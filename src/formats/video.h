// Writing MP4 and WebM, a frame at a time, through the ffmpeg program. Pixels go to its standard
// input and the file is its standard output, so it is never told a name.
#pragma once

#include <stdio.h>

#include "scene/bitmap.h"

typedef enum { VIDEO_MP4, VIDEO_WEBM } VideoKind;

typedef struct Video Video;

enum { VIDEO_PATIENCE = 60 };

// The stream is an empty plain file. Only WebM can be transparent; MP4 is laid over white.
// It gives up on an ffmpeg that takes in and writes nothing for `patience` seconds, or for as many
// times that as a frame has megapixels.
Video *video_new(FILE *stream, VideoKind kind, double frames_per_second, bool transparent,
                 double patience);
// Stops ffmpeg, if it is still at work.
void video_free(Video *video);

// Every frame has the size of the first.
bool video_add(Video *video, const Bitmap *frame, GError **error);
// Waits until the file is whole.
bool video_finish(Video *video, GError **error);
