#include "geom/region.h"

#include "geom/arcs.h"
#include "geom/overlay.h"
#include "geom/rtree.h"

// Segments to a quarter circle, which leaves an offset corner 0.03% short at most.
enum { QUARTER_SEGMENTS = 32 };

struct Region {
    GEOSGeometry *shape; // a polygon or a multipolygon
    const GEOSPreparedGeometry *index;
    GArray *circles; // that its edges may follow: see arcs.h
};

void region_free(Region *region) {
    if (!region)
        return;
    if (region->index)
        GEOSPreparedGeom_destroy_r(geos_context(), region->index);
    geos_free(region->shape);
    g_clear_pointer(&region->circles, g_array_unref);
    g_free(region);
}

// Takes the geometry, less the lines and points that touching leaves behind.
static Region *wrap(GEOSGeometry *geometry) {
    if (!geometry)
        return NULL;
    int type = GEOSGeomTypeId_r(geos_context(), geometry);
    if (type != GEOS_POLYGON && type != GEOS_MULTIPOLYGON) {
        GPtrArray *polygons = g_ptr_array_new();
        geos_clone_polygons(geometry, polygons);
        geos_free(geometry);
        geometry = geos_collect(GEOS_MULTIPOLYGON, polygons);
    }
    return g_memdup2(&(Region){.shape = geometry}, sizeof(Region));
}

// Takes the circles.
static Region *with_circles(Region *region, GArray *circles) {
    if (region)
        region->circles = circles;
    else if (circles)
        g_array_unref(circles);
    return region;
}

// Of two points at least.
static GEOSCoordSequence *sequence_of(const Polylines *lines, const Contour *contour, bool closed) {
    uint32_t size = MAX(contour->count + closed, 2);
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(geos_context(), size, 2);
    for (uint32_t i = 0; i < size; i++) {
        Vec at = lines->knots[contour->first + i % contour->count].at;
        GEOSCoordSeq_setXY_r(geos_context(), sequence, i, at.x, at.y);
    }
    return sequence;
}

static bool is_in_range(const Polylines *lines) {
    for (uint32_t i = 0; i < lines->knot_count; i++)
        if (!(fabs(lines->knots[i].at.x) + fabs(lines->knots[i].at.y) < 1e100))
            return false;
    return true;
}

static Box contour_box(void *context, uint32_t item) {
    const Polylines *lines = context;
    Box box = BOX_EMPTY;
    for (uint32_t i = 0; i < lines->contours[item].count; i++)
        box = box_add(box, lines->knots[lines->contours[item].first + i].at);
    return box;
}

// Gathers the contours whose boxes hold a point, since no others wind round it.
typedef struct {
    RTreeProbe probe;
    const Polylines *lines;
    Vec at;
    GArray *contours;
} Around;

static double gap_to_box(const RTreeProbe *probe, Box box) {
    return box_contains(box, box_at(((const Around *)probe)->at)) ? 0 : INFINITY;
}

static void gather_contour(RTreeProbe *probe, uint32_t item) {
    Around *around = (Around *)probe;
    g_array_append_val(around->contours, around->lines->contours[item]);
}

static bool is_filled(const GEOSGeometry *face, const Polylines *lines, const RTree *index,
                      FillRule rule) {
    g_autoptr(GEOSGeometry) inside = GEOSPointOnSurface_r(geos_context(), face);
    g_autoptr(GArray) contours = g_array_new(FALSE, FALSE, sizeof(Contour));
    Around around = {{1, gap_to_box, gather_contour}, lines, .contours = contours};
    if (!inside || !GEOSGeomGetX_r(geos_context(), inside, &around.at.x) ||
        !GEOSGeomGetY_r(geos_context(), inside, &around.at.y))
        return false;
    rtree_probe(index, &around.probe);
    Polylines near = {lines->knots, (Contour *)contours->data, .contour_count = contours->len};
    return polylines_contain(&near, around.at, rule);
}

