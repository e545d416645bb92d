/* What the generated calls of both languages share. The calls in C follow this text. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <lauxlib.h>
#include <sqlite3.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>

lua_State *state;
PyObject *object;

void start(void) {
  state = luaL_newstate();
  Py_InitializeEx(0);
  object = PyUnicode_FromString("gr\xc3\xb6\xc3\x9f" "e");
}

enum { SLOTS = 32 };
static struct { unsigned char *bytes; size_t size; int holds_string; } slots[SLOTS];

/* Memory of exactly this size, so that AddressSanitizer sees a write past it. */
void *slot(int index, size_t size) {
  slots[index].size = size;
  slots[index].holds_string = 0;
  return slots[index].bytes = memset(malloc(size), 0xaa, size);
}

/* A slot for a pointer to a string that scanf allocates. */
void *string_slot(int index) {
  void *pointer = memset(slot(index, sizeof(char *)), 0, sizeof(char *));
  slots[index].holds_string = 1;
  return pointer;
}

/* Prints a line with the result of a call and the contents of its slots. */
void show(const char *result) {
  printf("[%s]", result);
  for (int index = 0; index < SLOTS; index++) {
    if (!slots[index].bytes) continue;
    printf(" ");
    if (slots[index].holds_string) {
      char *string = *(char **)slots[index].bytes;
      printf("%.1s", string ? string : "-");
      free(string);
    } else {
      for (size_t at = 0; at < slots[index].size; at++) printf("%02x", slots[index].bytes[at]);
    }
    free(slots[index].bytes);
    slots[index].bytes = NULL;
  }
  printf("\n");
}

void show_sqlite(char *text) {
  show(text);
  sqlite3_free(text);
}

void show_lua(const char *text) {
  show(text);
  lua_pop(state, 1);
}

void show_cpython(PyObject *text) {
  if (!text) {
    PyErr_Print();
    exit(1);
  }
  show(PyUnicode_AsUTF8(text));
  Py_DECREF(text);
}

struct Str { size_t len; const char *data; };

/* A library with directives of its own, like nginx's %V and %uz and hiredis's %b. */
void show_own(const char *format, ...) {
  va_list list;
  va_start(list, format);
  for (; *format; format++) {
    if (*format != '%') {
      putchar(*format);
    } else if (*++format == 'V') {
      const struct Str *text = va_arg(list, const struct Str *);
      fwrite(text->data, 1, text->len, stdout);
    } else if (*format == 'b') {
      const char *data = va_arg(list, const char *);
      fwrite(data, 1, va_arg(list, size_t), stdout);
    } else if (*format == 'u' && *++format == 'z') {
      printf("%zu", va_arg(list, size_t));
    } else {
      printf("%d", va_arg(list, int));
    }
  }
  va_end(list);
}

void show_scanf(int count) {
  char text[12];
  snprintf(text, sizeof text, "%d", count);
  show(text);
}
