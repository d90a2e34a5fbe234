/* What one core can do at best. Each line has a name from HardwareLimit and a rate a second. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined __AVX512F__
enum { VECTOR_BYTES = 64 };
#elif defined __AVX__
enum { VECTOR_BYTES = 32 };
#else
enum { VECTOR_BYTES = 16 };
#endif
typedef float vector __attribute__((vector_size(VECTOR_BYTES)));

/* The sizes are those of the paper's dense and sparse matrices. */
enum { N = 2048, M = 16384, ONES = 16 * M, DENSE = N * M * sizeof(float) / VECTOR_BYTES };
enum { LANES = VECTOR_BYTES / sizeof(float), CHAINS = 12, REPEATS = 100000, STREAMS = 8 };
enum { CACHED = 2 * M * sizeof(float) / VECTOR_BYTES };

static vector *dense;
static uint16_t rows[ONES], columns[ONES];
static double table[M];
static volatile float opaque = 1, sink;

#define CHAINED(update) \
  vector one = (vector){0} + opaque, sums[CHAINS]; \
  for (int c = 0; c < CHAINS; c++) sums[c] = one * (float)c; \
  for (int i = 0; i < REPEATS; i++) \
    for (int c = 0; c < CHAINS; c++) sums[c] = (update); \
  for (int c = 1; c < CHAINS; c++) sums[0] += sums[c]; \
  memcpy(dense, sums, sizeof *dense); \
  return (double)REPEATS * CHAINS * LANES

static double multiply_add(void) { CHAINED(sums[c] * one + one); }
static double add(void) { CHAINED(sums[c] + one); }

static double memory_read(void) {
  vector sum = {0};
  for (int i = 0; i < DENSE / STREAMS; i++)
    for (int s = 0; s < STREAMS; s += 2)
      sum += dense[s * (DENSE / STREAMS) + i] + dense[(s + 1) * (DENSE / STREAMS) + i];
  memcpy(dense, &sum, sizeof sum);
  return (double)DENSE * VECTOR_BYTES;
}

static double memory_write(void) {
  memset(dense, 0, (size_t)DENSE * VECTOR_BYTES);
  return (double)DENSE * VECTOR_BYTES;
}

/* Counts the bytes read and the bytes written. */
static double cache_copy(void) {
  vector one = (vector){0} + opaque;
  for (int i = 0; i < CACHED; i++) dense[CACHED + i] = dense[i] + one;
  return 2.0 * CACHED * VECTOR_BYTES;
}

static double scattered_load(void) {
  double sums[8] = {0};
  for (int e = 0; e < ONES; e += 8)
    for (int c = 0; c < 8; c++) sums[c] += table[rows[e + c]];
  for (int c = 0; c < 8; c++) sink += sums[c];
  return ONES;
}

static double scattered_update(void) {
  double step = opaque;
  for (int e = 0; e < ONES; e++) table[columns[e]] += step;
  return ONES;
}

/* The best of several spells, since noise can only slow one down. */
static void measure(const char *name, double (*volatile work)(void)) {
  double best = 0;
  for (int spell = 0; spell < 5; spell++) {
    clock_t started = clock(), ticks;
    double done = 0;
    do {
      for (double goal = done + 1e7; done < goal;) done += work();
    } while ((ticks = clock() - started) < CLOCKS_PER_SEC / 20);
    if (done / ticks > best) best = done / ticks;
  }
  printf("%s %g\n", name, best * CLOCKS_PER_SEC);
}

int main(void) {
  dense = aligned_alloc(VECTOR_BYTES, (size_t)DENSE * VECTOR_BYTES);
  if (!dense) return perror("limits"), 1;
  for (int e = 0; e < ONES; e++) rows[e] = rand() % N, columns[e] = rand() % M;
  measure("MEMORY_WRITE", memory_write);
  measure("MEMORY_READ", memory_read);
  measure("CACHE_COPY", cache_copy);
  measure("MULTIPLY_ADD", multiply_add);
  measure("ADD", add);
  measure("SCATTERED_LOAD", scattered_load);
  measure("SCATTERED_UPDATE", scattered_update);
}