// Cuts the plane into faces along the lines, and unites those that the rule fills.
static GEOSGeometry *fill_faces(const Polylines *lines, FillRule rule) {
    GEOSContextHandle_t geos = geos_context();
    GPtrArray *parts = g_ptr_array_new();
    for (uint32_t i = 0; i < lines->contour_count; i++)
        if (lines->contours[i].count >= 3)
            g_ptr_array_add(parts, GEOSGeom_createLineString_r(
                                       geos, sequence_of(lines, &lines->contours[i], true)));
    g_autoptr(GEOSGeometry) edges = geos_collect(GEOS_MULTILINESTRING, parts);
    g_autoptr(GEOSGeometry) noded = GEOSUnaryUnion_r(geos, edges);
    g_autoptr(GEOSGeometry) faces =
        noded ? GEOSPolygonize_r(geos, (const GEOSGeometry *[]){noded}, 1) : NULL;
    if (!faces)
        return NULL;
    parts = g_ptr_array_new();
    RTree *index = rtree_new(lines->contour_count, contour_box, (void *)lines);
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, faces); i++)
        if (is_filled(GEOSGetGeometryN_r(geos, faces, i), lines, index, rule))
            g_ptr_array_add(parts, GEOSGeom_clone_r(geos, GEOSGetGeometryN_r(geos, faces, i)));
    rtree_free(index);
    g_autoptr(GEOSGeometry) filled = geos_collect(GEOS_MULTIPOLYGON, parts);
    return GEOSUnaryUnion_r(geos, filled);
}

Region *region_new(const Polylines *lines, FillRule rule) {
    GEOSContextHandle_t geos = geos_context();
    if (!is_in_range(lines))
        return NULL;
    if (lines->contour_count == 1 && lines->contours->count >= 3) {
        GEOSGeometry *ring =
            GEOSGeom_createLinearRing_r(geos, sequence_of(lines, lines->contours, true));
        g_autoptr(GEOSGeometry) polygon = GEOSGeom_createPolygon_r(geos, ring, NULL, 0);
        if (GEOSisValid_r(geos, polygon) == 1)
            return wrap(g_steal_pointer(&polygon));
    }
    return wrap(fill_faces(lines, rule));
}

Region *region_new_path(const Path *path, Affine transform, FillRule rule) {
    double size = vec_length(box_size(path_bounds(path, transform))), tolerance = 2e-5 * size;
    Polylines lines = {0};
    if (isnormal(size))
        path_flatten(path, transform, (Precision){tolerance, BOX_EVERYTHING, 0}, &lines);
    Region *region = region_new(&lines, rule);
    polylines_free(&lines);
    return with_circles(region, isnormal(size) ? arcs_circles(path, transform, tolerance) : NULL);
}

// Where a ring is smaller than its stroke is wide, GEOS turns the inner edge inside out and leaves
// a hole. Takes `band`, and fills the holes that lie within `reach` of `centre`.
static GEOSGeometry *fill_false_holes(GEOSGeometry *band, const GEOSGeometry *centre,
                                      double reach) {
    GEOSContextHandle_t geos = geos_context();
    const GEOSPreparedGeometry *index = GEOSPrepare_r(geos, centre);
    GPtrArray *parts = g_ptr_array_new();
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, band); i++) {
        const GEOSGeometry *part = GEOSGetGeometryN_r(geos, band, i);
        for (int k = 0; k < GEOSGetNumInteriorRings_r(geos, part); k++) {
            GEOSGeometry *ring = GEOSGeom_clone_r(geos, GEOSGetInteriorRingN_r(geos, part, k));
            g_autoptr(GEOSGeometry) hole = GEOSGeom_createPolygon_r(geos, ring, NULL, 0);
            g_autoptr(GEOSGeometry) inside = GEOSPointOnSurface_r(geos, hole);
            if (inside && GEOSPreparedDistanceWithin_r(geos, index, inside, reach) == 1)
                g_ptr_array_add(parts, g_steal_pointer(&hole));
        }
    }
    GEOSPreparedGeom_destroy_r(geos, index);
    g_autoptr(GEOSGeometry) holes = geos_collect(GEOS_MULTIPOLYGON, parts);
    if (GEOSisEmpty_r(geos, holes))
        return band;
    g_autoptr(GEOSGeometry) holed = band;
    return GEOSUnion_r(geos, holed, holes);
}

// GEOS puts a square cap on a point upright, so this gives it just enough length for a direction.
static GEOSGeometry *headed_dot(Vec at, Vec heading, double width) {
    Vec ends[] = {vec_step(at, heading, -1e-7 * width), vec_step(at, heading, 1e-7 * width)};
    return GEOSGeom_createLineString_r(
        geos_context(), GEOSCoordSeq_copyFromBuffer_r(geos_context(), (double *)ends, 2, 0, 0));
}

