/* Times SUNDIALS CVODE on the default scenario, with each of its linear solvers that suits the
 * system, at the loosest tolerance that makes it as accurate as the implicit solver. It gets
 * Intima's own vectorised right-hand side, and the exact Jacobian. bench-cvode REFERENCE.csv */
#include "base/startup.h"
#include "benchmark/sparse-jacobian.h"
#include "benchmark/timing.h"
#include "solver/denormals.h"
#include "support/support.h"

#include <cvode/cvode.h>
#include <cvode/cvode_bandpre.h>
#include <gsl/gsl_spmatrix.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spbcgs.h>
#include <sunlinsol/sunlinsol_spgmr.h>

enum { TIMES = 4, REPEATS = 6, KRYLOV_VECTORS = 20 };
#define PATIENCE_MILLISECONDS 30000
#define TOLERANCE_STEP 2
static const double times[TIMES] = {0.1, 1, 5, 100};

typedef enum { KLU, BAND, GMRES, BICGSTAB, N_KINDS } Kind;
static const char *const kind_names[] = {"KLU", "band", "GMRES", "BiCGStab"};

typedef struct {
  Kind kind;
  IntimaModel *model;
  IntimaJacobian *jacobian;
  double *state, *rate, *links, *direction;
  int rows, unknowns;
  GArray *entries;
  gsl_spmatrix *pattern;
  int *slots; /* of each entry in the pattern */
  double patience, give_up;
} Peer;

/* A band needs the unknowns of a node together; the others are faster with a row's. */
static int index_of(const Peer *self, int place) {
  const int row = place / self->model->stride;
  const int node = place % self->model->stride;
  return self->kind == BAND ? node * self->rows + row : row * self->model->nodes + node;
}

static void transfer(const Peer *self, double *state, N_Vector vector, gboolean into_state) {
  const int nodes = self->model->nodes;
  const int step = self->kind == BAND ? self->rows : 1;
  for (int row = 0; row < self->rows; row++) {
    double *ours = INTIMA_ROW(self->model, state, row);
    double *theirs = N_VGetArrayPointer(vector) + index_of(self, row * self->model->stride);
    for (int i = 0; into_state && i < nodes; i++)
      ours[i] = theirs[i * step];
    for (int i = 0; !into_state && i < nodes; i++)
      theirs[i * step] = ours[i];
  }
}

static int rate_of(double t, N_Vector y, N_Vector rate, void *data) {
  Peer *self = data;
  transfer(self, self->state, y, TRUE);
  intima_equations_rate(self->model, self->state, self->rate, self->links);
  transfer(self, self->rate, rate, FALSE);
  return milliseconds() < self->give_up ? 0 : -1;
}

static int linearise(double t, N_Vector y, N_Vector rate, void *data) {
  Peer *self = data;
  transfer(self, self->state, y, TRUE);
  intima_equations_links(self->model, self->state, self->links);
  intima_jacobian_update(self->jacobian, self->state, self->links);
  return 0;
}

static int multiply(N_Vector v, N_Vector product, double t, N_Vector y, N_Vector rate, void *data,
                    N_Vector work) {
  Peer *self = data;
  transfer(self, self->direction, v, TRUE);
  intima_jacobian_apply(self->jacobian, 0, self->direction, self->rate);
  transfer(self, self->rate, product, FALSE);
  N_VScale(-1, product, product);
  return 0;
}

static int fill_matrix(double t, N_Vector y, N_Vector rate, SUNMatrix matrix, void *data,
                       N_Vector work1, N_Vector work2, N_Vector work3) {
  Peer *self = data;
  linearise(t, y, rate, data);
  list_entries(self->jacobian, self->entries);
  for (int j = 0; self->kind != BAND && j <= self->unknowns; j++)
    SM_INDEXPTRS_S(matrix)[j] = self->pattern->p[j];
  for (guint k = 0; k < self->entries->len; k++) {
    const Entry entry = g_array_index(self->entries, Entry, k);
    const int row = index_of(self, entry.row);
    const int column = index_of(self, entry.column);
    if (self->kind != BAND) {
      SM_INDEXVALS_S(matrix)[self->slots[k]] = row;
      SM_DATA_S(matrix)[self->slots[k]] += entry.value;
    } else if (ABS(row - column) <= self->rows) { /* all but the recruitment's row */
      SM_ELEMENT_B(matrix, row, column) += entry.value;
    }
  }
  return 0;
}

