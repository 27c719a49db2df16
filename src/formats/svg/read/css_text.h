// Finding one's way in the text of CSS.
#pragma once

// Turns comments into spaces.
void svg_css_blank_comments(char *text);

// The first of `stops` that is outside quotes and brackets, or else the end.
char *svg_css_find(char *text, const char *stops);