Region *region_new_stroke(const Polylines *lines, const Stroke *stroke) {
    static const int caps[] = {GEOSBUF_CAP_FLAT, GEOSBUF_CAP_ROUND, GEOSBUF_CAP_SQUARE};
    static const int joins[] = {GEOSBUF_JOIN_MITRE, GEOSBUF_JOIN_ROUND, GEOSBUF_JOIN_BEVEL};
    if (!is_in_range(lines) || !(stroke->width < 1e100))
        return NULL;
    GPtrArray *parts = g_ptr_array_new();
    for (const Contour *c = lines->contours; c < lines->contours + lines->contour_count; c++)
        if (c->count == 1 && stroke->cap == CAP_SQUARE)
            g_ptr_array_add(parts,
                            headed_dot(lines->knots[c->first].at, c->heading, stroke->width));
        else if (c->count > 0)
            g_ptr_array_add(parts, GEOSGeom_createLineString_r(geos_context(),
                                                               sequence_of(lines, c, c->closed)));
    g_autoptr(GEOSGeometry) centre = geos_collect(GEOS_MULTILINESTRING, parts);
    GEOSGeometry *band =
        GEOSBufferWithStyle_r(geos_context(), centre, stroke->width / 2, QUARTER_SEGMENTS,
                              caps[stroke->cap], joins[stroke->join], stroke->miter);
    // Between butt ends and at bevels a true hole can lie as near.
    bool rings_only = stroke->join != JOIN_BEVEL;
    for (size_t i = 0; i < lines->contour_count; i++)
        rings_only = rings_only && lines->contours[i].closed;
    return wrap(band && rings_only ? fill_false_holes(band, centre, 0.4995 * stroke->width) : band);
}

Region *region_new_path_stroke(const Path *path, const Stroke *stroke) {
    double size = vec_length(box_size(path_bounds(path, AFFINE_IDENTITY)));
    double tolerance = 2e-5 * (isnormal(size) ? size : 1);
    Polylines lines = {0};
    path_flatten(path, AFFINE_IDENTITY, (Precision){tolerance, BOX_EVERYTHING, stroke->width / 2},
                 &lines);
    Region *region = region_new_stroke(&lines, stroke);
    polylines_free(&lines);
    return with_circles(region, arcs_stroke(path, stroke, tolerance));
}

// Of all but the one at `except`.
static GEOSGeometry *unite(Region *const *regions, size_t count, size_t except) {
    GPtrArray *polygons = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        if (i != except)
            geos_clone_polygons(regions[i]->shape, polygons);
    g_autoptr(GEOSGeometry) all = geos_collect(GEOS_GEOMETRYCOLLECTION, polygons);
    return GEOSUnaryUnion_r(geos_context(), all);
}

Region *region_union(Region *const *regions, size_t count) {
    g_autofree GArray **circles = g_new(GArray *, count);
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        circles[i] = regions[i]->circles;
        if (region_point_count(regions[i]) > region_point_count(regions[largest]))
            largest = i;
    }
    Region *all;
    if (count > 1 && overlay_is_large(regions[largest]->shape)) {
        g_autoptr(Region) rest = wrap(unite(regions, count, largest));
        all =
            rest ? wrap(overlay_apply(OVERLAY_UNION, regions[largest]->shape, rest->shape)) : NULL;
    } else {
        all = wrap(unite(regions, count, count));
    }
    return with_circles(all, arcs_merge(circles, count));
}

static Region *combine(Overlay overlay, const Region *a, const Region *b) {
    return with_circles(wrap(overlay_apply(overlay, a->shape, b->shape)),
                        arcs_merge((GArray *[]){a->circles, b->circles}, 2));
}

Region *region_subtract(const Region *a, const Region *b) {
    return combine(OVERLAY_SUBTRACT, a, b);
}

Region *region_intersect(const Region *a, const Region *b) {
    return combine(OVERLAY_INTERSECT, a, b);
}

