/* Single and double arithmetic, comparisons, conversions, and doubles on the stack. */
#include "print.h"

static double matrix[4][4];
float weights[] = {0.25f, -1.5f, 3.125e10f, 1e-20f};

static double series(double x, int terms, float scale, double a, double b, double c) {
  double term = 1, sum = 0;
  for (int n = 1; n <= terms; n++) sum += term, term *= x / n;
  return sum * scale + a * b - c;
}

int main(void) {
  for (int row = 0; row < 4; row++)
    for (int column = 0; column < 4; column++) matrix[row][column] = 1.0 / (row + column + 1);
  for (int i = -20; i < 20; i++) {
    double x = series(i / 3.0, 12, weights[i & 1], matrix[i & 3][i >> 2 & 3], i, -0.1);
    float y = __builtin_sqrtf(__builtin_fabsf(i * weights[i & 3])) / 3;
    print("dddiii", x, (double)y, x < y ? -x : (float)x, (int)x, (unsigned)(y * 1000), x >= i);
  }
  return 0;
}
