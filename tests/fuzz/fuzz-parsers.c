/* A libFuzzer target for every parser. Whatever parses must also be usable, and a scenario must
 * survive saving. build-aux/fuzz runs it; test-fuzz-findings.c replays what it has found. */
#include "fuzz/fuzz-parsers.h"

#include "files/lesson.h"
#include "files/table/import.h"
#include "study/sweep/sweep-study.h"

#include <math.h>
#include <string.h>
#include <zip.h>

static void check_error(GError **error) {
  if (*error)
    g_assert_true(g_utf8_validate((*error)->message, -1, NULL) && !strchr((*error)->message, '\n'));
  g_clear_error(error);
}

static void check_document(const IntimaDocument *document) {
  g_autofree char *text = intima_document_to_text(document);
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  g_autoptr(GError) error = NULL;
  g_autoptr(IntimaDocument) again = intima_document_parse(bytes, "saved", &error);
  g_assert_no_error(error);
  g_autofree char *text_again = intima_document_to_text(again);
  g_assert_cmpstr(text, ==, text_again);
  g_assert_true(intima_document_same_content(document, again));
  const IntimaSweepSpec *sweep = intima_sweep_spec(&document->view.question);
  if (sweep->x.count < 100 && sweep->y.count < 100 && sweep->family.count < 100)
    intima_study_unref(
        intima_study_new(&document->view.question, intima_document_subject(document), NULL));
}

/* Answers each question with one of its own offers. */
static void check_workbook(const IntimaWorkbook *workbook, size_t seed) {
  g_auto(IntimaAnswers) answers = {0};
  for (int question = 0; question < 20; question++) {
    g_auto(IntimaImport) import = {0};
    GError *error = NULL;
    intima_import(&import, workbook, &answers,
                  (IntimaPlacement){.reverse = seed % 2 == 1, .against = INTIMA_PROFILE_M}, &error);
    g_assert_true(!error != !import.measured);
    check_error(&error);
    const IntimaOffer *open = import.selection.open;
    if (import.measured) {
      g_autoptr(IntimaDocument) document = intima_document_new();
      g_free(intima_import_describe(&import));
      for (guint i = 0; i < import.measured->readings->len; i++)
        g_assert_true(isfinite(intima_measured_reading(import.measured, i).depth));
      intima_measurements_add(&document->measured, import.measured, NULL);
      check_document(document);
    }
    if (!open || open->answers->len == 0)
      return;
    intima_answers_choose(&answers, open, seed % open->answers->len);
  }
}

/* A zip file's checksums would keep the fuzzer from its XML, so that is packed here. It serves as
 * the sheet and as the shared strings. */
static GBytes *workbook_around(GBytes *xml) {
  static const char workbook[] = "<w><sheet name='S' id='a'/></w>";
  static const char links[] = "<r><Relationship Id='a' Type='/worksheet' Target='s'/><Relationship "
                              "Type='/sharedStrings' Target='s'/></r>";
  zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
  zip_t *archive = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
  zip_stat_t status;
  zip_source_keep(buffer);
  zip_file_add(archive, "xl/workbook.xml",
               zip_source_buffer(archive, workbook, strlen(workbook), 0), 0);
  zip_file_add(archive, "xl/_rels/workbook.xml.rels",
               zip_source_buffer(archive, links, strlen(links), 0), 0);
  zip_file_add(archive, "xl/s",
               zip_source_buffer(archive, g_bytes_get_data(xml, NULL), g_bytes_get_size(xml), 0),
               0);
  g_assert_true(zip_close(archive) == 0 && zip_source_stat(buffer, &status) == 0 &&
                zip_source_open(buffer) == 0);
  void *packed = g_malloc(status.size);
  zip_source_read(buffer, packed, status.size);
  zip_source_close(buffer);
  zip_source_free(buffer);
  return g_bytes_new_take(packed, status.size);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autofree char *word = g_strndup(size ? (const char *)data : "", size);
  GError *error = NULL;
  g_autoptr(IntimaDocument) document = intima_document_parse(bytes, "file", &error);
  check_error(&error);
  if (document)
    check_document(document);
  intima_lesson_unref(intima_lesson_parse(bytes, "file", FALSE, &error));
  check_error(&error);
  g_autoptr(GBytes) table = *word == '<' ? workbook_around(bytes) : g_bytes_ref(bytes);
  g_autoptr(IntimaWorkbook) workbook = intima_workbook_parse(table, "file", &error);
  check_error(&error);
  if (workbook)
    check_workbook(workbook, size);
  intima_change_parse(word, &(IntimaChange){0}, &error);
  check_error(&error);
  intima_range_parse(word, &(IntimaRange){0}, &error);
  check_error(&error);
  return 0;
}
