/* The CSV tables. Scripts rely on their columns: add to them, but never rename or remove one. */
#pragma once

#include "files/io/csv.h"
#include "files/lesson.h"
#include "files/measured.h"

typedef enum {
  INTIMA_TABLE_PROFILES,
  INTIMA_TABLE_DISTRIBUTION,
  INTIMA_TABLE_SUMMARY,
  INTIMA_N_TABLES
} IntimaTable;

extern const char *const intima_table_names[INTIMA_N_TABLES];

/* Writes a frame's rows. In a comparison they also say which side they belong to. */
void intima_table_write(IntimaCsv *csv, IntimaTable table, const IntimaFrame *frame,
                        const IntimaDocument *document, gboolean pinned);
/* Solves for each of the times, on both sides of a comparison, and writes the rows as they come. */
gboolean intima_table_write_run(IntimaCsv *csv, IntimaTable table, const IntimaDocument *document,
                                IntimaMethod method, const GArray *times,
                                const IntimaMonitor *monitor, GError **error);
/* The study must be complete. `table` matters only to studies that hold frames. */
void intima_table_write_study(IntimaCsv *csv, IntimaTable table, const IntimaStudy *study);
void intima_table_write_parameters(IntimaCsv *csv);
void intima_table_write_fit(IntimaCsv *csv, const IntimaMeasured *measured,
                            const IntimaFrame *frame);
/* Solves each scene of the lesson, and writes its text beside its summary figures. */
gboolean intima_table_write_lesson(IntimaCsv *csv, const IntimaLesson *lesson,
                                   const IntimaMonitor *monitor, GError **error);
