/* Output for programs that have no C library. */
#include <stdarg.h>

void emit(const void *bytes, int count);

static void print_hex(unsigned value) {
  char digits[9];
  for (int i = 7; i >= 0; i--, value >>= 4) digits[i] = "0123456789abcdef"[value & 15];
  digits[8] = ' ';
  emit(digits, 9);
}

/* Each letter of `kinds` takes an argument: i for int, l for long long, d for double. */
static void print(const char *kinds, ...) {
  va_list arguments;
  va_start(arguments, kinds);
  for (; *kinds; kinds++) {
    union { double real; unsigned long long bits; } value;
    if (*kinds == 'i') value.bits = va_arg(arguments, unsigned);
    else if (*kinds == 'l') value.bits = va_arg(arguments, unsigned long long);
    else value.real = va_arg(arguments, double);
    if (*kinds != 'i') print_hex(value.bits >> 32);
    print_hex(value.bits);
  }
  va_end(arguments);
  emit("\n", 1);
}
