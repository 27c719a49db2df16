// The workloads in Cairo, culled by hand: cairo_peer WORKLOAD COUNT FRAMES [PNG]
#include <cairo.h>
#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void set_rgb(cairo_t *cr, int rgb) {
    cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

static void paint(cairo_t *cr, int fill, gboolean outlined) {
    set_rgb(cr, fill);
    cairo_fill_preserve(cr);
    set_rgb(cr, 0x404040);
    (outlined ? cairo_stroke : cairo_new_path)(cr);
}

static void draw_floor(cairo_t *cr, int count, gboolean zoomed, double t) {
    int columns = (int)ceil(sqrt(count));
    double zoom = zoomed ? 40 : 360.0 / columns, x = columns + 0.37 * 60 * t / zoom;
    cairo_translate(cr, 640, 360);
    cairo_scale(cr, zoom, zoom);
    cairo_translate(cr, -x, -columns);
    cairo_set_line_width(cr, 1 / zoom);
    int left = MAX((int)floor(x / 2 - 320 / zoom), 0),
        right = MIN((int)(x / 2 + 320 / zoom), columns - 1);
    for (int row = MAX((int)(columns / 2.0 - 180 / zoom), 0); row <= columns / 2.0 + 180 / zoom;
         row++) {
        for (int i = row * columns + left; i <= row * columns + right && i < count; i++) {
            cairo_save(cr);
            cairo_translate(cr, 2 * (i % columns) + 1, 2 * row + 1);
            cairo_rotate(cr, G_PI / 2 * (i % 4));
            cairo_rectangle(cr, -0.8, -0.1, 1.6, 0.8);
            paint(cr, 0xdeb887, TRUE);
            cairo_arc(cr, 0, -0.45, 0.25, 0, 2 * G_PI);
            paint(cr, 0x4682b4, TRUE);
            cairo_rectangle(cr, -0.25, 0.55, 0.5, 0.05);
            paint(cr, 0x202020, FALSE);
            cairo_rectangle(cr, -0.23, -0.78, 0.46, 0.08);
            paint(cr, 0x000080, FALSE);
            cairo_restore(cr);
        }
    }
}

static void draw_swarm(cairo_t *cr, int count, double t) {
    for (int i = 0; i < count; i++) {
        cairo_save(cr);
        cairo_translate(cr, 640 + 620 * sin(0.37 * i + t), 360 + 340 * cos(0.91 * i + 1.3 * t));
        cairo_rotate(cr, (i + 90 * t) * G_PI / 180);
        cairo_set_source_rgb(cr, i % 7 / 6.0, i % 11 / 10.0, fmod(i + t, 13) / 13);
        cairo_rectangle(cr, -4, -4, 8, 8);
        cairo_fill(cr);
        cairo_restore(cr);
    }
}

static void draw_strokes(cairo_t *cr, int count, double t) {
    cairo_set_line_width(cr, 3);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < 50; k++)
            cairo_line_to(cr, i * 97 % 1030 + 5 * k, 20 + i * 53 % 680 + 15 * sin(0.3 * k + i + t));
        cairo_set_source_rgb(cr, i % 7 / 6.0, i % 11 / 10.0, i % 13 / 13.0);
        cairo_stroke(cr);
    }
}

static int compare_times(const void *a, const void *b) {
    return (*(const gint64 *)a > *(const gint64 *)b) - (*(const gint64 *)a < *(const gint64 *)b);
}

int main(int argc, char **argv) {
    int count = (int)strtol(argv[2], NULL, 10), frames = (int)strtol(argv[3], NULL, 10);
    g_autofree gint64 *times = g_new(gint64, frames);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1280, 720);
    for (int frame = 0; frame < frames; frame++) {
        gint64 start = g_get_monotonic_time();
        cairo_t *cr = cairo_create(surface);
        set_rgb(cr, 0xffffff);
        cairo_paint(cr);
        cairo_transform(cr, &(cairo_matrix_t){1, 0, 0, -1, 0, 720});
        if (g_str_equal(argv[1], "swarm"))
            draw_swarm(cr, count, frame / 60.0);
        else if (g_str_equal(argv[1], "strokes"))
            draw_strokes(cr, count, frame / 60.0);
        else
            draw_floor(cr, count, g_str_equal(argv[1], "zoom"), frame / 60.0);
        cairo_destroy(cr);
        times[frame] = g_get_monotonic_time() - start;
    }
    qsort(times, (size_t)frames, sizeof *times, compare_times);
    int middle = frames / 2;
    double median = (double)times[middle];
    printf("median_ms=%.3f\n", median / 1000);
    if (argc > 4)
        cairo_surface_write_to_png(surface, argv[4]);
    cairo_surface_destroy(surface);
    return 0;
}
