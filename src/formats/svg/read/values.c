#include "formats/svg/read/values.h"

#include <string.h>

#include "formats/svg/read/element.h"

#define SPACE " \t\r\n"

typedef struct {
    const char *name;
    double size;
} Unit;

bool svg_next_number(const char **text, double *number) {
    if (!*text)
        return false;
    const char *start = *text + strspn(*text, SPACE ","),
               *digits = start + (*start == '+' || *start == '-');
    if (!g_ascii_isdigit(digits[*digits == '.']) ||
        (*digits == '0' && g_ascii_tolower(digits[1]) == 'x'))
        return false;
    char *end;
    double value = g_ascii_strtod(start, &end);
    if (!(fabs(value) < 1e30))
        return false;
    *number = value;
    *text = end;
    return true;
}

static bool next_measure(const char **text, const Unit *units, double *measure) {
    if (!svg_next_number(text, measure))
        return false;
    for (; units->name && **text; units++) {
        if (g_ascii_strncasecmp(*text, units->name, strlen(units->name)) == 0) {
            *text += strlen(units->name);
            *measure *= units->size;
            break;
        }
    }
    return fabs(*measure) < 1e30;
}

bool svg_next_length(const char **text, double whole, double em, double *length) {
    const Unit units[] = {{"px", 1},
                          {"%", whole / 100},
                          {"mm", 96 / 25.4},
                          {"cm", 96 / 2.54},
                          {"in", 96},
                          {"pt", 96 / 72.0},
                          {"pc", 16},
                          {"em", em},
                          {"ex", em / 2},
                          {"ch", em / 2},
                          {"rem", 16},
                          {"q", 24 / 25.4},
                          {0}};
    return next_measure(text, units, length);
}

bool svg_next_angle(const char **text, double *degrees) {
    static const Unit units[] = {{"deg", 1}, {"grad", 0.9}, {"rad", 180 / PI}, {"turn", 360}, {0}};
    return next_measure(text, units, degrees);
}

double svg_length(const char *text, double whole, double em, double otherwise) {
    double length;
    return svg_next_length(&text, whole, em, &length) && !text[strspn(text, SPACE)] ? length
                                                                                    : otherwise;
}

double svg_number(const char *text, double otherwise) {
    double number;
    return svg_next_number(&text, &number) && !text[strspn(text, SPACE)] ? number : otherwise;
}

double svg_share(const char *text, double otherwise) {
    bool is_percentage = text && strchr(text, '%');
    return num_clamp(
        is_percentage ? svg_length(text, 1, NAN, otherwise) : svg_number(text, otherwise), 0, 1);
}

static bool read_color_function(const char *text, Color *color) {
    bool is_hsl = g_ascii_strncasecmp(text, "hsl", 3) == 0, has_commas = strchr(text, ',');
    double n[4] = {0, 0, 0, 1};
    text = strchr(text, '(') + 1;
    int percentages = 0;
    for (int i = 0; i < 3; percentages += text[-1] == '%', i++)
        if (!(is_hsl && i == 0 ? svg_next_angle(&text, n)
                               : svg_next_length(&text, is_hsl ? 100 : 255, NAN, &n[i])))
            return false;
    // With commas, numbers and percentages do not mix.
    if (!is_hsl && percentages % 3 != 0 && has_commas)
        return false;
    text += strspn(text, SPACE "/");
    if (*text != ')' && !svg_next_length(&text, 1, NAN, &n[3]))
        return false;
    *color = is_hsl ? color_hsl(n[0], n[1] / 100, n[2] / 100, n[3])
                    : color_rgb(n[0] / 255, n[1] / 255, n[2] / 255, n[3]);
    return text[strspn(text, SPACE)] == ')';
}

bool svg_color(const char *text, Color *color) {
    if (!text)
        return false;
    if ((!g_ascii_strncasecmp(text, "rgb", 3) || !g_ascii_strncasecmp(text, "hsl", 3)) &&
        strchr(text, '('))
        return read_color_function(text, color);
    char word[32];
    size_t length = strcspn(text, SPACE);
    g_strlcpy(word, text, MIN(length + 1, sizeof word));
    return (!text[length] || strstr(text, "icc-color")) && color_parse(word, color, NULL);
}

