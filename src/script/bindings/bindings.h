// The functions that scripts call. Each file here is one subject: static functions and their table.
#pragma once

#include "script/bridge/host.h"

// Each adds its functions to the table on top of the stack.
void bindings_open_transform(lua_State *L);
void bindings_open_coords(lua_State *L);
void bindings_open_paint(lua_State *L);
void bindings_open_shape(lua_State *L);
void bindings_open_node(lua_State *L);
void bindings_open_frame(lua_State *L);
void bindings_open_canvas(lua_State *L);
void bindings_open_sheet(lua_State *L);
void bindings_open_page(lua_State *L); // after the node
void bindings_open_params(lua_State *L);
void bindings_open_keep(lua_State *L);
void bindings_open_events(lua_State *L);
void bindings_open_motion(lua_State *L);
void bindings_open_region(lua_State *L);
void bindings_open_curve(lua_State *L);
void bindings_open_report(lua_State *L);
void bindings_open_csv(lua_State *L);
void bindings_open_import(lua_State *L);

// Each adds its function to the module "panto" alone, once the globals have been made.
void bindings_open_memo(lua_State *L);
void bindings_open_casefold(lua_State *L);

// The methods that nodes and symbols have for pixels.
int bindings_canvas_draw(lua_State *L);
int bindings_canvas_fade(lua_State *L);
int bindings_canvas_clear(lua_State *L);
int bindings_canvas_pixel(lua_State *L);
int bindings_picture_pixel(lua_State *L);

// The methods that regions have for getting about.
int bindings_region_gaps(lua_State *L);
int bindings_region_ways(lua_State *L);

// Lets an unseen run carry out OFFER_STATEMENT.
void bindings_open_palette(lua_State *L);

// Lays the options in a table over the open page's sheet.
void bindings_set_sheet(lua_State *L, int table);

// When the script has run: decides whether the outer page counts, and opens the first page.
void bindings_settle_pages(Host *host);

typedef struct {
    GString *csv;
    const char *page; // the name of the open page, when the schedule is for that alone
} ScheduleJob;

// For runner_protect, whose context is an Event, a ScheduleJob, and an empty Parcel.
int bindings_call_handlers(lua_State *L);
int bindings_write_schedule(lua_State *L);
int bindings_save_keeps(lua_State *L);

// Notes what the open page's "figures" handlers return, if the run wants that.
int bindings_gather_figures(lua_State *L);

// Pushes the list of an event's handlers, in which one that has failed is `false`.
void bindings_push_handlers(lua_State *L, EventKind kind);

// The slot of the page that the handler at this place in that list belongs to.
int bindings_handler_slot(lua_State *L, int list, lua_Integer place);

// When the script's own file is a drawing, puts that on a sheet to suit it, and returns true.
bool bindings_import_as_script(lua_State *L);

// Fails for a typed setting that no param has asked for so far.
Failure *bindings_check_settings(const Runner *runner);