static void find_pattern(Peer *self) {
  gsl_spmatrix *triplets = gsl_spmatrix_alloc(self->unknowns, self->unknowns);
  intima_jacobian_update(self->jacobian, self->state, self->links);
  list_entries(self->jacobian, self->entries);
  const Entry *entry = (Entry *)self->entries->data;
  for (guint k = 0; k < self->entries->len; k++)
    gsl_spmatrix_set(triplets, index_of(self, entry[k].row), index_of(self, entry[k].column), 1);
  self->pattern = gsl_spmatrix_ccs(triplets);
  gsl_spmatrix_free(triplets);
  self->slots = g_new(int, self->entries->len);
  for (guint k = 0; k < self->entries->len; k++)
    self->slots[k] = (int)(gsl_spmatrix_ptr(self->pattern, index_of(self, entry[k].row),
                                            index_of(self, entry[k].column)) -
                           self->pattern->data);
}

/* A wrong entry would only slow the peer down, and go unnoticed. */
static void check_entries(Peer *self, const IntimaFrame *late) {
  intima_equations_links(self->model, late->state, self->links);
  intima_jacobian_update(self->jacobian, late->state, self->links);
  list_entries(self->jacobian, self->entries);
  intima_jacobian_apply(self->jacobian, 0, late->state, self->rate);
  for (guint k = 0; k < self->entries->len; k++) {
    const Entry entry = g_array_index(self->entries, Entry, k);
    self->rate[entry.row] += entry.value * late->state[entry.column];
  }
  for (size_t i = 0; i < self->model->size; i++)
    g_assert_cmpfloat(fabs(self->rate[i]), <, 1e-8);
}

static SUNLinearSolver attach_solver(const Peer *self, void *cvode, N_Vector y, SUNMatrix *matrix,
                                     SUNContext context) {
  SUNLinearSolver solver = NULL;
  if (self->kind == BAND) {
    *matrix = SUNBandMatrix(self->unknowns, self->rows, self->rows, context);
    solver = SUNLinSol_Band(y, *matrix, context);
  } else if (self->kind == KLU) {
    *matrix = SUNSparseMatrix(self->unknowns, self->unknowns, (sunindextype)self->pattern->nz,
                              CSC_MAT, context);
    solver = SUNLinSol_KLU(y, *matrix, context); /* with COLAMD: AMD is ten times slower here */
  } else {
    solver = (self->kind == GMRES ? SUNLinSol_SPGMR : SUNLinSol_SPBCGS)(y, SUN_PREC_LEFT,
                                                                        KRYLOV_VECTORS, context);
  }
  g_assert_cmpint(CVodeSetLinearSolver(cvode, solver, *matrix), ==, 0);
  if (*matrix) {
    CVodeSetJacFn(cvode, fill_matrix);
  } else {
    CVodeSetJacTimes(cvode, linearise, multiply);
    CVBandPrecInit(cvode, self->unknowns, 1, 1); /* the diffusion */
  }
  return solver;
}

/* The largest share of the agreed tolerance. */
static double error_of(const IntimaFrame *frame, const Table *reference, int moment) {
  double error = 0;
  g_autofree double *expected = g_new(double, frame->nodes);
  for (IntimaProfile profile = 0; profile <= INTIMA_PROFILE_H; profile++) {
    for (int i = 0; i < frame->nodes; i++)
      expected[i] =
          table_number(reference, moment * frame->nodes + i, intima_profiles[profile].name);
    error = fmax(error, disagreement(frame->profile[profile], expected, frame->nodes));
  }
  return error;
}

