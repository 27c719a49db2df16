#include "formats/svg/read/elements.h"

#include "formats/svg/read/clips.h"
#include "formats/svg/read/effects.h"
#include "formats/svg/read/links.h"
#include "formats/svg/read/names.h"
#include "formats/svg/read/paint.h"
#include "formats/svg/read/pictures.h"
#include "formats/svg/read/shapes.h"
#include "formats/svg/read/text.h"
#include "formats/svg/read/viewport.h"

// The language is English on every machine, so that a file always gives the same picture.
static bool meets_conditions(const SvgElement *element) {
    const char *languages = svg_attribute(element, "systemLanguage");
    return !svg_attribute(element, "requiredExtensions") &&
           (!languages ||
            g_regex_match_simple("(^|,)\\s*en\\s*(-|,|$)", languages, G_REGEX_CASELESS, 0));
}

static bool is_drawn(const SvgElement *element, const SvgLook *outer) {
    if (outer->in_clip && element->tag > TAG_POLYGON && element->tag != TAG_TEXT &&
        element->tag != TAG_USE)
        return false;
    return element->tag <= TAG_TEXT && meets_conditions(element);
}

static void skip_unknown(SvgBuilder *b, const SvgElement *element) {
    if (g_str_equal(element->name, "foreignObject") && meets_conditions(element))
        svg_skip(b, "foreignObject%s");
    // Browsers too pass over flowed text for what follows it.
    if (element->parent->tag == TAG_SWITCH)
        return;
    for (const SvgElement *child = element->first;
         g_str_equal(element->name, "flowRoot") && child && svg_spend(b, 1); child = child->next) {
        if (g_str_equal(child->name, "flowPara") && child->first) {
            svg_skip(b, "flowed text%s");
            return;
        }
    }
}

// The clip-path of an element that has its parent's coordinates; otherwise NULL.
static const char *plain_clip(const SvgElement *element) {
    const char *clip = element ? svg_declared(element, PROP_CLIP_PATH) : NULL;
    bool is_moved =
        clip &&
        (svg_attribute(element, "transform") || svg_declared(element, PROP_TRANSFORM) ||
         (element->tag == TAG_USE && (svg_attribute(element, "x") || svg_attribute(element, "y"))));
    return is_moved ? NULL : clip;
}

// Programs often put one clip on each of a thousand siblings. Those get one frame, or the clip
// would cost its size for each. Returns where the child goes, which is NULL if the clip shows
// nothing.
static Node *enter_shared_clip(SvgBuilder *b, const SvgElement *child, SvgLook *look, Node *frame) {
    const char *clip = plain_clip(child);
    look->applied_clip = NULL;
    if (!clip || clip != plain_clip(child->next) || look->in_clip ||
        !svg_clip_is_fixed(b, child, clip))
        return frame;
    SvgLook clipped = *look;
    clipped.values[PROP_CLIP_PATH] = clip;
    Path area = {0};
    if (svg_clip_area(b, child, &clipped, BOX_EMPTY, &area)) {
        look->applied_clip = clip;
        frame = area.verb_count > 0 ? svg_add_frame(b, frame, AFFINE_IDENTITY) : NULL;
        svg_set_clip(b, frame, &area);
    }
    path_free(&area);
    return frame;
}

Box svg_draw_children(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame) {
    Box box = BOX_EMPTY;
    SvgLook outer = *look;
    Node *into = frame;
    for (const SvgElement *child = element->first; frame && child && svg_spend(b, 1);
         child = child->next) {
        if (child->tag == TAG_OTHER)
            skip_unknown(b, child);
        if (!is_drawn(child, look) || svg_is_second_half_of_add(child))
            continue;
        if (!outer.applied_clip || outer.applied_clip != plain_clip(child))
            into = enter_shared_clip(b, child, &outer, frame);
        box = box_union(box, svg_draw_element(b, child, &outer, into));
        if (element->tag == TAG_SWITCH)
            break;
    }
    return box;
}

static Box draw_nested(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *frame) {
    SvgLook inner = *look;
    inner.size = (Vec){0, 0};
    return svg_draw_viewport(b, element, &inner, svg_viewport_box(element, look), frame);
}

