/* The C side of the tests. `shapes.h`, which the tests write, has a caller for each list of types. */
#include <errno.h>
#include <float.h>
#include <locale.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef void callback(void *context, const char *format, va_list args);

typedef union {
    int i;
    long long ll;
    double d;
    long double ld;
    void *p;
    unsigned char bytes[16];
} value;

const int long_double_digits = LDBL_MANT_DIG;
const size_t fast_sizes[] = {sizeof(int_fast8_t), sizeof(int_fast16_t), sizeof(int_fast32_t), sizeof(int_fast64_t)};

#define RELAY                      \
    va_list args;                  \
    va_start(args, format);        \
    run(context, format, args);    \
    va_end(args);

/* The named parameters decide where in the registers or on the stack the list starts. */
void relay(callback *run, void *context, const char *format, ...) { RELAY }
void relay_odd(callback *run, void *context, int a, const char *format, ...) { RELAY }
void relay_floats(callback *run, void *context, double a, double b, const char *format, ...) { RELAY }
void relay_spilled(callback *run, void *context, int a, int b, int c, int d, int e, int f, const char *format, ...) { RELAY }

/* Reads two arguments before it passes the list on. */
void relay_rest(callback *run, void *context, const char *format, ...) {
    va_list args;
    va_start(args, format);
    (void)va_arg(args, int);
    (void)va_arg(args, double);
    run(context, format, args);
    va_end(args);
}

static locale_t utf8;

__attribute__((constructor)) static void load_locale(void) { utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", 0); }

/* glibc's result in the C locale with UTF-8. It works on a copy of `args`. */
int oracle(char *buffer, size_t size, const char *format, va_list args) {
    int code = errno;
    if (!utf8) return -2;
    locale_t before = uselocale(utf8);
    va_list copy;
    va_copy(copy, args);
    errno = code;
    int len = vsnprintf(buffer, size, format, copy);
    va_end(copy);
    uselocale(before);
    errno = code;
    return len;
}

/* Stores `mantissa * 2^exponent` as the compiler rounds it. */
void make_long_double(value *to, unsigned long long high, unsigned long long low, int exponent) {
    long double number = high * 0x1p64L + low, step = exponent < 0 ? 0.5L : 2;
    for (int left = exponent < 0 ? -exponent : exponent; left > 0; left -= 8192) {
        long double power = 1, square = step;
        for (int bits = left < 8192 ? left : 8192; bits; bits /= 2, square *= square)
            if (bits & 1) power *= square;
        number *= power;
    }
    to->ld = low & 2 ? -number : number;
}

void special_long_double(value *to, unsigned index) {
    static const long double all[] = {
        0.0L, -0.0L, 0.1L, 0.5L, 2.5L, 1e-5L, 999999.5L, 0xf.fffp0L, __builtin_infl(), -__builtin_infl(),
        __builtin_nanl(""), -__builtin_nanl(""), LDBL_EPSILON, LDBL_MAX, LDBL_MIN, LDBL_TRUE_MIN,
        LDBL_MIN * 2 - LDBL_TRUE_MIN,
    };
    to->ld = all[index % (sizeof all / sizeof *all)];
}

void relay_long_double(callback *run, void *context, const char *format, const value *v) {
    relay(run, context, format, v->ld);
}

#include "shapes.h"