/* Returns the milliseconds, or INFINITY if it fails or takes too long. */
static double run_cvode(Peer *self, double tolerance, const Table *reference, double *error) {
  INTIMA_FLUSH_DENORMALS;
  const double start = milliseconds();
  SUNContext context = NULL;
  SUNMatrix matrix = NULL;
  SUNContext_Create(NULL, &context);
  N_Vector y = N_VNew_Serial(self->unknowns, context);
  N_VEnableFusedOps_Serial(y, SUNTRUE);
  N_VConst(0, y);
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, rate_of, 0, y);
  CVodeSetUserData(cvode, self);
  CVodeSetErrFile(cvode, NULL);
  CVodeSetMaxNumSteps(cvode, -1);
  CVodeSStolerances(cvode, tolerance, 1e-3 * tolerance);
  SUNLinearSolver solver = attach_solver(self, cvode, y, &matrix, context);
  self->give_up = start + self->patience;
  gboolean solved = TRUE;
  *error = 0;
  for (int moment = 0; solved && moment < TIMES; moment++) {
    double reached = 0;
    solved = CVode(cvode, times[moment], y, &reached, CV_NORMAL) >= 0;
    transfer(self, self->state, y, TRUE);
    g_autoptr(IntimaFrame) frame = intima_frame_new(self->model, reached, self->state);
    *error = fmax(*error, error_of(frame, reference, moment));
  }
  CVodeFree(&cvode);
  SUNLinSolFree(solver);
  SUNMatDestroy(matrix);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return solved ? milliseconds() - start : INFINITY;
}

static double run_intima(const Table *reference, double *error) {
  const double start = milliseconds();
  g_autoptr(IntimaScenario) scenario = intima_scenario_new();
  g_autoptr(IntimaTimeline) timeline = intima_timeline_new(INTIMA_METHOD_IMPLICIT, scenario);
  *error = 0;
  for (int moment = 0; moment < TIMES; moment++) {
    g_autoptr(IntimaFrame) frame = intima_timeline_frame(timeline, times[moment], NULL, NULL);
    *error = fmax(*error, error_of(frame, reference, moment));
  }
  return milliseconds() - start;
}

/* Prints its name, then the time, tolerance and error of its fastest run that meets the goal; or
 * nothing but its name if it has none within the patience. */
static double time_peer(Kind kind, const Table *reference, double goal, double patience) {
  g_autoptr(IntimaFrame) late = solve(INTIMA_METHOD_IMPLICIT, "", 5);
  g_autoptr(IntimaModel) model = intima_model_new(&late->p);
  g_autoptr(IntimaJacobian) jacobian = intima_jacobian_new(model);
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_autoptr(GArray) samples = samples_new();
  intima_autorows double *state = intima_state_new(model);
  intima_autorows double *rate = intima_state_new(model);
  intima_autorows double *links = intima_rows_new(model, INTIMA_N_LINKS);
  intima_autorows double *direction = intima_state_new(model);
  const int rows = INTIMA_N_FIELDS + model->classes;
  Peer peer = {kind,   model, jacobian, state, rate, links, direction, rows, rows * model->nodes,
               entries};
  check_entries(&peer, late);
  find_pattern(&peer);
  peer.patience = patience;
  double best[3] = {INFINITY};
  /* From a first guess it loosens the tolerance for as long as the goal is met, or else tightens.
   */
  double tolerance = 2e-4;
  for (int looser = 0;;) {
    double error = 0;
    const double time = run_cvode(&peer, tolerance, reference, &error);
    const gboolean met = isfinite(time) && error <= goal;
    if (met && time < best[0])
      memcpy(best, (double[]){time, tolerance, error}, sizeof best);
    if (isinf(time) || looser == (met ? -1 : 1))
      break;
    looser = met ? 1 : -1;
    tolerance *= pow(TOLERANCE_STEP, looser);
  }
  g_array_append_vals(samples, best, isfinite(best[0]) ? G_N_ELEMENTS(best) : 0);
  samples_print(kind_names[kind], samples);
  gsl_spmatrix_free(peer.pattern);
  g_free(peer.slots);
  return best[0];
}

int main(int argc, char **argv) {
  intima_startup(NULL);
  g_assert_cmpint(argc, ==, 2);
  g_autoptr(Table) reference = table_load(argv[1]);
  g_autoptr(GArray) samples = samples_new();
  double error = 0;
  run_intima(reference, &error);
  samples_add(samples, error);
  double patience = PATIENCE_MILLISECONDS;
  for (Kind kind = 0; kind < N_KINDS; kind++) {
    patience = fmin(patience, 1.5 * time_peer(kind, reference, error, patience));
    for (int i = 0; i < REPEATS; i++)
      samples_add(samples, run_intima(reference, &error));
  }
  samples_print("Intima", samples);
  return 0;
}
