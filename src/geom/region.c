#include "geom/region.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// Segments to a quarter circle, which leaves an offset corner 0.03% short at most.
enum { QUARTER_SEGMENTS = 32 };

struct Region {
    GEOSGeometry *shape; // a polygon or a multipolygon
    const GEOSPreparedGeometry *index;
};

static GEOSContextHandle_t context(void) {
    static GPrivate key = G_PRIVATE_INIT((GDestroyNotify)GEOS_finish_r);
    if (!g_private_get(&key))
        g_private_set(&key, GEOS_init_r());
    return g_private_get(&key);
}

static void geometry_free(GEOSGeometry *geometry) {
    if (geometry)
        GEOSGeom_destroy_r(context(), geometry);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GEOSGeometry, geometry_free)

void region_free(Region *region) {
    if (!region)
        return;
    if (region->index)
        GEOSPreparedGeom_destroy_r(context(), region->index);
    geometry_free(region->shape);
    g_free(region);
}

// Takes the parts and their array.
static GEOSGeometry *collect(int type, GPtrArray *parts) {
    GEOSGeometry *all =
        GEOSGeom_createCollection_r(context(), type, (GEOSGeometry **)parts->pdata, parts->len);
    g_ptr_array_unref(parts);
    return all;
}

static void clone_polygons(const GEOSGeometry *geometry, GPtrArray *polygons) {
    int type = GEOSGeomTypeId_r(context(), geometry);
    if (type == GEOS_POLYGON && !GEOSisEmpty_r(context(), geometry))
        g_ptr_array_add(polygons, GEOSGeom_clone_r(context(), geometry));
    for (int i = 0; type >= GEOS_MULTIPOLYGON && i < GEOSGetNumGeometries_r(context(), geometry);
         i++)
        clone_polygons(GEOSGetGeometryN_r(context(), geometry, i), polygons);
}

// Takes the geometry, less the lines and points that touching leaves behind.
static Region *wrap(GEOSGeometry *geometry) {
    if (!geometry)
        return NULL;
    int type = GEOSGeomTypeId_r(context(), geometry);
    if (type != GEOS_POLYGON && type != GEOS_MULTIPOLYGON) {
        GPtrArray *polygons = g_ptr_array_new();
        clone_polygons(geometry, polygons);
        geometry_free(geometry);
        geometry = collect(GEOS_MULTIPOLYGON, polygons);
    }
    return g_memdup2(&(Region){.shape = geometry}, sizeof(Region));
}

// Of two points at least.
static GEOSCoordSequence *sequence_of(const Polylines *lines, const Contour *contour, bool closed) {
    uint32_t size = MAX(contour->count + closed, 2);
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(context(), size, 2);
    for (uint32_t i = 0; i < size; i++) {
        Vec at = lines->knots[contour->first + i % contour->count].at;
        GEOSCoordSeq_setXY_r(context(), sequence, i, at.x, at.y);
    }
    return sequence;
}

static bool is_in_range(const Polylines *lines) {
    for (uint32_t i = 0; i < lines->knot_count; i++)
        if (!(fabs(lines->knots[i].at.x) + fabs(lines->knots[i].at.y) < 1e100))
            return false;
    return true;
}

static bool is_filled(const GEOSGeometry *face, const Polylines *lines, FillRule rule) {
    g_autoptr(GEOSGeometry) inside = GEOSPointOnSurface_r(context(), face);
    Vec at;
    return inside && GEOSGeomGetX_r(context(), inside, &at.x) &&
           GEOSGeomGetY_r(context(), inside, &at.y) && polylines_contain(lines, at, rule);
}

// Cuts the plane into faces along the lines, and unites those that the rule fills.
static GEOSGeometry *fill_faces(const Polylines *lines, FillRule rule) {
    GEOSContextHandle_t geos = context();
    GPtrArray *parts = g_ptr_array_new();
    for (uint32_t i = 0; i < lines->contour_count; i++)
        if (lines->contours[i].count >= 3)
            g_ptr_array_add(parts, GEOSGeom_createLineString_r(
                                       geos, sequence_of(lines, &lines->contours[i], true)));
    g_autoptr(GEOSGeometry) edges = collect(GEOS_MULTILINESTRING, parts);
    g_autoptr(GEOSGeometry) noded = GEOSUnaryUnion_r(geos, edges);
    g_autoptr(GEOSGeometry) faces =
        noded ? GEOSPolygonize_r(geos, (const GEOSGeometry *[]){noded}, 1) : NULL;
    if (!faces)
        return NULL;
    parts = g_ptr_array_new();
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, faces); i++)
        if (is_filled(GEOSGetGeometryN_r(geos, faces, i), lines, rule))
            g_ptr_array_add(parts, GEOSGeom_clone_r(geos, GEOSGetGeometryN_r(geos, faces, i)));
    g_autoptr(GEOSGeometry) filled = collect(GEOS_MULTIPOLYGON, parts);
    return GEOSUnaryUnion_r(geos, filled);
}

