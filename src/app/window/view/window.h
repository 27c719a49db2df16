// The one window, and its input as a queue. Places are in the pixels of its picture, from the top
// left, whatever the display's scale.
#pragma once

#include "render/renderer.h"

typedef enum { BUTTON_NONE, BUTTON_LEFT, BUTTON_RIGHT, BUTTON_MIDDLE } Button;

typedef enum {
    INPUT_PRESS,
    INPUT_RELEASE,
    INPUT_MOVE,
    INPUT_WHEEL,
    INPUT_KEY,
    INPUT_TEXT, // a character, in `key`, by whatever keys or input method it was typed
    INPUT_EXPOSE,
    // These only say which keys are down.
    INPUT_MODIFIER, // "shift", "alt" or "ctrl" went down
    INPUT_KEY_UP,
    INPUT_BLUR, // the window lost the keyboard
} InputKind;

typedef struct {
    InputKind kind;
    Vec at; // the pointer
    Button button;
    double clicks; // of the wheel, away from the user
    char key[16];  // "a", "space", "left", "f1"; a letter is as the user's layout has it
    // What a shortcut goes by, where it is ASCII; otherwise 0. First the character that the key
    // typed; then the key's own, or the US keyboard's at its place if the layout is not Latin.
    char typed, latin;
    bool repeated; // by holding the key; or it is the second press of a double click
    bool control;  // Ctrl is down, or Command
    bool shift, alt;
} Input;

typedef struct Window Window;

// Hidden until window_show. Its OpenGL context is current on this thread.
Window *window_open(const char *file, bool vsync, GError **error);
void window_close(Window *window);

Renderer *window_renderer(const Window *window);

// The size is in pixels of 1/96 inch.
void window_show(Window *window, int width, int height);
Target window_target(const Window *window);
// Picture pixels to a pixel of 1/96 inch.
double window_scale(const Window *window);

// What the window shows is drawn into the target between these two.
Target window_begin(Window *window);
void window_swap(Window *window);

// Gathers input, waiting so many seconds at most for some; that may be 0 or infinity.
// False once the user has asked to close the window.
bool window_wait(Window *window, double seconds);
bool window_next_input(Window *window, Input *input);

// Whether anything is waiting but a bare move of the pointer, or news of which keys are down.
bool window_has_action(Window *window);

// The clipboard's text, to be freed; empty when it holds none.
char *window_paste(Window *window);
void window_copy(Window *window, const char *text);

// Ends a wait, from any thread.
void window_wake(void *context);
