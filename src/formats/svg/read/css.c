#include "formats/svg/read/css.h"

#include "base/error.h"
#include "formats/svg/read/css_text.h"
#include "formats/svg/read/declarations.h"
#include "formats/svg/read/limits.h"
#include "formats/svg/read/selector.h"
#include "formats/svg/read/variables.h"

typedef struct {
    SvgSelector selector;
    guint first, end; // among the cascade's declarations
} Rule;

typedef struct {
    SvgFile *file;
    GHashTable *rules;    // a selector's key -> GArray of Rule
    GArray *declarations; // of all rules, in order
    GArray *own;          // scratch
    GHashTable *variables;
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
    svg_declare_block(&(SvgDeclaring){c->declarations, c->file->strings, c->variables}, block);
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

static bool holds_rules(const char *at_rule) {
    static const char *const names[] = {"@container", "@layer", "@media", "@scope", "@supports"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_str_has_prefix(at_rule, names[i]))
            return true;
    return false;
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
        c->file->unknown_selectors += has_block && holds_rules(at);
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
    SvgDeclaring own = {c->own, c->file->strings, c->variables};
    for (unsigned i = 0; i < element->attribute_count; i++)
        svg_declare_attribute(&own, element->attributes[i]);
    guint attributes = c->own->len;
    g_autofree char *style = g_strdup(svg_attribute(element, "style"));
    if (style) {
        svg_css_blank_comments(style);
        svg_declare_block(&own, style);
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

// It is left until the whole file has declared its variables.
static void fill_variables(Cascade *c, SvgElement *element) {
    for (unsigned i = 0; i < element->declaration_count; i++) {
        SvgDeclaration *d = &element->declarations[i];
        if (!svg_has_variables(d->value))
            continue;
        g_autofree char *value = svg_variables_fill(c->variables, d->value);
        c->budget -= value ? (double)strlen(value) : SVG_LONGEST_VALUE / 16.0;
        if (value && svg_is_valid(d->property, value))
            d->value = g_string_chunk_insert_const(c->file->strings, value);
        else
            *d = (SvgDeclaration){PROP_UNREAD, false, "variable"};
    }
}

static bool for_each_element(Cascade *c, void (*step)(Cascade *, SvgElement *), GError **error) {
    for (guint i = 0; i < c->file->elements->len; i++) {
        SvgElement *element = c->file->elements->pdata[i];
        if (element->tag != TAG_CHARACTERS)
            step(c, element);
        if (c->budget <= 0)
            return error_set(error, "%d: the style sheets pass the limit on selectors tried",
                             element->line);
    }
    return true;
}

bool svg_cascade(SvgFile *file, GError **error) {
    g_autoptr(GHashTable) rules =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
    g_autoptr(GArray) declarations = g_array_new(FALSE, FALSE, sizeof(SvgDeclaration));
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(SvgDeclaration));
    g_autoptr(GHashTable) variables = svg_variables_new();
    Cascade c = {file, rules,     declarations,
                 own,  variables, .budget = svg_allowance((double)file->length)};
    for (guint i = 0; i < file->elements->len; i++) {
        const SvgElement *element = file->elements->pdata[i];
        if (element->tag != TAG_CHARACTERS || element->parent->tag != TAG_STYLE)
            continue;
        const char *type = svg_attribute(element->parent, "type");
        if (!type || !*type || svg_is(type, "text/css"))
            add_sheet(&c, element->name);
    }
    return for_each_element(&c, settle, error) && for_each_element(&c, fill_variables, error);
}
