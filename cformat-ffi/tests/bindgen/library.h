/* A library with a log callback. `.ci/cross` gives this to bindgen, and builds the manual's recipe on the result. */
#include <stdarg.h>

typedef void (*logger)(int level, const char *format, va_list args);

void set_logger(logger log);
