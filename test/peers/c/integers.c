/* Division, 64-bit arithmetic, bit fields, packed data, jump tables and function pointers. */
#include "print.h"

struct __attribute__((packed)) record { char tag; int value; short small; unsigned flag : 3, rest : 11; };

static struct record records[4] = {{'a', -5, 300, 5, 2000}};
static unsigned state = 12345;
signed char bytes[] = "caf\xc3\xa9\t\"\\";
long long total;

static int next(void) { return state = state * 1103515245 + 12345; }
static int ackermann(int m, int n) { return !m ? n + 1 : ackermann(m - 1, n ? ackermann(m, n - 1) : 1); }
static int smaller(int a, int b) { return a < b ? a : b; }
static int rotate(int a, int b) { return (unsigned)a << (b & 31) | (unsigned)a >> (-b & 31); }
int (*operations[])(int, int) = {smaller, rotate};

static int mix(int kind, int a, int b) {
  switch (kind) {
  case 0: return a / (b >> 20 | 1);
  case 1: return (unsigned)a % ((unsigned)b >> 9 | 1);
  case 2: return __builtin_clz(a | 1);
  case 3: return __builtin_bswap32(a);
  case 4: return (short)a + (signed char)b;
  case 5: return a / 7 + (unsigned)b / 10;
  case 6: return operations[a >> 8 & 1](a, b);
  default: return bytes[(unsigned)a % sizeof bytes];
  }
}

int main(void) {
  for (int i = 0; i < 200; i++) {
    int a = next(), b = next();
    struct record *record = &records[i & 3];
    total += (long long)a * b >> (i & 63);
    record->value ^= mix(i & 7, a, b);
    record->small += a;
    record->rest += record->flag++;
    print("iiil", record->value, record->small, record->rest, total);
  }
  print("i", ackermann(2, 3));
  return 0;
}
