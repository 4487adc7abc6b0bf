/* Each of the paper's figures is computed, drawn and tabulated. */
#include "files/tables.h"
#include "plot/export/export.h"
#include "study/paper.h"
#include "support/support.h"

static void check_figure(gconstpointer data) {
  g_autoptr(IntimaDocument) document = intima_document_new();
  IntimaQuestion *question = &document->view.question;
  question->kind = &intima_paper_kind;
  intima_paper_spec(question)->figure =
      (int)((const IntimaPaperFigure *)data - intima_paper_figures);
  g_autoptr(IntimaStudy) study =
      intima_study_new(question, intima_document_subject(document), NULL);
  g_assert_true(intima_study_run(study, 0, NULL, NULL));
  g_autoptr(IntimaPicture) picture =
      intima_picture_of_study(study, document, &(IntimaStudyLook){0});
  for (IntimaFormat format = 0; format < INTIMA_N_FORMATS; format++) {
    g_autoptr(GBytes) bytes =
        intima_picture_encode(picture, format, (IntimaPageSize){.width = 900}, NULL);
    g_assert_cmpuint(g_bytes_get_size(bytes), >, 10000);
  }
  g_autoptr(IntimaCsv) csv = intima_csv_open(scratch("data.csv"), (IntimaCsvStyle){0}, NULL);
  study->kind->write(study, INTIMA_TABLE_PROFILES, intima_csv_rows(csv));
  g_assert_true(intima_csv_commit(csv, NULL));
  g_autoptr(Table) table = table_load(scratch("data.csv"));
  g_assert_cmpuint(table->rows->len, >=, 100);
  for (guint row = 0; row < table->rows->len; row++) {
    if (((IntimaPaperStudy *)study)->sweep)
      g_assert_cmpstr(table_text(table, row, "status"), !=, "failed");
    else
      g_assert_cmpfloat(table_number(table, row, "L_tot"), >=, 0);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (int i = 0; i < INTIMA_N_PAPER_FIGURES; i++) {
    g_autofree char *name = g_strconcat("/figures/", intima_paper_figures[i].name, NULL);
    g_test_add_data_func(name, &intima_paper_figures[i], check_figure);
  }
  return g_test_run();
}
