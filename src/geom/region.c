#include "geom/region.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// A Region is a GEOS polygon or multipolygon.
static const GEOSGeometry *shape_of(const Region *region) {
    return (const GEOSGeometry *)region;
}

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
    geometry_free((GEOSGeometry *)region);
}

// Takes the parts and their array.
static GEOSGeometry *collect(int type, GPtrArray *parts) {
    GEOSGeometry *all =
        GEOSGeom_createCollection_r(context(), type, (GEOSGeometry **)parts->pdata, parts->len);
    g_ptr_array_unref(parts);
    return all;
}

static GEOSCoordSequence *closed_sequence(const Polylines *lines, const Contour *contour) {
    GEOSCoordSequence *sequence = GEOSCoordSeq_create_r(context(), contour->count + 1, 2);
    for (uint32_t i = 0; i <= contour->count; i++) {
        Vec at = lines->knots[contour->first + i % contour->count].at;
        GEOSCoordSeq_setXY_r(context(), sequence, i, at.x, at.y);
    }
    return sequence;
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
                                       geos, closed_sequence(lines, &lines->contours[i])));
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
    for (uint32_t i = 0; i < lines->knot_count; i++)
        if (!(fabs(lines->knots[i].at.x) + fabs(lines->knots[i].at.y) < 1e100))
            return NULL;
    if (lines->contour_count == 1 && lines->contours->count >= 3) {
        GEOSGeometry *ring =
            GEOSGeom_createLinearRing_r(geos, closed_sequence(lines, lines->contours));
        g_autoptr(GEOSGeometry) polygon = GEOSGeom_createPolygon_r(geos, ring, NULL, 0);
        if (GEOSisValid_r(geos, polygon) == 1)
            return (Region *)g_steal_pointer(&polygon);
    }
    return (Region *)fill_faces(lines, rule);
}

double region_area(const Region *region) {
    double area = 0;
    GEOSArea_r(context(), shape_of(region), &area);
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
    for (int i = 0; i < GEOSGetNumGeometries_r(geos, shape_of(region)); i++) {
        const GEOSGeometry *polygon = GEOSGetGeometryN_r(geos, shape_of(region), i);
        if (GEOSGeomTypeId_r(geos, polygon) != GEOS_POLYGON)
            continue;
        add_ring(GEOSGetExteriorRing_r(geos, polygon), true, path);
        for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, polygon); hole++)
            add_ring(GEOSGetInteriorRingN_r(geos, polygon, hole), false, path);
    }
}
