#include "study/kit/rows.h"

#include <glib/gi18n.h>
#include <math.h>

const char *const intima_table_names[] = {"profiles", "distribution", "summary"};

static const char *table_title(int table) {
  const char *const titles[] = {_("Profiles against depth"), _("Cells by depth and load"),
                                _("Summary figures")};
  return titles[table];
}

const IntimaChoices intima_table_choices = {INTIMA_N_TABLES, intima_table_names, NULL, table_title};

void intima_rows_parameter(IntimaRows *rows, const IntimaParameters *parameters,
                           IntimaParameterId id) {
  const IntimaParameter *row = &intima_parameter_table[id];
  rows->number(rows, row->name, row->dimension, parameters->value[id]);
}

static void write_quantity(IntimaRows *rows, const IntimaQuantity *quantity, double value) {
  rows->number(rows, quantity->name, quantity->dimension, value);
}

void intima_rows_closing(IntimaRows *rows, IntimaRowEnding ending) {
  if (ending.side) {
    rows->text(rows, "side", ending.side);
    rows->text(rows, "title", ending.title);
  }
  for (IntimaParameterId id = INTIMA_N_SLIDERS; id < INTIMA_N_PARAMETERS; id++)
    if (ending.also & INTIMA_PARAMETER_BIT(id))
      intima_rows_parameter(rows, ending.parameters, id);
  for (IntimaParameterId id = 0; id < INTIMA_N_SLIDERS; id++)
    if (!(ending.not_again & INTIMA_PARAMETER_BIT(id)))
      intima_rows_parameter(rows, ending.parameters, id);
}

void intima_rows_end(IntimaRows *rows, IntimaRowEnding ending) {
  intima_rows_closing(rows, ending);
  rows->end(rows);
}

void intima_rows_mixed(IntimaRows *rows, const char *column, IntimaDimension dimension,
                       double value) {
  rows->number(rows, column, INTIMA_PURE, value * intima_unit_scale(dimension, rows->units));
}

void intima_rows_unit(IntimaRows *rows, IntimaDimension dimension) {
  const char *suffix = intima_unit_suffix(dimension, rows->units);
  if (rows->units == INTIMA_UNITS_PHYSICAL)
    rows->text(rows, "unit", suffix + (*suffix == '_'));
}

void intima_rows_end_mixed(IntimaRows *rows, IntimaDimension dimension) {
  intima_rows_unit(rows, dimension);
  rows->end(rows);
}

const char *intima_solved_status(double time) {
  return isinf(time) ? "steady" : "solved";
}

void intima_rows_summary(IntimaRows *rows, const IntimaSummary *summary) {
  for (int measure = 0; measure < INTIMA_N_MEASURES; measure++) {
    if (measure == INTIMA_N_MEANS) {
      rows->text(rows, "M_shape", summary ? intima_shape_names[summary->cell_shape] : "");
      rows->text(rows, "L_tot_shape", summary ? intima_shape_names[summary->lipid_shape] : "");
    }
    write_quantity(rows, &intima_measures[measure], summary ? summary->value[measure] : NAN);
  }
}

void intima_rows_of_sample(IntimaRows *rows, const IntimaSample *sample, IntimaRowEnding ending) {
  rows->number(rows, "t", INTIMA_TIME, sample->time);
  intima_rows_summary(rows, &sample->summary);
  for (int flow = 0; flow < INTIMA_N_FLOWS; flow++)
    write_quantity(rows, &intima_flows[flow], sample->flow[flow]);
  intima_rows_end(rows, ending);
}

void intima_rows_of_frame(IntimaRows *rows, IntimaTable table, const IntimaFrame *frame,
                          IntimaRowEnding ending) {
  ending.parameters = &frame->p;
  if (table == INTIMA_TABLE_SUMMARY) {
    IntimaSample sample = intima_sample_of(frame);
    intima_rows_of_sample(rows, &sample, ending);
    return;
  }
  const int rows_a_node = table == INTIMA_TABLE_DISTRIBUTION ? frame->classes : 1;
  for (int i = 0; i < frame->nodes; i++) {
    for (int l = 0; l < rows_a_node; l++) {
      rows->number(rows, "t", INTIMA_TIME, frame->time);
      rows->number(rows, "x", INTIMA_DEPTH, frame->x[i]);
      if (table == INTIMA_TABLE_DISTRIBUTION) {
        rows->number(rows, "l", INTIMA_PURE, l);
        rows->number(rows, "m", INTIMA_CELLS, intima_frame_cells(frame, l, i));
      } else {
        for (int profile = 0; profile < INTIMA_N_PROFILES; profile++)
          write_quantity(rows, &intima_profiles[profile], frame->profile[profile][i]);
      }
      intima_rows_end(rows, ending);
    }
  }
}
