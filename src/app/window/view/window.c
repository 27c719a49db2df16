#include "app/window/view/window.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <stdatomic.h>

#include "base/error.h"

// In seconds.
#define DOUBLE_CLICK 0.4

// GLFW's own wake is an event, and looking for input in the middle of a picture would use it up.
static atomic_bool woken;

struct Window {
    GLFWwindow *glfw;
    Renderer *renderer;
    GArray *inputs;
    guint next_input;
    Vec pointer;
    int buttons_down; // a bit each
    int modifiers;    // GLFW gives them only with keys and buttons
    Vec pressed_at;   // the place and the time of the last press
    double pressed_when;
    Target target; // asking the display for its size takes a round trip
    Target drawn;  // its size at the last swap
};

// Callbacks only queue, so nothing else runs inside GLFW.
static void push(GLFWwindow *glfw, Input input) {
    Window *window = glfwGetWindowUserPointer(glfw);
    int modifiers = window->modifiers;
    input.at = window->pointer;
    input.control = modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER);
    input.shift = modifiers & GLFW_MOD_SHIFT;
    input.alt = modifiers & GLFW_MOD_ALT;
    g_array_append_val(window->inputs, input);
}

static void on_pointer(GLFWwindow *glfw, double x, double y) {
    Window *window = glfwGetWindowUserPointer(glfw);
    int width;
    glfwGetWindowSize(glfw, &width, NULL);
    window->pointer = vec_scale((Vec){x, y}, (double)window_target(window).width / MAX(width, 1));
    // A pan by whole pixels can keep most of the last picture.
    window->pointer = (Vec){round(window->pointer.x), round(window->pointer.y)};
    push(glfw, (Input){.kind = INPUT_MOVE});
}

static void on_enter(GLFWwindow *glfw, int entered) {
    double x, y;
    glfwGetCursorPos(glfw, &x, &y);
    if (entered)
        on_pointer(glfw, x, y);
}

static void on_button(GLFWwindow *glfw, int button, int action, int modifiers) {
    Window *window = glfwGetWindowUserPointer(glfw);
    window->buttons_down = (window->buttons_down & ~(1 << button)) | (action == GLFW_PRESS)
                                                                         << button;
    window->modifiers = modifiers;
    Input input = {action == GLFW_PRESS ? INPUT_PRESS : INPUT_RELEASE,
                   .button = BUTTON_LEFT + button};
    if (action == GLFW_PRESS) {
        input.repeated =
            glfwGetTime() - window->pressed_when < DOUBLE_CLICK &&
            vec_distance(window->pointer, window->pressed_at) <= 3 * window_scale(window);
        window->pressed_at = window->pointer;
        window->pressed_when = input.repeated ? -INFINITY : glfwGetTime();
    }
    if (button <= GLFW_MOUSE_BUTTON_MIDDLE)
        push(glfw, input);
}

static void on_wheel(GLFWwindow *glfw, double across G_GNUC_UNUSED, double clicks) {
    push(glfw, (Input){INPUT_WHEEL, .clicks = clicks});
}

static const struct {
    int key;
    const char *name;
} key_names[] = {
    {GLFW_KEY_SPACE, "space"},    {GLFW_KEY_ESCAPE, "escape"},
    {GLFW_KEY_ENTER, "enter"},    {GLFW_KEY_KP_ENTER, "enter"},
    {GLFW_KEY_TAB, "tab"},        {GLFW_KEY_BACKSPACE, "backspace"},
    {GLFW_KEY_DELETE, "delete"},  {GLFW_KEY_INSERT, "insert"},
    {GLFW_KEY_LEFT, "left"},      {GLFW_KEY_RIGHT, "right"},
    {GLFW_KEY_UP, "up"},          {GLFW_KEY_DOWN, "down"},
    {GLFW_KEY_HOME, "home"},      {GLFW_KEY_END, "end"},
    {GLFW_KEY_PAGE_UP, "pageup"}, {GLFW_KEY_PAGE_DOWN, "pagedown"},
};

