// The list of findings, which never hides a finding's place. A fitted view steps aside for it and
// for the params. Once the user has chosen the view, or is editing, the list folds instead.
#include "app/window/panels/panels.h"

#include "app/window/panels/finding_cues.h"
#include "app/window/view/card.h"
#include "geom/transforms.h"

enum { MOST_CUES = 300, MOST_DETAILED = 8, LIKELY_ROW = 36 };

typedef struct {
    Tool tool;
    guint number;   // of the finding that was gone to, from 1; 0 for none
    bool reveal;    // the list has yet to scroll to it
    bool held_open; // the user has unfolded the list
    Box list;       // where it is when it is unfolded; empty when there is none
    double scroll;
} Findings;

static void init(Tool *tool) {
    ((Findings *)tool)->list = BOX_EMPTY;
}

// These boxes of the overlay and the list's, in the window's pixels.
static GArray *covered_by(const Findings *panel, const Box *boxes, guint count) {
    double scale = panel->tool.viewer->scale;
    GArray *covered = g_array_new(FALSE, FALSE, sizeof(Box));
    for (guint i = 0; i <= count; i++) {
        Box box = i < count ? boxes[i] : panel->list;
        if (box_is_empty(box))
            continue;
        box = affine_apply_box(affine_scale(scale, scale), box_grow(box, UI_MARGIN));
        g_array_append_val(covered, box);
    }
    return covered;
}

static void go_to(Findings *panel, guint index) {
    Viewer *viewer = panel->tool.viewer;
    const GPtrArray *findings = viewer->state->findings;
    if (findings->len == 0)
        return;
    panel->number = index % findings->len + 1;
    panel->reveal = true;
    Box box = finding_cues_bounds(findings->pdata[panel->number - 1]);
    g_autoptr(GArray) covered = covered_by(panel, (Box *)viewer->cards->data, viewer->cards->len);
    if (!box_is_empty(box))
        camera_show(&viewer->camera, viewer->size, box, covered);
}

void findings_go_to_next(Tool *tool) {
    go_to((Findings *)tool, ((Findings *)tool)->number);
}

static void click(Viewer *viewer G_GNUC_UNUSED, const HotSpot *spot, Gesture gesture) {
    if (gesture == GESTURE_PRESS)
        go_to(spot->owner, spot->index);
}

static bool cancel(Tool *tool) {
    Findings *panel = (Findings *)tool;
    bool open = panel->number > 0 || panel->held_open;
    panel->number = 0;
    panel->held_open = false;
    return open;
}

static Source source(const Tool *tool) {
    const GPtrArray *findings = tool->viewer->state->findings;
    guint number = ((const Findings *)tool)->number;
    bool listed = number > 0 && number <= findings->len;
    return call_source(listed ? ((Finding *)findings->pdata[number - 1])->call : NULL);
}

// Whether a box of the overlay hides the place of any finding, or only of the one with this number.
static bool hides(const Viewer *viewer, Box box, guint number) {
    const GPtrArray *findings = viewer->state->findings;
    Affine from_world = affine_mul(affine_scale(1 / viewer->scale, 1 / viewer->scale),
                                   viewer_viewport(viewer).transform);
    for (guint i = 0; i < findings->len && !box_is_empty(box); i++)
        if ((number ? i + 1 == number : i < MOST_CUES) &&
            finding_cues_meet(findings->pdata[i], from_world, box))
            return true;
    return false;
}

// The view stays aside while there are findings, so that it does not jump about under a slider.
static void update(Tool *tool, Scene *scene G_GNUC_UNUSED, unsigned changes) {
    Findings *panel = (Findings *)tool;
    Viewer *viewer = tool->viewer;
    if (panel->number > viewer->state->findings->len || changes & CHANGED_PAGE)
        panel->number = 0;
    panel->held_open &= viewer->state->findings->len > 0;
    if (camera_is_moved(&viewer->camera) || editor_is_on(viewer->editor) || changes & CHANGED_PAGE)
        return;
    Affine before = viewer_viewport(viewer).transform;
    if (viewer->state->findings->len == 0 || viewer->panels_hidden) {
        camera_reset(&viewer->camera);
    } else if (viewer->camera.aside || hides(viewer, panel->list, 0) ||
               hides(viewer, viewer->controls, 0)) {
        g_autoptr(GArray) covered = covered_by(panel, &viewer->controls, 1);
        camera_step_aside(&viewer->camera, viewer->size, covered);
    }
    viewer->overlay_stale |= !affine_near(before, viewer_viewport(viewer).transform, 0);
}

