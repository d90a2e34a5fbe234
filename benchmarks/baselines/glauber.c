/* Algorithm 1 of Romanov and Ordentlich (Entropy, 2021) as a literal loop, at the paper's size.
 * It rounds each bit's conditional probability in the last state, as glauber does by default.
 * BaselineProcess.java describes the requests that it serves. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { J = 14, M = 1 << J, N = 2048, DEGREE = 16, STEPS = 10 * M * J };

static uint16_t rows_of[M][DEGREE];
static float residual[N];
static uint8_t x[M];

static inline uint64_t rotate(uint64_t word, int by) { return word << by | word >> (64 - by); }

/* xoroshiro128++, by Blackman and Vigna. */
static inline uint64_t random_word(void) {
  static uint64_t s0 = 0x9E3779B97F4A7C15u, s1 = 0xD1B54A32D192ED03u;
  uint64_t a = s0, b = s1 ^ a, word = rotate(a + s1, 17) + a;
  s0 = rotate(a, 49) ^ b ^ b << 21;
  s1 = rotate(b, 28);
  return word;
}

static inline float log_odds(int bit, float lambda, float precision) {
  float sum[4] = {0};
  for (int e = 0; e < DEGREE; e++) sum[e & 3] += residual[rows_of[bit][e]];
  return lambda + precision * ((sum[0] + sum[1]) + (sum[2] + sum[3]) + DEGREE * (x[bit] - 0.5f));
}

static inline void set(int bit, int value) {
  if (value == x[bit]) return;
  for (int e = 0; e < DEGREE; e++) residual[rows_of[bit][e]] -= value - x[bit];
  x[bit] = value;
}

/* The estimate holds the start, and receives the decisions. */
static void decode(const double *y, double *estimate, float lambda, float precision) {
  for (int i = 0; i < N; i++) residual[i] = y[i];
  for (int bit = 0; bit < M; bit++) {
    x[bit] = 0;
    set(bit, estimate[bit] > 0.5);
  }
  for (int step = 0; step < STEPS; step++) {
    uint64_t word = random_word();
    int bit = word >> (64 - J);
    float uniform = ((uint32_t)word + 0.5f) * 0x1p-32f;
    set(bit, uniform * (1 + expf(-log_odds(bit, lambda, precision))) < 1);
  }
  for (int bit = 0; bit < M; bit++) estimate[bit] = log_odds(bit, lambda, precision) > 0;
}

static void *load(const char *name, size_t bytes) {
  void *data = malloc(bytes);
  FILE *file = fopen(name, "rb");
  if (!data || !file || fread(data, 1, bytes, file) != bytes) perror(name), exit(1);
  fclose(file);
  return data;
}

static void save(const char *name, const void *data, size_t bytes) {
  FILE *file = fopen(name, "wb");
  if (!file || fwrite(data, 1, bytes, file) != bytes || fclose(file)) perror(name), exit(1);
}

int main(void) {
  int rows, columns, trials;
  double k, sigma;
  while (scanf("%d %d %d %lf %lf", &rows, &columns, &trials, &k, &sigma) == 5) {
    if (rows != N || columns != M) return fputs("glauber.c has another size\n", stderr), 1;
    int32_t *indices = load("matrix.i32", sizeof(int32_t[M][DEGREE]));
    double *y = load("y.f64", trials * sizeof(double[N]));
    double *estimates = load("start.f64", trials * sizeof(double[M]));
    for (int e = 0; e < M * DEGREE; e++) rows_of[e / DEGREE][e % DEGREE] = indices[e];

    clock_t started = clock();
    for (int trial = 0; trial < trials; trial++)
      decode(y + trial * N, estimates + trial * M, log(k / (M - k)), 1 / (sigma * sigma));
    double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;

    save("x.f64", estimates, trials * sizeof(double[M]));
    free(indices), free(y), free(estimates);
    printf("%.9f\n", seconds);
    fflush(stdout);
  }
}