// Either key of a pair holds its modifier down.
static void push_modifier(GLFWwindow *glfw, int key) {
    static const struct {
        int left, right;
        Input input;
    } pairs[] = {
        {GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT, {.key = "shift"}},
        {GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT, {.key = "alt"}},
        {GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL, {.key = "ctrl"}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        Input input = pairs[i].input;
        bool down = glfwGetKey(glfw, pairs[i].left) || glfwGetKey(glfw, pairs[i].right);
        input.kind = down ? INPUT_MODIFIER : INPUT_KEY_UP;
        if (key == pairs[i].left || key == pairs[i].right)
            push(glfw, input);
    }
}

static void on_focus(GLFWwindow *glfw, int focused) {
    if (!focused)
        push(glfw, (Input){.kind = INPUT_BLUR});
}

static void on_key(GLFWwindow *glfw, int key, int scancode, int action, int modifiers) {
    Window *window = glfwGetWindowUserPointer(glfw);
    window->modifiers = modifiers;
    // Some systems give the modifiers as they were before this key.
    if (key == GLFW_KEY_LEFT_ALT || key == GLFW_KEY_RIGHT_ALT) {
        window->modifiers = (modifiers & ~GLFW_MOD_ALT) | (action != GLFW_RELEASE) * GLFW_MOD_ALT;
        push(glfw, (Input){.kind = INPUT_MOVE});
    }
    push_modifier(glfw, key);
    Input input = {.kind = action == GLFW_RELEASE ? INPUT_KEY_UP : INPUT_KEY};
    const char *name = glfwGetKeyName(key, scancode); // by the user's own layout
    for (size_t i = 0; i < G_N_ELEMENTS(key_names); i++)
        name = key_names[i].key == key ? key_names[i].name : name;
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F25)
        g_snprintf(input.key, sizeof input.key, "f%d", key - GLFW_KEY_F1 + 1);
    else if (name)
        g_strlcpy(input.key, name, sizeof input.key);
    if (input.key[0] && !input.key[1])
        input.latin = g_ascii_tolower(input.key[0]);
    else if (key > ' ' && key <= '~') // GLFW's codes are the US keyboard's characters
        input.latin = g_ascii_tolower((char)key);
    input.repeated = action == GLFW_REPEAT;
    if (input.key[0] || input.latin)
        push(glfw, input);
}

// This comes straight after the key that typed it.
static void on_character(GLFWwindow *glfw, unsigned character, int modifiers G_GNUC_UNUSED) {
    const GArray *inputs = ((Window *)glfwGetWindowUserPointer(glfw))->inputs;
    Input *last = inputs->len ? &g_array_index(inputs, Input, inputs->len - 1) : NULL;
    if (last && last->kind == INPUT_KEY && character > ' ' && character <= '~')
        last->typed = g_ascii_tolower((char)character);
}

static void on_text(GLFWwindow *glfw, unsigned character) {
    Input input = {.kind = INPUT_TEXT};
    g_unichar_to_utf8(character, input.key);
    if (g_unichar_validate(character))
        push(glfw, input);
}

static void on_expose(GLFWwindow *glfw) {
    push(glfw, (Input){.kind = INPUT_EXPOSE});
}

static void set_size(Window *window, int width, int height) {
    window->target = (Target){.width = MAX(width, 1), .height = MAX(height, 1)};
}

static void on_resize(GLFWwindow *glfw, int width, int height) {
    set_size(glfwGetWindowUserPointer(glfw), width, height);
    on_expose(glfw);
}

static void measure(Window *window) {
    int width, height;
    glfwGetFramebufferSize(window->glfw, &width, &height);
    set_size(window, width, height);
}

static GLFWwindow *create(const char *file) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Pantograph");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "panto");
    g_autofree char *name = g_filename_display_basename(file);
    g_autofree char *title = g_strdup_printf("%s - Pantograph (F1 for help)", name);
    return glfwCreateWindow(1280, 720, title, NULL, NULL);
}

static bool start(Window *window, const char *file, GError **error) {
    const char *why = "there is no display";
    if (!glfwInit() || (why = "the display has no OpenGL 3.3", !(window->glfw = create(file))))
        return error_set(error, "cannot open a window: %s; to write a file instead, add -o out.png",
                         why);
    glfwMakeContextCurrent(window->glfw);
    window->renderer = renderer_new(glfwGetProcAddress, error);
    return window->renderer;
}

