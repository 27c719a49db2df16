// Files that the build puts inside the program: shaders and the shipped Lua.
#pragma once

// A list of these ends with a NULL name.
typedef struct {
    const char *name;
    const char *text;
} EmbeddedFile;

// NULL when there is no such file.
const char *embedded_find(const EmbeddedFile *files, const char *name);
