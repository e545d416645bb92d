// The whole programs of programs.rs, in C.
#include <stdint.h>
#include <stdio.h>

static const char *const names[] = {"a", "ok", "cpu", "eth0", "queue", "memory", "main.rs", "disk"};

void c_rows(uint32_t count) {
    for (uint32_t n = 0; n < count; n++) {
        uint32_t hash = n * 2654435761u;
        printf("%6u %-8s %08x %.3f\n", n, names[hash >> 29], hash, hash / 1e6);
    }
}

void c_dump(uint32_t count) {
    for (uint32_t n = 0; n < count; n++) {
        if (n % 16 == 0) printf("%08x:", n);
        printf(" %02x", n * 2654435761u >> 24);
        if (n % 16 == 15) printf("\n");
    }
}
