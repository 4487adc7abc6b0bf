/* The extension module intima._core wraps libintima's functions for Python, nearly one for one.
 * _core.pyi has their signatures. A scenario is passed as a capsule, and arrays as bytes. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "library/intima.h"

#define SCENARIO "intima.scenario"

/* Raises the exception for this status, unless one is already set. Always returns NULL. */
static PyObject *raise_status(int status) {
  if (PyErr_Occurred())
    return NULL;

  PyObject *errors = PyImport_ImportModule("intima._errors");
  if (!errors)
    return NULL;

  PyObject *error = PyObject_CallMethod(errors, "error_of", "is", status, intima_last_error());
  if (error)
    PyErr_SetObject((PyObject *)Py_TYPE(error), error);

  Py_XDECREF(error);
  Py_DECREF(errors);
  return NULL;
}

static PyObject *none_if_ok(int status) {
  return status == INTIMA_OK ? Py_NewRef(Py_None) : raise_status(status);
}

static void release_scenario(PyObject *capsule) {
  intima_scenario_destroy(PyCapsule_GetPointer(capsule, SCENARIO));
}

static PyObject *wrap(intima_scenario *scenario) {
  PyObject *capsule = PyCapsule_New(scenario, SCENARIO, release_scenario);
  if (!capsule)
    intima_scenario_destroy(scenario);
  return capsule;
}

/* This is a converter for the "O&" format of PyArg_ParseTuple(). */
static int unwrap(PyObject *capsule, void *address) {
  intima_scenario **scenario = address;
  *scenario = PyCapsule_GetPointer(capsule, SCENARIO);
  return *scenario != NULL;
}

static PyObject *version(PyObject *module, PyObject *args) {
  return PyUnicode_FromString(intima_version());
}

static PyObject *parameter_index(PyObject *module, PyObject *args) {
  const char *name = NULL;
  if (!PyArg_ParseTuple(args, "s", &name))
    return NULL;

  const int index = intima_parameter_index(name);
  return index >= 0 ? PyLong_FromLong(index) : raise_status(INTIMA_BAD_INPUT);
}

static PyObject *parameter_info(PyObject *module, PyObject *args) {
  int index = 0;
  double min = 0;
  double max = 0;
  const char *meaning = NULL;
  if (!PyArg_ParseTuple(args, "i", &index))
    return NULL;

  const char *name = intima_parameter_info(index, &min, &max, &meaning);
  return name ? Py_BuildValue("sdds", name, min, max, meaning) : Py_NewRef(Py_None);
}

static PyObject *word(PyObject *module, PyObject *args) {
  const char *name = NULL;
  int number = 0;
  if (!PyArg_ParseTuple(args, "si", &name, &number))
    return NULL;

  return Py_BuildValue("z", intima_word(name, number));
}

static PyObject *create(PyObject *module, PyObject *args) {
  intima_scenario *base = NULL;
  if (!PyArg_ParseTuple(args, "|O&", unwrap, &base))
    return NULL;

  return wrap(intima_scenario_create(base));
}

static PyObject *create_pinned(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  if (!PyArg_ParseTuple(args, "O&", unwrap, &scenario))
    return NULL;

  intima_scenario *pinned = intima_scenario_create_pinned(scenario);
  return pinned ? wrap(pinned) : Py_NewRef(Py_None);
}

static PyObject *read_with(int (*reader)(const char *, intima_scenario **), PyObject *args) {
  const char *source = NULL;
  intima_scenario *scenario = NULL;
  if (!PyArg_ParseTuple(args, "y", &source))
    return NULL;

  PyThreadState *thread = PyEval_SaveThread();
  const int status = reader(source, &scenario);
  PyEval_RestoreThread(thread);
  return status == INTIMA_OK ? wrap(scenario) : raise_status(status);
}

static PyObject *load(PyObject *module, PyObject *args) {
  return read_with(intima_scenario_load, args);
}

static PyObject *from_text(PyObject *module, PyObject *args) {
  return read_with(intima_scenario_from_text, args);
}

static PyObject *save(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *path = NULL;
  if (!PyArg_ParseTuple(args, "O&y", unwrap, &scenario, &path))
    return NULL;

  PyThreadState *thread = PyEval_SaveThread();
  const int status = intima_scenario_save(scenario, path);
  PyEval_RestoreThread(thread);
  return none_if_ok(status);
}

