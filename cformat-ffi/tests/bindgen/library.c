#include "library.h"

static void say(logger log, const char *format, ...) {
    va_list args;
    va_start(args, format);
    log(3, format, args);
    va_end(args);
}

void set_logger(logger log) { say(log, "%s has %lld of %.1f, or 90%\n", "sda", 9000000000, 2.5); }
