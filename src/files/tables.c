#include "files/tables.h"

#include "base/error.h"
#include "solver/steady.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const intima_table_names[] = {"profiles", "distribution", "summary"};

/* What closes each row of a table. */
typedef struct {
  const IntimaParameters *parameters;
  const char *side, *title;  /* in a comparison */
  const IntimaRange *cases;  /* a further parameter that differs between rows */
  const IntimaSweep *varied; /* whose parameters are columns already */
} Ending;

static void write_parameter(IntimaCsv *csv, const IntimaParameters *parameters,
                            IntimaParameterId id) {
  const IntimaParameter *row = &intima_parameter_table[id];
  intima_csv_number(csv, row->name, row->dimension, parameters->value[id]);
}

static void write_quantity(IntimaCsv *csv, const IntimaQuantity *quantity, double value) {
  intima_csv_number(csv, quantity->name, quantity->dimension, value);
}

static void end_row(IntimaCsv *csv, const Ending *ending) {
  if (ending->side) {
    intima_csv_text(csv, "side", ending->side);
    intima_csv_text(csv, "title", ending->title);
  }
  if (ending->cases && ending->cases->id >= INTIMA_N_SLIDERS)
    write_parameter(csv, ending->parameters, ending->cases->id);
  for (IntimaParameterId id = 0; id < INTIMA_N_SLIDERS; id++) {
    gboolean written = FALSE;
    for (int axis = 0; ending->varied && axis < ending->varied->dimensions; axis++)
      written |= ending->varied->range[axis].id == id;
    if (!written)
      write_parameter(csv, ending->parameters, id);
  }
  intima_csv_end_row(csv);
}

/* NULL gives empty cells. */
static void write_summary(IntimaCsv *csv, const IntimaSummary *summary) {
  for (int measure = 0; measure < INTIMA_N_MEASURES; measure++) {
    if (measure == INTIMA_N_MEANS) {
      intima_csv_text(csv, "M_shape", summary ? intima_shape_names[summary->cell_shape] : "");
      intima_csv_text(csv, "L_tot_shape", summary ? intima_shape_names[summary->lipid_shape] : "");
    }
    write_quantity(csv, &intima_measures[measure], summary ? summary->value[measure] : NAN);
  }
}

static void write_sample(IntimaCsv *csv, const IntimaSample *sample, const Ending *ending) {
  intima_csv_number(csv, "t", INTIMA_TIME, sample->time);
  write_summary(csv, &sample->summary);
  for (int flow = 0; flow < INTIMA_N_FLOWS; flow++)
    write_quantity(csv, &intima_flows[flow], sample->flow[flow]);
  end_row(csv, ending);
}

static void write_frame(IntimaCsv *csv, IntimaTable table, const IntimaFrame *frame,
                        Ending ending) {
  ending.parameters = &frame->p;
  if (table == INTIMA_TABLE_SUMMARY) {
    IntimaSample sample = intima_sample_of(frame);
    write_sample(csv, &sample, &ending);
    return;
  }
  const int rows_a_node = table == INTIMA_TABLE_DISTRIBUTION ? frame->classes : 1;
  for (int i = 0; i < frame->nodes; i++) {
    for (int l = 0; l < rows_a_node; l++) {
      intima_csv_number(csv, "t", INTIMA_TIME, frame->time);
      intima_csv_number(csv, "x", INTIMA_DEPTH, frame->x[i]);
      if (table == INTIMA_TABLE_DISTRIBUTION) {
        intima_csv_number(csv, "l", INTIMA_PURE, l);
        intima_csv_number(csv, "m", INTIMA_CELLS, intima_frame_cells(frame, l, i));
      } else {
        for (int profile = 0; profile < INTIMA_N_PROFILES; profile++)
          write_quantity(csv, &intima_profiles[profile], frame->profile[profile][i]);
      }
      end_row(csv, &ending);
    }
  }
}

void intima_table_write(IntimaCsv *csv, IntimaTable table, const IntimaFrame *frame,
                        const IntimaDocument *document, gboolean pinned) {
  const char *side = pinned ? "pinned" : "current";
  write_frame(csv, table, frame,
              (Ending){.side = document->pinned ? side : NULL, .title = document->title});
}

gboolean intima_table_write_run(IntimaCsv *csv, IntimaTable table, const IntimaDocument *document,
                                IntimaMethod method, const GArray *times,
                                const IntimaMonitor *monitor, GError **error) {
  const int sides = document->pinned ? 2 : 1;
  g_autoptr(IntimaTimeline) current = intima_timeline_new(method, document->scenario);
  g_autoptr(IntimaTimeline) pinned =
      document->pinned ? intima_timeline_new(method, document->pinned) : NULL;
  for (guint i = 0; i < times->len && !intima_csv_failed(csv); i++) {
    IntimaPartMonitor part;
    const IntimaMonitor *share =
        intima_monitor_part(&part, monitor, (double)i / times->len, (i + 1.0) / times->len);
    IntimaFrame *frames[2] = {NULL};
    gboolean solved = intima_monitor_report(share, 0, error);
    for (int side = 0; side < sides && solved; side++) {
      frames[side] =
          intima_lesion_at(side ? pinned : current, g_array_index(times, double, i), share, error);
      solved = frames[side] != NULL;
    }
    for (int side = 0; side < sides; side++) {
      if (solved)
        intima_table_write(csv, table, frames[side], document, side);
      intima_frame_unref(frames[side]);
    }
    if (!solved)
      return FALSE;
  }
  return TRUE;
}