static Box draw_use(SvgBuilder *b, const SvgElement *use, const SvgLook *look, Node *parent,
                    Node **node) {
    const SvgElement *target = svg_follow(b, use, svg_attribute(use, "href"));
    if (!target && svg_attribute(use, "href"))
        svg_skip(b, "use%s of a missing element");
    if (!target || !(is_drawn(target, look) || (target->tag == TAG_SYMBOL && !look->in_clip)))
        return BOX_EMPTY;
    SvgLook inherited = svg_look_inherited(look);
    svg_look_set_context(&inherited, look);
    if (target->tag == TAG_SVG || target->tag == TAG_SYMBOL) {
        inherited.size = svg_look_point(look, use, "width", "height", (Vec){0, 0});
    }
    const SvgPart *part = svg_part(b, target, &inherited, svg_draw_element);
    *node = svg_add_instance(b, parent, part, AFFINE_IDENTITY);
    return part ? part->box : BOX_EMPTY;
}

// Sets `node` to the one node that it adds, if any.
static Box draw_content(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent,
                        Node **node) {
    if (element->tag == TAG_USE)
        return draw_use(b, element, look, parent, node);
    if (element->tag <= TAG_POLYGON) {
        Shape *shape = svg_shape(b, element, look);
        Box box = shape ? shape->box : BOX_EMPTY;
        if (shape)
            *node = svg_paint(b, element, look,
                              (SvgFigure){shape, box, .transform = AFFINE_IDENTITY}, parent);
        return box;
    }
    *node = svg_add_frame(b, parent, AFFINE_IDENTITY);
    switch (element->tag) {
    case TAG_TEXT: return svg_draw_text(b, element, look, *node);
    case TAG_IMAGE: return svg_draw_image(b, element, look, *node);
    case TAG_SVG:
    case TAG_SYMBOL: return draw_nested(b, element, look, *node);
    default: return svg_draw_children(b, element, look, *node);
    }
}

static Box draw_node(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent) {
    // Only a frame can be clipped.
    bool is_leaf = element->tag <= TAG_POLYGON || element->tag == TAG_USE;
    Node *wrapper =
        is_leaf && look->values[PROP_CLIP_PATH] ? svg_add_frame(b, parent, AFFINE_IDENTITY) : NULL;
    Node *node = NULL;
    Box box = draw_content(b, element, look, wrapper ? wrapper : parent, &node);
    Affine transform = element->tag == TAG_SYMBOL ? AFFINE_IDENTITY
                                                  : svg_element_transform(element, look, box),
           undo;
    if (element->tag == TAG_USE)
        transform = affine_mul(
            transform, affine_translate(svg_look_point(look, element, "x", "y", (Vec){0, 0})));
    node = wrapper ? wrapper : node;
    if (!node || b->error)
        return affine_apply_box(transform, box);
    if (!(affine_max_stretch(transform) + fabs(transform.tx) + fabs(transform.ty) < 1e30) ||
        !affine_invert(transform, &undo) || !svg_apply_effects(b, element, look, box, node)) {
        scene_remove(b->scene, node);
        return BOX_EMPTY;
    }
    node_set_transform(node, transform);
    node_set_name(b->scene, node, svg_attribute(element, "id"));
    if (svg_layer_name(element)) {
        Style style = node->style ? *node->style : (Style){0};
        style.set |= STYLE_LAYER;
        style.layer = g_intern_string(svg_layer_name(element));
        node_set_style(b->scene, node, style_share(&style));
    }
    return affine_apply_box(transform, box);
}

Box svg_draw_element(SvgBuilder *b, const SvgElement *element, const SvgLook *look, Node *parent) {
    SvgLook own = svg_look(element, look);
    if (svg_is_layer_among(element, b->options->layers.left_out))
        return BOX_EMPTY;
    // What is asked for by name is drawn even if the file hides it.
    bool is_named = svg_is_layer_among(element, b->options->layers.taken);
    own.unwanted &= !is_named;
    // A layer that is not wanted shows nothing itself, but may hold one that is.
    is_named |= element == b->block || element->tag == TAG_SYMBOL ||
                (own.unwanted && svg_layer_name(element));
    if (!parent || (!is_named && svg_is(own.values[PROP_DISPLAY], "none")) ||
        !svg_enter(b, element))
        return BOX_EMPTY;
    if (!own.unwanted)
        svg_skip_unread_style(b, &own);
    Box box = draw_node(b, element, &own, parent);
    svg_leave(b);
    return box;
}