Window *window_open(const char *file, bool vsync, GError **error) {
    Window *window = g_new0(Window, 1);
    window->inputs = g_array_new(FALSE, FALSE, sizeof(Input));
    if (!start(window, file, error)) {
        window_close(window);
        return NULL;
    }
    int largest = renderer_largest_target(window->renderer);
    glfwSetWindowSizeLimits(window->glfw, 1, 1, largest, largest);
    // On Wayland a swap that waits for the display waits for as long as the window is hidden. The
    // compositor prevents tearing there, and the session paces animations.
    glfwSwapInterval(vsync && !g_getenv("WAYLAND_DISPLAY") &&
                     g_strcmp0(g_getenv("XDG_SESSION_TYPE"), "wayland") != 0);
    glfwSetWindowUserPointer(window->glfw, window);
    glfwSetCursorPosCallback(window->glfw, on_pointer);
    glfwSetCursorEnterCallback(window->glfw, on_enter);
    glfwSetMouseButtonCallback(window->glfw, on_button);
    glfwSetScrollCallback(window->glfw, on_wheel);
    glfwSetWindowFocusCallback(window->glfw, on_focus);
    glfwSetKeyCallback(window->glfw, on_key);
    glfwSetCharModsCallback(window->glfw, on_character);
    glfwSetCharCallback(window->glfw, on_text);
    glfwSetWindowRefreshCallback(window->glfw, on_expose);
    glfwSetFramebufferSizeCallback(window->glfw, on_resize);
    measure(window);
    return window;
}

void window_close(Window *window) {
    renderer_free(window->renderer);
    // glfwTerminate would unload the driver, and what that keeps would then look like our leak.
    glfwDestroyWindow(window->glfw);
    g_array_unref(window->inputs);
    g_free(window);
}

Renderer *window_renderer(const Window *window) {
    return window->renderer;
}

void window_show(Window *window, int width, int height) {
    // Some systems scale a window's size themselves, and others count it in picture pixels.
    int own_width;
    glfwGetWindowSize(window->glfw, &own_width, NULL);
    double scale = window_scale(window) * own_width / window_target(window).width;
    // A poster's sheet keeps its shape in a window that fits the screen.
    GLFWmonitor *monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode *screen = monitor ? glfwGetVideoMode(monitor) : NULL;
    if (screen)
        scale =
            num_min(scale, num_min((double)screen->width / width, (double)screen->height / height));
    scale = num_min(scale, (double)renderer_largest_target(window->renderer) / MAX(width, height));
    glfwSetWindowSize(window->glfw, MAX((int)round(width * scale), 1),
                      MAX((int)round(height * scale), 1));
    glfwShowWindow(window->glfw);
    measure(window);
}

Target window_target(const Window *window) {
    return window->target;
}

double window_scale(const Window *window) {
    float scale;
    glfwGetWindowContentScale(window->glfw, &scale, NULL);
    return scale;
}

Target window_begin(Window *window) {
    Target target = window_target(window);
    // Mesa's software driver resizes its back buffer only after a swap.
    if (target.width != window->drawn.width || target.height != window->drawn.height)
        glfwSwapBuffers(window->glfw);
    return window->drawn = target;
}

void window_swap(Window *window) {
    glfwSwapBuffers(window->glfw);
}

bool window_wait(Window *window, double seconds) {
    if (!renderer_check(window->renderer, NULL))
        return false;
    if (seconds <= 0 || atomic_exchange(&woken, false) || window->inputs->len > 0)
        glfwPollEvents();
    else if (isinf(seconds))
        glfwWaitEvents();
    else
        glfwWaitEventsTimeout(seconds);
    return !glfwWindowShouldClose(window->glfw);
}

bool window_next_input(Window *window, Input *input) {
    if (window->next_input == window->inputs->len) {
        g_array_set_size(window->inputs, window->next_input = 0);
        return false;
    }
    *input = g_array_index(window->inputs, Input, window->next_input++);
    return true;
}

bool window_has_action(Window *window) {
    bool open = window_wait(window, 0);
    for (guint i = window->next_input; i < window->inputs->len; i++) {
        InputKind kind = g_array_index(window->inputs, Input, i).kind;
        if (window->buttons_down || (kind != INPUT_MOVE && kind < INPUT_MODIFIER))
            return true;
    }
    return !open;
}

char *window_paste(Window *window) {
    const char *text = glfwGetClipboardString(window->glfw);
    return g_utf8_make_valid(text ? text : "", -1);
}

void window_copy(Window *window, const char *text) {
    glfwSetClipboardString(window->glfw, text);
}

void window_wake(void *context G_GNUC_UNUSED) {
    woken = true;
    glfwPostEmptyEvent();
}
