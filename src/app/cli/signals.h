// Ending on SIGINT, SIGTERM or SIGHUP without leaving a half-written file behind.
#pragma once

// From now on an interrupt leaves no unfinished file, and a file that is too large is an error to
// report.
void signals_catch(void);