static GEOSGeometry *buffer(const GEOSGeometry *shape, double distance, bool mitred) {
    return GEOSBufferWithStyle_r(geos_context(), shape, distance, QUARTER_SEGMENTS,
                                 GEOSBUF_CAP_ROUND,
                                 mitred ? GEOSBUF_JOIN_MITRE : GEOSBUF_JOIN_ROUND, 100);
}

// GEOS can fail to mitre a corner that bends only by rounding, so then those are taken out.
static GEOSGeometry *buffer_surely(const GEOSGeometry *shape, double distance, bool mitred) {
    GEOSGeometry *grown = buffer(shape, distance, mitred);
    if (grown)
        return grown;
    g_autoptr(GEOSGeometry) plain =
        GEOSTopologyPreserveSimplify_r(geos_context(), shape, 1e-6 * fabs(distance));
    return plain ? buffer(plain, distance, mitred) : NULL;
}

Region *region_offset(const Region *region, double distance, bool mitred) {
    if (!(fabs(distance) < 1e100))
        return NULL;
    Region *grown = wrap(buffer_surely(region->shape, distance, mitred));
    if (mitred && !region->circles)
        return grown;
    Path rings = {0};
    region_outline(region, &rings);
    GArray *circles = arcs_offset(region->circles, &rings, distance, !mitred);
    path_free(&rings);
    return with_circles(grown, circles);
}

size_t region_part_count(const Region *region) {
    return GEOSisEmpty_r(geos_context(), region->shape)
               ? 0
               : (size_t)GEOSGetNumGeometries_r(geos_context(), region->shape);
}

Region *region_part(const Region *region, size_t index) {
    const GEOSGeometry *part = GEOSGetGeometryN_r(geos_context(), region->shape, (int)index);
    return with_circles(wrap(GEOSGeom_clone_r(geos_context(), part)),
                        region->circles ? g_array_ref(region->circles) : NULL);
}

Box region_bounds(const Region *region) {
    return geos_bounds(region->shape);
}

size_t region_point_count(const Region *region) {
    return (size_t)GEOSGetNumCoordinates_r(geos_context(), region->shape);
}

double region_distance(const Region *a, const Region *b) {
    double distance = INFINITY;
    if (region_part_count(a) == 0 || region_part_count(b) == 0)
        return distance;
    const GEOSPreparedGeometry *index = GEOSPrepare_r(geos_context(), a->shape);
    GEOSPreparedDistance_r(geos_context(), index, b->shape, &distance);
    GEOSPreparedGeom_destroy_r(geos_context(), index);
    return distance;
}

bool region_contains(Region *region, Vec point) {
    if (!region->index)
        region->index = GEOSPrepare_r(geos_context(), region->shape);
    g_autoptr(GEOSGeometry) place = GEOSGeom_createPointFromXY_r(geos_context(), point.x, point.y);
    return GEOSPreparedIntersects_r(geos_context(), region->index, place) == 1;
}

double region_area(const Region *region) {
    double area = 0;
    GEOSArea_r(geos_context(), region->shape, &area);
    return area;
}

static void add_ring(const GEOSGeometry *ring, bool counterclockwise, Path *path) {
    GEOSContextHandle_t geos = geos_context();
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r(geos, ring);
    unsigned size = 0;
    char is_counterclockwise;
    if (!GEOSCoordSeq_getSize_r(geos, sequence, &size) || size < 4 ||
        !GEOSCoordSeq_isCCW_r(geos, sequence, &is_counterclockwise))
        return;
    for (unsigned i = 0; i < size - 1; i++) {
        Vec at;
        GEOSCoordSeq_getXY_r(geos, sequence,
                             (bool)is_counterclockwise == counterclockwise ? i : size - 1 - i,
                             &at.x, &at.y);
        (i == 0 ? path_move : path_line)(path, at);
    }
    path_close(path);
}

void region_outline(const Region *region, Path *path) {
    GEOSContextHandle_t geos = geos_context();
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, region->shape); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, region->shape, i);

        add_ring(GEOSGetExteriorRing_r(geos, polygon), true, path);
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++)
            add_ring(GEOSGetInteriorRingN_r(geos, polygon, hole), false, path);
    }
}

void region_curves(const Region *region, Path *path) {
    Path rings = {0};
    region_outline(region, &rings);
    arcs_restore(region->circles, &rings, path);
    path_free(&rings);
}