static void write_sweep(IntimaCsv *csv, const IntimaSweep *sweep) {
  static const char *const statuses[] = {"pending", "steady", "runaway", "failed"};
  for (int i = 0; i < sweep->range[0].count; i++) {
    for (int j = 0; j < sweep->range[1].count; j++) {
      const IntimaPoint *point = intima_sweep_point(sweep, i, j);
      IntimaParameters parameters = intima_sweep_parameters(sweep, i, j);
      for (int axis = 0; axis < sweep->dimensions; axis++)
        write_parameter(csv, &parameters, sweep->range[axis].id);
      intima_csv_text(csv, "status", statuses[point->status]);
      write_summary(csv, point->status == INTIMA_POINT_STEADY ? &point->summary : NULL);
      end_row(csv, &(Ending){.parameters = &parameters, .varied = sweep});
    }
  }
}

static void write_sensitivity(IntimaCsv *csv, const IntimaSensitivity *sensitivity) {
  for (int i = 0; i < sensitivity->count; i++) {
    const IntimaEffect *effect = &sensitivity->effect[i];
    intima_csv_text(csv, "figure", intima_measures[sensitivity->measure].name);
    intima_csv_text(csv, "parameter", intima_parameter_table[effect->id].name);
    intima_csv_number(csv, "sensitivity", INTIMA_PURE, effect->relative);
    end_row(csv, &(Ending){.parameters = &sensitivity->base});
  }
}

void intima_table_write_study(IntimaCsv *csv, IntimaTable table, const IntimaStudy *study) {
  if (study->sweep)
    write_sweep(csv, study->sweep);
  if (study->control)
    write_sweep(csv, study->control);
  if (study->layout == INTIMA_LAYOUT_BARS)
    write_sensitivity(csv, &study->sensitivity);
  if (study->course && table == INTIMA_TABLE_SUMMARY) {
    for (guint i = 0; i < study->course->len; i++)
      write_sample(csv, intima_course_sample(study->course, i),
                   &(Ending){.parameters = &study->base});
    return;
  }
  for (int i = 0; i < study->frames; i++)
    write_frame(csv, table, study->frame[i], (Ending){.cases = &study->cases});
}

void intima_table_write_parameters(IntimaCsv *csv) {
  for (IntimaParameterId id = 0; id < INTIMA_N_PARAMETERS; id++) {
    const IntimaParameter *row = &intima_parameter_table[id];
    const struct {
      const char *column;
      double value;
    } values[] = {{"default", row->initial}, {"min", row->min}, {"max", row->max}};
    intima_csv_text(csv, "name", row->name);
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
      if (row->kind == INTIMA_KIND_CHOICE)
        intima_csv_text(csv, values[i].column, intima_mediators_names[(int)values[i].value]);
      else
        intima_csv_number(csv, values[i].column, INTIMA_PURE, values[i].value);
    }
    g_autofree char *unit = intima_unit_format(1, 4, row->dimension, INTIMA_UNITS_PHYSICAL);
    g_autofree char *meaning = g_strdup_printf("%s. %s", _(row->title), _(row->help));
    intima_csv_text(csv, "unit", row->dimension == INTIMA_PURE ? "" : unit);
    intima_csv_text(csv, "meaning", meaning);
    intima_csv_end_row(csv);
  }
}

void intima_table_write_fit(IntimaCsv *csv, const IntimaMeasured *measured,
                            const IntimaFrame *frame) {
  IntimaFit fit = intima_measured_fit(measured, frame);
  intima_csv_number(csv, "t", INTIMA_TIME, frame->time);
  intima_csv_text(csv, "profile", intima_profiles[measured->profile].name);
  intima_csv_number(csv, "scale", intima_profiles[measured->profile].dimension, fit.scale);
  intima_csv_number(csv, "misfit", INTIMA_PURE, fit.misfit);
  end_row(csv, &(Ending){.parameters = &frame->p});
}

gboolean intima_table_write_lesson(IntimaCsv *csv, const IntimaLesson *lesson,
                                   const IntimaMonitor *monitor, GError **error) {
  for (guint i = 0; i < 2 * lesson->steps->len; i++) {
    const guint number = i / 2 + 1;
    const IntimaLessonStep *step = intima_lesson_step(lesson, number - 1);
    const IntimaLessonScene *scene = i % 2 ? &step->after : &step->before;
    g_autoptr(IntimaTimeline) timeline =
        intima_timeline_new(INTIMA_METHOD_IMPLICIT, scene->scenario);
    g_autoptr(GError) failure = NULL;
    g_autoptr(IntimaFrame) frame = intima_lesion_at(timeline, scene->time, monitor, &failure);
    if (!frame && failure->code != INTIMA_ERROR_RUNAWAY) {
      g_propagate_error(error, g_steal_pointer(&failure));
      return FALSE;
    }
    IntimaParameters parameters = intima_scenario_at(scene->scenario, scene->time);
    intima_csv_number(csv, "step", INTIMA_PURE, number);
    intima_csv_text(csv, "scene", i % 2 ? "answer" : "step");
    intima_csv_text(csv, "says", i % 2 ? step->choices->pdata[step->correct] : step->question);
    intima_csv_number(csv, "t", INTIMA_TIME, scene->time);
    write_summary(csv, frame ? &frame->summary : NULL);
    end_row(csv, &(Ending){.parameters = &parameters});
  }
  return TRUE;
}