Region *region_new(const Polylines *lines, FillRule rule) {
    GEOSContextHandle_t geos = context();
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

// Where a ring is smaller than its stroke is wide, GEOS turns the inner edge inside out and leaves
// a hole. Takes `band`, and fills the holes that lie within `reach` of `centre`.
static GEOSGeometry *fill_false_holes(GEOSGeometry *band, const GEOSGeometry *centre,
                                      double reach) {
    GEOSContextHandle_t geos = context();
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
    g_autoptr(GEOSGeometry) holes = collect(GEOS_MULTIPOLYGON, parts);
    if (GEOSisEmpty_r(geos, holes))
        return band;
    g_autoptr(GEOSGeometry) holed = band;
    return GEOSUnion_r(geos, holed, holes);
}

Region *region_new_stroke(const Polylines *lines, const Stroke *stroke) {
    static const int caps[] = {GEOSBUF_CAP_FLAT, GEOSBUF_CAP_ROUND, GEOSBUF_CAP_SQUARE};
    static const int joins[] = {GEOSBUF_JOIN_MITRE, GEOSBUF_JOIN_ROUND, GEOSBUF_JOIN_BEVEL};
    if (!is_in_range(lines) || !(stroke->width < 1e100))
        return NULL;
    GPtrArray *parts = g_ptr_array_new();
    for (const Contour *c = lines->contours; c < lines->contours + lines->contour_count; c++)
        if (c->count > 0)
            g_ptr_array_add(
                parts, GEOSGeom_createLineString_r(context(), sequence_of(lines, c, c->closed)));
    g_autoptr(GEOSGeometry) centre = collect(GEOS_MULTILINESTRING, parts);
    GEOSGeometry *band =
        GEOSBufferWithStyle_r(context(), centre, stroke->width / 2, QUARTER_SEGMENTS,
                              caps[stroke->cap], joins[stroke->join], stroke->miter);
    // Between butt ends and at bevels a true hole can lie as near.
    bool rings_only = stroke->join != JOIN_BEVEL;
    for (size_t i = 0; i < lines->contour_count; i++)
        rings_only = rings_only && lines->contours[i].closed;
    return wrap(band && rings_only ? fill_false_holes(band, centre, 0.4995 * stroke->width) : band);
}

Region *region_union(Region *const *regions, size_t count) {
    GPtrArray *polygons = g_ptr_array_new();
    for (size_t i = 0; i < count; i++)
        clone_polygons(regions[i]->shape, polygons);
    g_autoptr(GEOSGeometry) all = collect(GEOS_GEOMETRYCOLLECTION, polygons);
    return wrap(GEOSUnaryUnion_r(context(), all));
}

Region *region_subtract(const Region *a, const Region *b) {
    return wrap(GEOSDifference_r(context(), a->shape, b->shape));
}

Region *region_intersect(const Region *a, const Region *b) {
    return wrap(GEOSIntersection_r(context(), a->shape, b->shape));
}

Region *region_offset(const Region *region, double distance, bool mitred) {
    if (!(fabs(distance) < 1e100))
        return NULL;
    return wrap(GEOSBufferWithStyle_r(context(), region->shape, distance, QUARTER_SEGMENTS,
                                      GEOSBUF_CAP_ROUND,
                                      mitred ? GEOSBUF_JOIN_MITRE : GEOSBUF_JOIN_ROUND, 100));
}

size_t region_part_count(const Region *region) {
    return GEOSisEmpty_r(context(), region->shape)
               ? 0
               : (size_t)GEOSGetNumGeometries_r(context(), region->shape);
}

Region *region_part(const Region *region, size_t index) {
    return wrap(
        GEOSGeom_clone_r(context(), GEOSGetGeometryN_r(context(), region->shape, (int)index)));
}

Box region_bounds(const Region *region) {
    Box b = BOX_EMPTY;
    if (region_part_count(region) > 0)
        GEOSGeom_getExtent_r(context(), region->shape, &b.x0, &b.y0, &b.x1, &b.y1);
    return b;
}

size_t region_point_count(const Region *region) {
    return (size_t)GEOSGetNumCoordinates_r(context(), region->shape);
}

double region_distance(const Region *a, const Region *b) {
    double distance = INFINITY;
    if (region_part_count(a) == 0 || region_part_count(b) == 0)
        return distance;
    const GEOSPreparedGeometry *index = GEOSPrepare_r(context(), a->shape);
    GEOSPreparedDistance_r(context(), index, b->shape, &distance);
    GEOSPreparedGeom_destroy_r(context(), index);
    return distance;
}

bool region_contains(Region *region, Vec point) {
    if (!region->index)
        region->index = GEOSPrepare_r(context(), region->shape);
    g_autoptr(GEOSGeometry) place = GEOSGeom_createPointFromXY_r(context(), point.x, point.y);
    return GEOSPreparedIntersects_r(context(), region->index, place) == 1;
}

double region_area(const Region *region) {
    double area = 0;
    GEOSArea_r(context(), region->shape, &area);
    return area;
}

static void add_ring(const GEOSGeometry *ring, bool counterclockwise, Path *path) {
    GEOSContextHandle_t geos = context();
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
    GEOSContextHandle_t geos = context();
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, region->shape); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, region->shape, i);

        add_ring(GEOSGetExteriorRing_r(geos, polygon), true, path);
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++)
            add_ring(GEOSGetInteriorRingN_r(geos, polygon, hole), false, path);
    }
}
