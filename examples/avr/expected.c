/* Uses the host's glibc to print the expected output of the AVR program named on the command line.
   The host's `int` stands in for the AVR's `long`, and its `short` for the AVR's `size_t`. */
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void literals(void) {
    printf("%d|%6d|%-6d|%06d|%+.4d|%*d\n", -42, -42, -42, -42, 42, 5, -42);
    printf("%x %#o %hhu %#hX %#b\n", -42, -42, -42, -42, 10);
    printf("%llu %lld %#llx\n", -1ULL, (long long)INT64_MIN, -1ULL);
    printf("%x %u %hx %hd\n", -42, -1, -42, -1);
    printf("%u %d %p\n", UINT16_MAX, INT16_MIN, (void *)0x2100);

    int count;
    char buffer[8];
    printf("[%1$s] [%1$8s] [%1$-8.3s] [%2$c] 100%%%3$n\n", "sensor", 'x', &count);
    int len = snprintf(buffer, sizeof buffer, "%s-%d", "sensor", 1234);
    printf("%d %d %.7s\n", count, len, buffer);

    printf("%1$.2f %1$e %1$g %1$a %2$.0f %3$5.1f\n", 2.675, 0.5, 1.25f);
    printf("%1$.17g %1$.60f\n", 0.1);
    printf("%.40e %g %f\n", 5e-324, DBL_MAX, INFINITY);
    printf("%.0f\n", 1e100);
}

static void dynamic(void) {
    printf("%-8s%5.1f %x\n", "cpu", 93.25, -1);
    printf("%3$+05d %2$.3e %1$.2s\n", "cpu", 93.25, -1);
    /* Four formats have a width, precision or argument number too large for a 16-bit `size_t`. */
    puts("refused\nrefused\nrefused\nrefused");
}

int main(int count, char **words) {
    strcmp(words[1], "literals") ? dynamic() : literals();
    puts("done");
}
