/* Stands in for a vendor's C code, which calls `snprintf` without knowing who implements it. */
#include <stddef.h>

int snprintf(char *buffer, size_t size, const char *format, ...);

int report_integers(char *line, size_t size) {
    return snprintf(line, size, "%s %u: %d C, %08x\n", "probe", 3u, -12, 0xbeefu);
}

int report_floats(char *line, size_t size) {
    return snprintf(line, size, "%u: %.2f V, %.6e C\n", 3u, 2.675, 1.602176634e-19);
}

/* A 64-bit argument after a 32-bit one skips a slot, and `long double` is a `double` here. */
int report_mixed(char *line, size_t size) {
    return snprintf(line, size, "%3$-6s|%2$lld|%1$#x|%4$.20Lf|%4$La|%5$lc\n", 255, -1LL << 40, "radio", 0.1L, 0xe9);
}
