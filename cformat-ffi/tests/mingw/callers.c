/* Each call expects the text that glibc gives for the same values, with glibc's equivalent length modifiers. */
#include <float.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef void check(const char *expected, const char *format, va_list args);

static void call(check *run, const char *expected, const char *format, ...) {
    va_list args;
    va_start(args, format);
    run(expected, format, args);
    va_end(args);
}

void calls(check *run) {
    /* The first argument is in a register, and the rest are on the stack. */
    call(run, "2.67 -1 text x 1e+100 -9000000000", "%.2f %d %s %c %g %lld", 2.675, -1, "text", 'x', 1e100, -9000000000);
    call(run, "b    1.5 a", "%3$s %2$*4$.1f %1$s", "a", 1.5, "b", 6);
    /* `long` has 32 bits, and `size_t` 64. */
    call(run, "ffffffff -1 ffffffffffffffff", "%lx %ld %zx", -1L, -1L, (size_t)-1);
    call(run, "-9000000000 ffffffff ffffffffffffffff", "%I64d %I32x %Ix", -9000000000, -1, (size_t)-1);
    /* A `long double` is that of x87, and is passed by reference. */
    call(run, "0.1000000000000000000013553 7 1.189731e+4932", "%.25Lf %d %Le", 0.1L, 7, LDBL_MAX);
    /* A `wchar_t` is UTF-16, and a precision never splits a surrogate pair. */
    call(run, "é😀 é €", "%ls %.5ls %lc", L"é😀", L"é😀", L'€');
    /* Microsoft's `h` makes text narrow and its `w` wide, whatever the case of the letter. */
    call(run, "ab cd ef gh ij", "%hS %hs %ws %wS %S", "ab\0x", "cd", L"ef", L"gh", L"ij");
    call(run, "a b € €", "%hC %hc %wc %C", 0x100 + 'a', 'b', L'€', L'€');
    /* `int_fast16_t` is a `short`. */
    _Static_assert(sizeof(int_fast8_t) == 1 && sizeof(int_fast16_t) == 2 && sizeof(int_fast32_t) == 4, "");
    call(run, "ff ffff ffffffff", "%wf8x %wf16x %wf32x", (int_fast8_t)-1, (int_fast16_t)-1, (int_fast32_t)-1);
}
