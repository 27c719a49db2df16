#include "app/window/view/viewer.h"

#include <string.h>

#include "app/window/view/text_editor.h"

static void tell(void *viewer, const char *message) {
    if (message)
        viewer_notify(viewer, "%s", message);
    else
        g_clear_pointer(&((Viewer *)viewer)->notice, g_free);
}

void viewer_init(Viewer *viewer, const Cli *cli, Session *session, Window *window) {
    *viewer = (Viewer){
        .cli = cli,
        .session = session,
        .state = session_state(session),
        .editor = editor_new(session, tell, viewer),
        .lifted = g_ptr_array_new(),
        .cards = g_array_new(FALSE, FALSE, sizeof(Box)),
        .controls = BOX_EMPTY,
        .window = window,
        .camera = {{.box = {0, 0, 1, 1}}, .zoom = 1},
        .size = {1, 1},
        .scale = 1,
        .sheet = sheet_defaults(),
    };
}

void viewer_free(Viewer *viewer) {
    editor_free(viewer->editor);
    g_ptr_array_unref(viewer->lifted);
    g_array_unref(viewer->cards);
    g_free(viewer->notice);
}

Viewport viewer_viewport(const Viewer *viewer) {
    return (Viewport){camera_transform(&viewer->camera, viewer->size), viewer->size,
                      .pixel = viewer->scale};
}

double viewer_pixel(const Viewer *viewer) {
    return viewer->scale / affine_max_stretch(viewer_viewport(viewer).transform);
}

Vec viewer_pointer(const Viewer *viewer) {
    return camera_to_world(&viewer->camera, viewer->size, viewer->pointer);
}

void viewer_notify(Viewer *viewer, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_autofree char *notice = g_strdup_vprintf(format, values);
    va_end(values);
    g_free(viewer->notice);
    viewer->notice = g_utf8_make_valid(notice, -1);
    viewer->notice_until =
        g_get_monotonic_time() + (4 + (gint64)strlen(notice) / 40) * G_TIME_SPAN_SECOND;
    viewer->overlay_stale = true;
}

void viewer_open_source(Viewer *viewer, Source source) {
    g_autoptr(GError) error = NULL;
    if (!source.file)
        viewer_notify(viewer, "Click a shape first");
    else if (!text_editor_open(source, &error))
        viewer_notify(viewer, "%s", error->message);
}