static bool make_transform(const char *name, const double *n, int count, Affine *t) {
    if (svg_is(name, "matrix") && count == 6)
        *t = (Affine){n[0], n[2], n[4], n[1], n[3], n[5]};
    else if (svg_is(name, "translate") && count <= 2)
        *t = affine_translate((Vec){n[0], n[1]});
    else if (svg_is(name, "translateX") || svg_is(name, "translateY"))
        *t = affine_translate(svg_is(name, "translateX") ? (Vec){n[0], 0} : (Vec){0, n[0]});
    else if (svg_is(name, "scale") && count <= 2)
        *t = affine_scale(n[0], n[count - 1]);
    else if (svg_is(name, "scaleX") || svg_is(name, "scaleY"))
        *t = svg_is(name, "scaleX") ? affine_scale(n[0], 1) : affine_scale(1, n[0]);
    else if (svg_is(name, "rotate") && (count == 1 || count == 3))
        *t = affine_about(affine_rotate(n[0]), (Vec){n[1], n[2]});
    else if (svg_is(name, "skewX") && count == 1)
        *t = (Affine){1, tan(n[0] * PI / 180), 0, 0, 1, 0};
    else if (svg_is(name, "skewY") && count == 1)
        *t = (Affine){1, 0, 0, tan(n[0] * PI / 180), 1, 0};
    else
        return false;
    return true;
}

bool svg_read_transform(const char *text, Vec size, Affine *transform) {
    Affine whole = AFFINE_IDENTITY, step;
    while (text && *(text += strspn(text, SPACE ","))) {
        char name[16] = "";
        for (size_t i = 0; g_ascii_isalpha(*text) && i < sizeof name - 1; i++)
            name[i] = *text++;
        text += strspn(text, SPACE);
        if (*text++ != '(')
            return false;
        double n[6] = {0};
        int count = 0;
        bool turns = svg_is(name, "rotate") || g_str_has_prefix(name, "skew");
        Vec hundred = g_str_has_prefix(name, "translate") ? size : (Vec){1, 1};
        hundred.x = svg_is(name, "translateY") ? hundred.y : hundred.x;
        while (count < 6 &&
               (turns && count == 0
                    ? svg_next_angle(&text, n)
                    : svg_next_length(&text, count ? hundred.y : hundred.x, 16, &n[count])))
            count++;
        text += strspn(text, SPACE);
        if (*text++ != ')' || count == 0 || !make_transform(name, n, count, &step))
            return false;
        whole = affine_mul(whole, step);
    }
    *transform = whole;
    return true;
}

Affine svg_transform(const char *text) {
    Affine transform = AFFINE_IDENTITY;
    svg_read_transform(text, (Vec){NAN, NAN}, &transform);
    return transform;
}

char *svg_url(const char *text, const char **rest) {
    const char *end = text && g_str_has_prefix(text, "url(") ? strchr(text, ')') : NULL;
    if (!end)
        return NULL;
    if (rest)
        *rest = end + 1 + strspn(end + 1, SPACE);
    text += strlen("url(");
    return g_strstrip(g_strdelimit(g_strndup(text, (gsize)(end - text)), "\"'", ' '));
}

bool svg_view_box(const char *text, Box *box) {
    double n[4];
    for (int i = 0; i < 4; i++)
        if (!svg_next_number(&text, &n[i]))
            return false;
    if (n[2] <= 0 || n[3] <= 0)
        return false;
    *box = (Box){n[0], n[1], n[0] + n[2], n[1] + n[3]};
    return true;
}

Affine svg_fit(Box view, Box port, const char *aspect) {
    Vec from = box_size(view), to = box_size(port), zoom = {to.x / from.x, to.y / from.y};
    aspect = aspect ? aspect : "";
    if (!strstr(aspect, "none"))
        zoom.x = zoom.y = (strstr(aspect, "slice") ? num_max : num_min)(zoom.x, zoom.y);
    double x = strstr(aspect, "xMin") ? 0 : strstr(aspect, "xMax") ? 1 : 0.5;
    double y = strstr(aspect, "YMin") ? 0 : strstr(aspect, "YMax") ? 1 : 0.5;
    return (Affine){zoom.x, 0,      port.x0 - view.x0 * zoom.x + x * (to.x - from.x * zoom.x),
                    0,      zoom.y, port.y0 - view.y0 * zoom.y + y * (to.y - from.y * zoom.y)};
}
