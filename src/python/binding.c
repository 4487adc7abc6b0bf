/* intima._core: libintima's functions, one for one. _core.pyi has their signatures. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "library/intima.h"

#define SCENARIO "intima.scenario"

/* Returns NULL, with the exception for this status unless one is on its way already. */
static PyObject *raise_status(int status) {
  if (PyErr_Occurred())
    return NULL;
  PyObject *errors = PyImport_ImportModule("intima._errors");
  PyObject *error =
      errors ? PyObject_CallMethod(errors, "error_of", "is", status, intima_last_error()) : NULL;
  if (error)
    PyErr_SetObject((PyObject *)Py_TYPE(error), error);
  Py_XDECREF(error);
  Py_XDECREF(errors);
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

static int unwrap(PyObject *capsule, void *scenario) {
  return (*(intima_scenario **)scenario = PyCapsule_GetPointer(capsule, SCENARIO)) != NULL;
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
  return PyArg_ParseTuple(args, "si", &name, &number)
             ? Py_BuildValue("z", intima_word(name, number))
             : NULL;
}

static PyObject *create(PyObject *module, PyObject *args) {
  intima_scenario *base = NULL;
  return PyArg_ParseTuple(args, "|O&", unwrap, &base) ? wrap(intima_scenario_create(base)) : NULL;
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
  return none_if_ok(PyTuple_Size(args) > 3 ? intima_scenario_set_at(scenario, time, name, value)
                                           : intima_scenario_set(scenario, name, value));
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
  return PyArg_ParseTuple(args, "O&s", unwrap, &scenario, &title)
             ? none_if_ok(intima_scenario_set_title(scenario, title))
             : NULL;
}

static PyObject *set_time(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  double time = 0;
  return PyArg_ParseTuple(args, "O&d", unwrap, &scenario, &time)
             ? none_if_ok(intima_scenario_set_time(scenario, time))
             : NULL;
}

static PyObject *get_title_and_time(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  return PyArg_ParseTuple(args, "O&", unwrap, &scenario)
             ? Py_BuildValue("sd", intima_scenario_get_title(scenario),
                             intima_scenario_get_time(scenario))
             : NULL;
}

typedef struct {
  PyObject *progress;
  PyThreadState *thread; /* while the GIL is released */
} Watch;

/* Signal handlers run here, so Ctrl+C cancels with its KeyboardInterrupt. */
static int on_progress(double done, void *data) {
  Watch *watch = data;
  PyEval_RestoreThread(watch->thread);
  if (PyErr_CheckSignals() == 0 && watch->progress != Py_None)
    Py_XDECREF(PyObject_CallFunction(watch->progress, "d", done));
  const int failed = PyErr_Occurred() != NULL;
  watch->thread = PyEval_SaveThread();
  return failed;
}

/* Each array is copied, so that keeping a small one does not keep the large ones. */
static PyObject *describe_array(const intima_result *result, const char *name) {
  size_t shape[INTIMA_MAX_AXES];
  const double *values = intima_result_array(result, name, shape);
  size_t bytes = sizeof(double);
  int rank = 0;
  for (; rank < INTIMA_MAX_AXES && shape[rank] > 0; rank++)
    bytes *= shape[rank];
  static const char *const formats[] = {"ssN()", "ssN(n)", "ssN(nn)", "ssN(nnn)", "ssN(nnnn)"};
  return Py_BuildValue(formats[rank], name, intima_result_unit(result, name),
                       PyByteArray_FromStringAndSize((const char *)values, (Py_ssize_t)bytes),
                       shape[0], shape[1], shape[2], shape[3]);
}

static PyObject *take_arrays(intima_result *result) {
  PyObject *arrays = PyList_New(0);
  for (size_t i = 0; arrays && intima_result_name(result, i); i++) {
    PyObject *array = describe_array(result, intima_result_name(result, i));
    if (!array || PyList_Append(arrays, array) != 0)
      Py_CLEAR(arrays);
    Py_XDECREF(array);
  }
  intima_result_destroy(result);
  return arrays;
}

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
  return PyTuple_Size(column) > 2 ? intima_batch_set_at(batch, time, name, (const double *)values)
                                  : intima_batch_set(batch, name, (const double *)values);
}

static int fill_batch(intima_batch *batch, Py_ssize_t members, PyObject *columns) {
  int status = INTIMA_OK;
  for (PyObject *column = NULL; status == INTIMA_OK && (column = PyIter_Next(columns));) {
    status = add_column(batch, members, column);
    Py_DECREF(column);
  }
  return PyErr_Occurred() ? INTIMA_BAD_INPUT : status;
}

static PyObject *solve(PyObject *module, PyObject *args) {
  intima_scenario *scenario = NULL;
  const char *time_bytes = NULL;
  Py_ssize_t size = 0;
  unsigned flags = 0;
  Watch watch = {0};
  Py_ssize_t members = 0;
  PyObject *columns = NULL;
  int jobs = 0;
  if (!PyArg_ParseTuple(args, "O&z#IO|nOi", unwrap, &scenario, &time_bytes, &size, &flags,
                        &watch.progress, &members, &columns, &jobs))
    return NULL;
  const double *times = (const double *)time_bytes;
  const size_t count = size / sizeof(double);
  intima_batch *batch = NULL;
  intima_result *result = NULL;
  int status = columns ? intima_batch_create(scenario, members, &batch) : INTIMA_OK;
  if (batch)
    status = fill_batch(batch, members, columns);
  if (status == INTIMA_OK) {
    watch.thread = PyEval_SaveThread();
    if (batch)
      status = intima_batch_run(batch, times, count, flags, jobs, on_progress, &watch, &result);
    else if (times)
      status = intima_run(scenario, times, count, flags, on_progress, &watch, &result);
    else
      status = intima_steady(scenario, flags, on_progress, &watch, &result);
    PyEval_RestoreThread(watch.thread);
  }
  intima_batch_destroy(batch);
  if (status == INTIMA_OK && !PyErr_Occurred())
    return take_arrays(result);
  intima_result_destroy(result);
  return raise_status(status);
}

static int add_constants(PyObject *module) {
#define ADD(name) PyModule_AddIntConstant(module, #name, INTIMA_##name)
  return ADD(OK) || ADD(FAILED) || ADD(BAD_INPUT) || ADD(RUNAWAY) || ADD(CANNOT_WRITE) ||
                 ADD(KEEP_PROFILES) || ADD(KEEP_DISTRIBUTION) || ADD(IN_PHYSICAL_UNITS) ||
                 ADD(USE_RK45)
             ? -1
             : 0;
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
