// The C++ peers. Each loops over its inputs here, so that it is inlined as in a C++ program.
#include <charconv>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <string_view>

#if __has_include(<fmt/compile.h>)
#define FMT_HEADER_ONLY
#include <fmt/compile.h>
#define IF_FMT(call) call
#else
#define IF_FMT(call) nullptr
#endif

// These mirror the types in inputs.rs.
struct Word {
    const char *text;
    size_t len;
    std::string_view view() const { return {text, len}; }
};
struct Words { Word left, right; };
struct Line { Word file, level; int32_t line; uint32_t id; double ms; };

// Returns the length of the last output, or -1 if the peer is not there.
#define PEER(name, Type, call)                                                    \
    extern "C" ptrdiff_t name(const Type *values, size_t count, char *to) {       \
        char *end = nullptr;                                                      \
        for (size_t at = 0; at < count; at++) {                                   \
            [[maybe_unused]] const Type &v = values[at];                          \
            end = call;                                                           \
            asm volatile("" : : "r"(to), "r"(end) : "memory");                    \
        }                                                                         \
        return end ? end - to : -1;                                               \
    }
#define CHARS(name, Type, ...) PEER(chars_##name, Type, std::to_chars(to, to + 512, __VA_ARGS__).ptr)
#define FMT(name, Type, format, ...) \
    PEER(fmt_##name, Type, IF_FMT(fmt::format_to(to, FMT_COMPILE(format), __VA_ARGS__)))

using Style = std::chars_format;
CHARS(d, int32_t, v)
CHARS(u64, uint64_t, v)
CHARS(f2, double, v, Style::fixed, 2)
CHARS(f, double, v, Style::fixed, 6)
CHARS(g, double, v, Style::general, 6)
CHARS(e, double, v, Style::scientific, 6)
CHARS(g17, double, v, Style::general, 17)
CHARS(e60, double, v, Style::scientific, 60)
// to_chars leaves out the 0x, which follows the sign.
PEER(chars_a, double,
     (v < 0 ? (to[0] = '-', to[1] = '0', to[2] = 'x', std::to_chars(to + 3, to + 512, -v, Style::hex).ptr)
            : (to[0] = '0', to[1] = 'x', std::to_chars(to + 2, to + 512, v, Style::hex).ptr)))

FMT(d, int32_t, "{}", v)
FMT(u64, uint64_t, "{}", v)
FMT(d05, int32_t, "{:05}", v)
FMT(x08, uint32_t, "{:08x}", v)
FMT(words, Words, "{:<12} and {:>8}", v.left.view(), v.right.view())
FMT(f2, double, "{:.2f}", v)
FMT(f, double, "{:f}", v)
FMT(g, double, "{:g}", v)
FMT(e, double, "{:e}", v)
FMT(g17, double, "{:.17g}", v)
FMT(e60, double, "{:.60e}", v)
FMT(a, double, "{:a}", v)
FMT(line, Line, "{}:{} [{:>5}] {:08x} took {:.3f} ms\n", v.file.view(), v.line, v.level.view(), v.id, v.ms)

// An `snprintf` that calls the given `vsnprintf`. It is here because stable Rust cannot make a `va_list`.
extern "C" int through_va_list(int (*print)(char *, size_t, const char *, va_list), char *to, size_t size, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int len = print(to, size, format, args);
    va_end(args);
    return len;
}