static PyObject *to_text(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  if (!PyArg_ParseTuple(args, "O&", unwrap, &scenario))
    return NULL;

  const size_t length = intima_scenario_to_text(scenario, NULL, 0);
  PyObject *text = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)length);
  if (text)
    intima_scenario_to_text(scenario, PyBytes_AsString(text), length + 1);
  return text;
}

static PyObject *set(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *name = NULL;
  double value = 0;
  double time = 0;
  if (!PyArg_ParseTuple(args, "O&sd|d", unwrap, &scenario, &name, &value, &time))
    return NULL;

  const int has_time = PyTuple_Size(args) > 3;
  if (has_time)
    return none_if_ok(intima_scenario_set_at(scenario, time, name, value));
  return none_if_ok(intima_scenario_set(scenario, name, value));
}

static PyObject *get(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *name = NULL;
  double value = 0;
  if (!PyArg_ParseTuple(args, "O&s", unwrap, &scenario, &name))
    return NULL;

  const int status = intima_scenario_get(scenario, name, &value);
  return status == INTIMA_OK ? PyFloat_FromDouble(value) : raise_status(status);
}

static PyObject *get_change(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  Py_ssize_t index = 0;
  double time = 0;
  double value = 0;
  if (!PyArg_ParseTuple(args, "O&n", unwrap, &scenario, &index))
    return NULL;

  const char *name = intima_scenario_get_change(scenario, index, &time, &value);
  return name ? Py_BuildValue("dsd", time, name, value) : Py_NewRef(Py_None);
}

static PyObject *set_title(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *title = NULL;
  if (!PyArg_ParseTuple(args, "O&s", unwrap, &scenario, &title))
    return NULL;

  return none_if_ok(intima_scenario_set_title(scenario, title));
}

static PyObject *set_time(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  double time = 0;
  if (!PyArg_ParseTuple(args, "O&d", unwrap, &scenario, &time))
    return NULL;

  return none_if_ok(intima_scenario_set_time(scenario, time));
}

static PyObject *get_title_and_time(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  if (!PyArg_ParseTuple(args, "O&", unwrap, &scenario))
    return NULL;

  return Py_BuildValue("sd", intima_scenario_get_title(scenario),
                       intima_scenario_get_time(scenario));
}

typedef struct {
  PyObject *progress;    /* The caller's callback, or None. */
  PyThreadState *thread; /* It is saved here while the global interpreter lock is released. */
} Progress;

/* Signal handlers run here, so Ctrl+C cancels with its KeyboardInterrupt. */
static int on_progress(double done, void *data) {
  Progress *state = data;
  PyEval_RestoreThread(state->thread);

  if (PyErr_CheckSignals() == 0 && state->progress != Py_None)
    Py_XDECREF(PyObject_CallFunction(state->progress, "d", done));
  const int failed = PyErr_Occurred() != NULL;

  state->thread = PyEval_SaveThread();
  return failed;
}

/* Returns the tuple (name, unit, bytes, shape). Each array is copied, so that keeping a small one
 * does not keep the large ones in memory. */
static PyObject *describe_array(const intima_result *result, const char *name) {
  size_t shape[INTIMA_MAX_AXES];
  const double *values = intima_result_array(result, name, shape);

  size_t bytes = sizeof(double);
  int rank = 0;
  for (; rank < INTIMA_MAX_AXES && shape[rank] > 0; rank++)
    bytes *= shape[rank];

  /* Each format uses only as many of the lengths as the array has axes. */
  static const char *const formats[] = {"ssN()", "ssN(n)", "ssN(nn)", "ssN(nnn)", "ssN(nnnn)"};
  return Py_BuildValue(formats[rank], name, intima_result_unit(result, name),
                       PyByteArray_FromStringAndSize((const char *)values, (Py_ssize_t)bytes),
                       shape[0], shape[1], shape[2], shape[3]);
}

static PyObject *describe_arrays(const intima_result *result) {
  PyObject *arrays = PyList_New(0);
  if (!arrays)
    return NULL;

  for (size_t i = 0; intima_result_name(result, i); i++) {
    PyObject *array = describe_array(result, intima_result_name(result, i));
    const int failed = !array || PyList_Append(arrays, array) != 0;
    Py_XDECREF(array);
    if (failed) {
      Py_DECREF(arrays);
      return NULL;
    }
  }
  return arrays;
}

