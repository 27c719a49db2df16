#include "formats/svg/read/css_text.h"

#include <string.h>

void svg_css_blank_comments(char *text) {
    for (; *text; text++) {
        if (text[0] != '/' || text[1] != '*')
            continue;
        text[0] = text[1] = ' ';
        for (text += 2; *text && (text[0] != '*' || text[1] != '/'); text++)
            *text = ' ';
        if (!*text)
            return;
        text[0] = text[1] = ' ';
    }
}

char *svg_css_find(char *text, const char *stops) {
    char quote = 0;
    for (int depth = 0; *text; text++) {
        if (quote && *text == quote)
            quote = 0;
        else if (quote)
            continue;
        else if (depth == 0 && strchr(stops, *text))
            break;
        else if (*text == '"' || *text == '\'')
            quote = *text;
        else if (*text == '(' || *text == '[' || *text == '{')
            depth++;
        else if (depth > 0 && (*text == ')' || *text == ']' || *text == '}'))
            depth--;
    }
    return text;
}
