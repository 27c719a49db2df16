#include "formats/svg/read/css.h"

#include "base/error.h"
#include "formats/svg/read/declarations.h"
#include "formats/svg/read/limits.h"
#include "formats/svg/read/selector.h"

typedef struct {
    SvgSelector selector;
    guint first, end; // among the cascade's declarations
} Rule;

typedef struct {
    SvgFile *file;
    GHashTable *rules;    // a selector's key -> GArray of Rule
    GArray *declarations; // of all rules, in order
    GArray *own;          // scratch
    double budget;
    // For the element at hand, the strongest declaration so far of each property.
    const char *values[PROP_COUNT];
    guint64 ranks[PROP_COUNT];
} Cascade;

static void clear_rule(void *rule) {
    svg_selector_free(&((Rule *)rule)->selector);
}

static void add_rule(Cascade *c, char *selectors, char *block) {
    Rule rule = {.first = c->declarations->len};
    svg_declare_block(c->declarations, c->file->strings, block);
    rule.end = c->declarations->len;
    for (char *next; *selectors && rule.end > rule.first; selectors = next) {
        char *end = svg_css_find(selectors, ",");
        next = end + (*end != '\0');
        *end = '\0';
        if (!svg_selector_parse(selectors, &rule.selector)) {
            c->file->unknown_selectors++;
            continue;
        }
        GArray *rules = g_hash_table_lookup(c->rules, rule.selector.key);
        if (!rules) {
            rules = g_array_new(FALSE, FALSE, sizeof rule);
            g_array_set_clear_func(rules, clear_rule);
            g_hash_table_insert(c->rules, g_strdup(rule.selector.key), rules);
        }
        g_array_append_val(rules, rule);
    }
}

static void add_sheet(Cascade *c, const char *sheet) {
    g_autofree char *text = g_strdup(sheet);
    svg_css_blank_comments(text);
    for (char *at = text, *end; *(at += strspn(at, " \t\r\n}")); at = end + 1) {
        char *block = end = svg_css_find(at, *at == '@' ? "{;" : "{");
        if (*block == '{')
            end = svg_css_find(block + 1, "}");
        bool is_last = !*end, has_block = *block == '{';
        *block = *end = '\0';
        c->file->external_sheets += g_str_has_prefix(at, "@import");
        c->file->unknown_selectors += g_str_has_prefix(at, "@media");
        if (has_block && *at != '@')
            add_rule(c, at, block + 1);
        if (is_last)
            return;
    }
}

static void offer(Cascade *c, const GArray *list, guint first, guint end, guint64 strength) {
    for (guint i = first; i < end; i++) {
        const SvgDeclaration *d = &g_array_index(list, SvgDeclaration, i);
        guint64 rank = (guint64)d->important << 63 | strength << 32 | i;
        if (rank >= c->ranks[d->property]) {
            c->ranks[d->property] = rank;
            c->values[d->property] = d->value;
        }
    }
}

static void try_rules(Cascade *c, const SvgElement *element, const char *prefix, const char *name) {
    g_autofree char *key = g_strconcat(prefix, name, NULL);
    const GArray *rules = g_hash_table_lookup(c->rules, key);
    for (guint i = 0; rules && i < rules->len && c->budget > 0; i++) {
        const Rule *rule = &g_array_index(rules, Rule, i);
        if (svg_selector_matches(&rule->selector, element, &c->budget)) {
            offer(c, c->declarations, rule->first, rule->end, 1 + rule->selector.specificity);
            c->budget -= (rule->end - rule->first) / 4.0;
        }
    }
}

static void apply_sheets(Cascade *c, const SvgElement *element) {
    const char *id = svg_attribute(element, "id"), *list = svg_attribute(element, "class");
    g_auto(GStrv) classes = g_strsplit_set(list ? list : "", " ", -1);
    try_rules(c, element, "", "*");
    try_rules(c, element, "", element->name);
    if (id)
        try_rules(c, element, "#", id);
    for (char **class = classes; *class; class ++)
        try_rules(c, element, ".", *class);
}

static void settle(Cascade *c, SvgElement *element) {
    memset(c->values, 0, sizeof c->values);
    memset(c->ranks, 0, sizeof c->ranks);
    for (unsigned i = 0; i < element->attribute_count; i++)
        svg_declare_attribute(c->own, c->file->strings, element->attributes[i]);
    guint attributes = c->own->len;
    g_autofree char *style = g_strdup(svg_attribute(element, "style"));
    if (style) {
        svg_css_blank_comments(style);
        svg_declare_block(c->own, c->file->strings, style);
    }
    offer(c, c->own, 0, attributes, 0);
    offer(c, c->own, attributes, c->own->len, 1 << 30);
    g_array_set_size(c->own, 0);
    if (c->declarations->len > 0)
        apply_sheets(c, element);
    SvgDeclaration won[PROP_COUNT];
    for (SvgProperty property = 0; property < PROP_COUNT; property++)
        if (c->values[property])
            won[element->declaration_count++] =
                (SvgDeclaration){property, false, c->values[property]};
    element->declarations = g_memdup2(won, element->declaration_count * sizeof *won);
    c->file->bytes += element->declaration_count * sizeof *won;
}

bool svg_cascade(SvgFile *file, GError **error) {
    g_autoptr(GHashTable) rules =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    g_autoptr(GArray) declarations = g_array_new(FALSE, FALSE, sizeof(SvgDeclaration));
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(SvgDeclaration));
    Cascade c = {file, rules, declarations, own, .budget = svg_allowance((double)file->length)};
    for (guint i = 0; i < file->elements->len; i++) {
        const SvgElement *element = file->elements->pdata[i];
        if (element->tag != TAG_CHARACTERS || element->parent->tag != TAG_STYLE)
            continue;
        const char *type = svg_attribute(element->parent, "type");
        if (!type || !*type || svg_is(type, "text/css"))
            add_sheet(&c, element->name);
    }
    for (guint i = 0; i < file->elements->len; i++) {
        SvgElement *element = file->elements->pdata[i];
        if (element->tag != TAG_CHARACTERS)
            settle(&c, element);
        if (c.budget <= 0)
            return error_set(error, "%d: the style sheets pass the limit on selectors tried",
                             element->line);
    }
    return true;
}