// "Line 12" in the script itself, and "desks.lua:12" in another file.
static char *place_of(const Finding *finding, const char *script) {
    Source at = call_source(finding->call);
    if (!at.file || at.file == g_quark_from_string(script))
        return g_strdup_printf("Line %d", at.line);
    g_autofree char *name = g_filename_display_basename(g_quark_to_string(at.file));
    return g_strdup_printf("%s:%d", name, at.line);
}

static void draw_row(Findings *panel, Card *card, const Finding *finding, guint index) {
    Ui *ui = card->ui;
    bool current = index + 1 == panel->number;
    g_autofree char *place = place_of(finding, ui->viewer->cli->file);
    Lettering lettering = {current ? UI_ACCENT : UI_INK,
                           .wrap = num_clamp(ui->size.x - 100, 60, 460)};
    finding_cues_badge(ui, (Vec){8, card->y + 8}, index);
    Box box = ui_text(ui, (Vec){24, card->y}, lettering, "%s, %s: %s", place, finding->rule,
                      finding->message);
    ui_hot(ui, (HotSpot){{0, box.y0 - 3, box.x1, box.y1 + 3}, click, panel, .index = index});
    if (current && panel->reveal)
        panel->scroll = num_min(num_max(panel->scroll, box.y1 + 3 - card->tallest), box.y0);
    card->width = num_max(card->width, box.x1);
    card->y = box.y1 + 6;
}

static void unfold(Viewer *viewer G_GNUC_UNUSED, const HotSpot *spot, Gesture gesture) {
    ((Findings *)spot->owner)->held_open |= gesture == GESTURE_PRESS;
}

// One line, at the first place along the window's foot where it hides nothing.
static void draw_folded(Findings *panel, Ui *ui, guint count) {
    for (Vec at = {UI_MARGIN, ui->size.y - UI_MARGIN};;) {
        Card card = card_begin(ui);
        Box line = card_text(&card, (Lettering){UI_INK, .bold = true}, "%u finding%s…", count,
                             count > 1 ? "s" : "");
        ui_hot(ui, (HotSpot){box_grow(line, 6), unfold, .owner = panel});
        Box box = card_end(&card, at, (Vec){0, 1});
        if (!hides(ui->viewer, box, 0) || box.x1 + box_size(box).x > ui->size.x)
            return;
        card_withdraw(&card);
        at.x = box.x1;
    }
}

static void draw_list(Findings *panel, Ui *ui, const GPtrArray *findings) {
    Card card = card_begin_scrolling(ui, &panel->scroll, num_max(0.3 * ui->size.y, 120));
    for (guint i = 0; i < findings->len; i++) {
        if (card_is_full(&card) && !(panel->reveal && i < panel->number))
            card.y += LIKELY_ROW;
        else
            draw_row(panel, &card, findings->pdata[i], i);
    }
    panel->reveal = false;
    card.y -= 3;
    panel->list = card_end(&card, (Vec){UI_MARGIN, ui->size.y - UI_MARGIN}, (Vec){0, 1});
    if (!panel->held_open && hides(ui->viewer, panel->list, panel->number)) {
        card_withdraw(&card);
        draw_folded(panel, ui, findings->len);
    }
}

static void draw_cue(Findings *panel, Ui *ui, guint index, Detail detail, GArray *taken) {
    Box badge =
        finding_cues_draw(ui, ui->viewer->state->findings->pdata[index], index, detail, taken);
    // While editing, what lies under the badge may be the very thing to drag.
    if (!box_is_empty(badge) && !editor_is_on(ui->viewer->editor))
        ui_hot(ui, (HotSpot){badge, click, panel, .index = index});
}

static void draw(Tool *tool, Ui *ui) {
    Findings *panel = (Findings *)tool;
    const SessionState *state = tool->viewer->state;
    Box before = panel->list;
    panel->list = BOX_EMPTY;
    if (tool->viewer->panels_hidden)
        return;
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(Box));
    for (guint i = 0; i < MIN(state->findings->len, MOST_CUES); i++)
        if (i + 1 != panel->number)
            draw_cue(panel, ui, i,
                     state->failure && state->failure->has_place ? DETAIL_FULL
                     : !panel->number && i < MOST_DETAILED       ? DETAIL_FAINT
                                                                 : DETAIL_NONE,
                     taken);
    if (panel->number > 0 && panel->number <= state->findings->len)
        draw_cue(panel, ui, panel->number - 1, DETAIL_FULL, taken);
    // An error takes the list's place.
    if (state->findings->len == 0 || state->failure)
        return;
    draw_list(panel, ui, state->findings);
    // `update` has yet to see a list that has grown.
    if (!box_contains(before, panel->list))
        ui->changes_in = 0;
}

const ToolClass findings_panel = {sizeof(Findings), .init = init,     .cancel = cancel,
                                  .source = source, .update = update, .draw = draw};