/* `column` is the tuple (name, values), or (name, values, time) for a timed change. */
static int add_column(intima_batch *batch, Py_ssize_t members, PyObject *column) {
  const char *name = NULL;
  const char *values = NULL;
  Py_ssize_t bytes = 0;
  double time = 0;
  if (!PyArg_ParseTuple(column, "sy#|d", &name, &values, &bytes, &time))
    return INTIMA_BAD_INPUT;

  if (bytes != members * (Py_ssize_t)sizeof(double)) {
    PyErr_Format(PyExc_ValueError, "%s needs a value for each member", name);
    return INTIMA_BAD_INPUT;
  }

  const int has_time = PyTuple_Size(column) > 2;
  if (has_time)
    return intima_batch_set_at(batch, time, name, (const double *)values);
  return intima_batch_set(batch, name, (const double *)values);
}

static int fill_batch(intima_batch *batch, Py_ssize_t members, PyObject *columns) {
  int status = INTIMA_OK;
  while (status == INTIMA_OK) {
    PyObject *column = PyIter_Next(columns);
    if (!column)
      break;

    status = add_column(batch, members, column);
    Py_DECREF(column);
  }
  return PyErr_Occurred() ? INTIMA_BAD_INPUT : status;
}

/* Runs a batch if columns are given. Otherwise it solves one lesion at the given times, or finds
 * its steady state if the times are None. */
static PyObject *solve(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *time_bytes = NULL;
  Py_ssize_t size = 0;
  unsigned flags = 0;
  Progress state = {0};
  Py_ssize_t members = 0;
  PyObject *columns = NULL;
  int jobs = 0;
  if (!PyArg_ParseTuple(args, "O&z#IO|nOi", unwrap, &scenario, &time_bytes, &size, &flags,
                        &state.progress, &members, &columns, &jobs))
    return NULL;

  const double *times = (const double *)time_bytes;
  const size_t count = size / sizeof(double);

  intima_batch *batch = NULL;
  int status = columns ? intima_batch_create(scenario, members, &batch) : INTIMA_OK;
  if (batch)
    status = fill_batch(batch, members, columns);

  intima_result *result = NULL;
  if (status == INTIMA_OK) {
    state.thread = PyEval_SaveThread();
    if (batch)
      status = intima_batch_run(batch, times, count, flags, jobs, on_progress, &state, &result);
    else if (times)
      status = intima_run(scenario, times, count, flags, on_progress, &state, &result);
    else
      status = intima_steady(scenario, flags, on_progress, &state, &result);
    PyEval_RestoreThread(state.thread);
  }
  intima_batch_destroy(batch);

  const int succeeded = status == INTIMA_OK && !PyErr_Occurred();
  PyObject *arrays = succeeded ? describe_arrays(result) : NULL;
  intima_result_destroy(result);
  return succeeded ? arrays : raise_status(status);
}

static int add_constants(PyObject *module) {
#define ADD(name) PyModule_AddIntConstant(module, #name, INTIMA_##name)
  if (ADD(OK) || ADD(FAILED) || ADD(BAD_INPUT) || ADD(RUNAWAY) || ADD(CANNOT_WRITE))
    return -1;
  if (ADD(KEEP_PROFILES) || ADD(KEEP_DISTRIBUTION) || ADD(IN_PHYSICAL_UNITS) || ADD(USE_RK45))
    return -1;
  return 0;
}

#define METHOD(name)                                                                               \
  { #name, name, METH_VARARGS }
static PyMethodDef methods[] = {
    METHOD(version),
    METHOD(parameter_index),
    METHOD(parameter_info),
    METHOD(word),
    METHOD(create),
    METHOD(create_pinned),
    METHOD(load),
    METHOD(from_text),
    METHOD(save),
    METHOD(to_text),
    METHOD(set),
    METHOD(get),
    METHOD(get_change),
    METHOD(set_title),
    METHOD(set_time),
    METHOD(get_title_and_time),
    METHOD(solve),
    {NULL},
};

static PyModuleDef_Slot slots[] = {{Py_mod_exec, add_constants}, {0}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "intima._core", .m_methods = methods,
                                 .m_slots = slots};

PyMODINIT_FUNC PyInit__core(void);
PyMODINIT_FUNC PyInit__core(void) {
  return PyModuleDef_Init(&definition);
}
