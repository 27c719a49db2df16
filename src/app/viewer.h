// All that the window knows. Controls change it, panels show it, and the main loop keeps it in
// step with the scene whenever no script is using that.
#pragma once

#include "app/camera.h"
#include "app/selection.h"
#include "app/session.h"
#include "app/window.h"

// A part of a panel that answers to the pointer.
typedef struct {
    Box box; // in the window's pixels
    enum { HOT_PANEL, HOT_PARAM, HOT_LAYER, HOT_SOURCE, HOT_FINDING } kind;
    guint index;   // of the param, layer or finding
    int choice;    // to take; -1 for the next one
    Source source; // to open
} HotSpot;

typedef struct {
    const char *name; // interned
    bool shown;
} Layer;

typedef enum { DRAG_NONE, DRAG_PAN, DRAG_TAPE, DRAG_PANEL, DRAG_SCRIPT } DragKind;

typedef struct {
    const Cli *cli;
    Session *session;
    Camera camera;
    Vec size;     // of the window, in its pixels
    double scale; // of those to a pixel of 1/96 inch
    Vec pointer;
    Sheet sheet; // without its title

    struct {
        DragKind kind;
        Button button;
        Vec start;
        bool moved;
        HotSpot spot;
    } drag;
    struct {
        bool on, laid;
        Vec from, to; // in the world
    } tape;
    bool grid, help, layers_open, panels_hidden;
    double scroll;     // of the controls, when they are taller than the window
    GArray *hot_spots; // as last drawn
    GArray *layers;
    GHashTable *layer_choices; // name -> whether the user wants it shown
    Selection selection;
    int finding; // the one that was gone to, or -1
    char *notice;
    gint64 notice_until;

    // Wishes that must wait for the scene.
    bool wants_pick, wants_png, wants_fit;
    Vec pick_at;
    bool picture_stale, overlay_stale;
} Viewer;

void viewer_init(Viewer *viewer, const Cli *cli, Session *session);
void viewer_free(Viewer *viewer);

// From the world to the window, and the world size of a pixel of 1/96 inch.
Affine viewer_transform(const Viewer *viewer);
double viewer_pixel(const Viewer *viewer);
Vec viewer_pointer(const Viewer *viewer);

// Shows a line for a few seconds.
void viewer_notify(Viewer *viewer, const char *format, ...) G_GNUC_PRINTF(2, 3);

// Catches up with the scene and grants the wishes. `changes` are SessionChange bits.
void viewer_meet_scene(Viewer *viewer, Scene *scene, unsigned changes, Renderer *renderer);
