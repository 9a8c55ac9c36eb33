/* The peer for `npm run bench -- peers`: Problem 1 in SUNDIALS 6 CVODE, with BDF, GMRES, an exact
 * Jacobian product and the same directional factors as a preconditioner.
 * Arguments: CELLS BETA TOLERANCE PRECONDITION. It prints digits, seconds and steps as JSON. */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <time.h>

enum { LINES_AT_ONCE = 8 };
static const double EPSILON = 0.1;

/* u = 10 q(x) q(y) exp(t) + beta a(x) b(y) exp(-t). The tables cover the `size` interior nodes of an axis. */
typedef struct {
  int size;
  double beta, weight;
  double *q, *a, *b, *pivot, *zeros;
} Problem;

/* out = J u + (the boundary values and the source), where those have the amplitudes `rise` and `fall`. */
static void apply(const Problem *p, const double *restrict u, double *restrict out, double rise, double fall) {
  const int size = p->size, last = size - 1;
  const double w = p->weight, *restrict q = p->q, *restrict a = p->a;
  for (int j = 0; j < size; j++, u += size, out += size) {
    const double *below = j > 0 ? u - size : p->zeros, *above = j < last ? u + size : p->zeros;
    for (int i = 1; i < last; i++) out[i] = w * (u[i - 1] + u[i + 1] + below[i] + above[i] - 4 * u[i]);
    out[0] = w * (fall * p->b[j] + u[1] + below[0] + above[0] - 4 * u[0]);
    out[last] = w * (u[last - 1] + fall * M_E * M_E * p->b[j] + below[last] + above[last] - 4 * u[last]);
    if (rise == 0) continue;
    const double side = j == 0 ? w : j == last ? w / M_E : 0;
    const double ofA = fall * (side - (1 + 5 * EPSILON) * p->b[j]);
    const double ofQ = rise * (q[j] + 2 * EPSILON), constant = rise * 2 * EPSILON * q[j];
    for (int i = 0; i < size; i++) out[i] += ofQ * q[i] + ofA * a[i] + constant;
  }
}

static int rate(double t, N_Vector u, N_Vector out, void *data) {
  const Problem *p = data;
  apply(p, N_VGetArrayPointer(u), N_VGetArrayPointer(out), 10 * exp(t), p->beta * exp(-t));
  return 0;
}

static int jacobianProduct(N_Vector v, N_Vector out, double t, N_Vector u, N_Vector f, void *data, N_Vector scratch) {
  apply(data, N_VGetArrayPointer(v), N_VGetArrayPointer(out), 0, 0);
  return 0;
}

/* Thomas' algorithm on `count` lines that lie `across` apart, with their nodes `along` apart. */
static inline void sweep(const Problem *p, double coupling, const double *in, double *out, int count, int across, int along) {
  for (int line = 0; line < count; line++) out[line * across] = p->pivot[0] * in[line * across];
  for (int node = 1; node < p->size; node++) {
    const double pivot = p->pivot[node], carry = coupling * pivot;
    for (int line = 0, at = node * along; line < count; line++, at += across) out[at] = pivot * in[at] + carry * out[at - along];
  }
  for (int node = p->size - 2; node >= 0; node--) {
    const double carry = coupling * p->pivot[node];
    for (int line = 0, at = node * along; line < count; line++, at += across) out[at] += carry * out[at + along];
  }
}

static int solveFactors(double t, N_Vector u, N_Vector f, N_Vector r, N_Vector z, double gamma, double delta, int side, void *data) {
  const Problem *p = data;
  const int size = p->size;
  const double coupling = gamma * p->weight, *in = N_VGetArrayPointer(r);
  double *out = N_VGetArrayPointer(z), previous = 0;
  for (int node = 0; node < size; node++) previous = p->pivot[node] = 1 / (1 + coupling * (2 - coupling * previous));
  for (int row = 0; row < size; row += LINES_AT_ONCE) {
    sweep(p, coupling, in + row * size, out + row * size, size - row < LINES_AT_ONCE ? size - row : LINES_AT_ONCE, size, 1);
  }
  sweep(p, coupling, out, out, size, 1, size);
  return 0;
}

static double solutionAt(const Problem *p, int node, double t) {
  const int i = node % p->size, j = node / p->size;
  return 10 * p->q[i] * p->q[j] * exp(t) + p->beta * p->a[i] * p->b[j] * exp(-t);
}

static Problem problemOn(int cells, double beta) {
  const int size = cells - 1;
  double *tables = calloc(5 * size, sizeof *tables);
  Problem p = {size, beta, EPSILON * cells * cells, tables, tables + size, tables + 2 * size, tables + 3 * size, tables + 4 * size};
  for (int node = 0; node < size; node++) {
    const double x = (node + 1.0) / cells;
    p.q[node] = x - x * x;
    p.a[node] = exp(2 * x);
    p.b[node] = exp(-x);
  }
  return p;
}

static double now(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **words) {
  if (count != 5 || atoi(words[1]) < 4) {
    fputs("Give CELLS (at least 4), BETA, TOLERANCE and PRECONDITION (0 or 1).\n", stderr);
    return 2;
  }
  Problem p = problemOn(atoi(words[1]), atof(words[2]));
  const int nodes = p.size * p.size, preconditioning = atoi(words[4]) ? SUN_PREC_LEFT : SUN_PREC_NONE;
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector state = N_VNew_Serial(nodes, context);
  double *u = N_VGetArrayPointer(state), reached, squares = 0;
  for (int node = 0; node < nodes; node++) u[node] = solutionAt(&p, node, 0);

  const double started = now();
  void *cvode = CVodeCreate(CV_BDF, context);
  int status = CVodeInit(cvode, rate, 0, state) | CVodeSetUserData(cvode, &p);
  status |= CVodeSStolerances(cvode, atof(words[3]), atof(words[3])) | CVodeSetMaxNumSteps(cvode, -1);
  status |= CVodeSetLinearSolver(cvode, SUNLinSol_SPGMR(state, preconditioning, 0, context), NULL);
  status |= CVodeSetJacTimes(cvode, NULL, jacobianProduct);
  if (preconditioning != SUN_PREC_NONE) status |= CVodeSetPreconditioner(cvode, NULL, solveFactors);
  if (status != 0 || CVode(cvode, 1, state, &reached, CV_NORMAL) < 0) return 1;
  const double seconds = now() - started;

  long steps;
  CVodeGetNumSteps(cvode, &steps);
  for (int node = 0; node < nodes; node++) squares += pow(u[node] - solutionAt(&p, node, 1), 2);
  printf("{\"digits\": %f, \"seconds\": %f, \"steps\": %ld}\n", -log10(squares / nodes) / 2, seconds, steps);
  return 0;
}
