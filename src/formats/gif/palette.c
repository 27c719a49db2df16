// The colours start as one group, and the group with the most error is split until there are
// enough.
#include "formats/gif/palette.h"

#include <string.h>

typedef struct {
    uint32_t rgb, weight;
} Sample;

typedef struct {
    Sample *samples;
    size_t count;
    double error, mean[3];
    int axis; // of the most variance
} Cluster;

static uint8_t channel(uint32_t rgb, int axis) {
    return rgb >> (16 - 8 * axis) & 255;
}

static Cluster cluster_of(Sample *samples, size_t count) {
    Cluster cluster = {samples, count, .error = 0};
    for (int axis = 0; axis < 3; axis++) {
        double weight = 0, sum = 0, squares = 0;
        for (size_t i = 0; i < count; i++) {
            double value = channel(samples[i].rgb, axis);
            weight += samples[i].weight;
            sum += samples[i].weight * value;
            squares += samples[i].weight * value * value;
        }
        cluster.mean[axis] = sum / weight;
        if (count > 1 && squares - sum * sum / weight > cluster.error) {
            cluster.error = squares - sum * sum / weight;
            cluster.axis = axis;
        }
    }
    return cluster;
}

// Leaves the lower part in `cluster`, and returns the upper.
static Cluster split(Cluster *cluster) {
    Sample *samples = cluster->samples;
    size_t count = cluster->count, low = 0;
    for (size_t i = 0; i < count; i++) {
        Sample sample = samples[i];
        if (channel(sample.rgb, cluster->axis) <= cluster->mean[cluster->axis]) {
            samples[i] = samples[low];
            samples[low++] = sample;
        }
    }
    low = CLAMP(low, 1, count - 1);
    *cluster = cluster_of(samples, low);
    return cluster_of(samples + low, count - low);
}

// A colour that outweighs all the others of its group stands for it, and otherwise their mean does.
static Color representative(const Cluster *cluster) {
    Sample heaviest = {0};
    double weight = 0;
    for (size_t i = 0; i < cluster->count; i++) {
        weight += cluster->samples[i].weight;
        heaviest = cluster->samples[i].weight > heaviest.weight ? cluster->samples[i] : heaviest;
    }
    if (heaviest.weight > weight / 2)
        return (Color){channel(heaviest.rgb, 0), channel(heaviest.rgb, 1), channel(heaviest.rgb, 2),
                       255};
    return color_rgb(cluster->mean[0] / 255, cluster->mean[1] / 255, cluster->mean[2] / 255, 1);
}

// How many pixels from `first` on are alike.
static size_t run_length(const uint32_t *pixels, size_t first, size_t count) {
    size_t end = first + 1;
    while (end < count && pixels[end] == pixels[first])
        end++;
    return end - first;
}

int palette_reduce(const uint32_t *pixels, size_t count, int most, Color *palette,
                   uint8_t *indices) {
    // From a colour to its sample, counted from 1; and later to its index.
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    for (size_t i = 0, run; i < count; i += run) {
        run = run_length(pixels, i, count);
        guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(pixels[i])));
        if (!place) {
            place = g_array_append_vals(samples, &(Sample){pixels[i], 0}, 1)->len;
            g_hash_table_insert(places, GUINT_TO_POINTER(pixels[i]), GUINT_TO_POINTER(place));
        }
        g_array_index(samples, Sample, place - 1).weight += (uint32_t)run;
    }
    Cluster clusters[256] = {cluster_of((Sample *)samples->data, samples->len)};
    int used = 1;
    for (; used < most; used++) {
        Cluster *worst = clusters;
        for (int i = 1; i < used; i++)
            worst = clusters[i].error > worst->error ? &clusters[i] : worst;
        if (worst->error == 0)
            break;
        clusters[used] = split(worst);
    }
    for (int i = 0; i < used; i++) {
        palette[i] = representative(&clusters[i]);
        for (size_t k = 0; k < clusters[i].count; k++)
            g_hash_table_insert(places, GUINT_TO_POINTER(clusters[i].samples[k].rgb),
                                GINT_TO_POINTER(i));
    }
    for (size_t i = 0, run; i < count; i += run) {
        run = run_length(pixels, i, count);
        memset(indices + i,
               GPOINTER_TO_INT(g_hash_table_lookup(places, GUINT_TO_POINTER(pixels[i]))), run);
    }
    return used;
}
