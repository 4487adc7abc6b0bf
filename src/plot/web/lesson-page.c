#include "plot/web/lesson-page.h"

#include "base/error.h"
#include "files/io/output.h"
#include "plot/web/web-figure.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

/* A slider's share of the bytes, against a still figure's; and a margin for frames that turn out
 * larger than the one by which they were judged. */
enum { SLIDER_WEIGHT = 9, WORDS_OF_THE_PAGE = 20000, WORDS_OF_A_STEP = 1500 };
#define CAUTION 0.85

typedef struct {
  const IntimaLesson *lesson;
  IntimaUnits units;
  GString *html;
  double weight_left; /* of the figures still to come */
  gsize words_left;   /* likewise, in bytes */
} Page;

/* Its arguments are text, and stay so. */
G_GNUC_PRINTF(2, 3) static void add(const Page *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *escaped = g_markup_vprintf_escaped(format, arguments);
  va_end(arguments);
  g_string_append(self->html, escaped);
}

static void add_resource(const Page *self, const char *element, const char *path) {
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
  g_string_append_printf(self->html, "<%s>\n%s</%s>\n", element,
                         (const char *)g_bytes_get_data(bytes, NULL), element);
}

static gsize words_of(const IntimaLessonStep *step) {
  gsize bytes = WORDS_OF_A_STEP + strlen(step->before.text ? step->before.text : "") +
                strlen(step->question) + strlen(step->after.text);
  for (guint i = 0; i < step->choices->len; i++)
    bytes += 2 * strlen(step->choices->pdata[i]);
  return bytes;
}

static gboolean add_figure(Page *self, const IntimaLessonStep *step, gboolean answered,
                           const IntimaMonitor *monitor, GError **error) {
  g_autoptr(IntimaDocument) document =
      intima_lesson_document(self->lesson, step, answered, self->units);
  IntimaInvitation invitation;
  const gboolean slides = answered && intima_step_invites(step, &invitation);
  const double weight = slides ? SLIDER_WEIGHT : 1;
  const double room = MAX(0, (double)INTIMA_MAX_PAGE_BYTES - self->html->len - self->words_left);
  const IntimaWebFigure figure = {document, answered ? step->after.plot : step->before.plot,
                                  slides ? &invitation : NULL,
                                  (gsize)(CAUTION * room * weight / self->weight_left)};
  self->weight_left -= weight;
  return intima_web_figure_write(self->html, figure, monitor, error);
}

static gboolean add_step(Page *self, guint index, const IntimaMonitor *monitor, GError **error) {
  const IntimaLessonStep *step = intima_lesson_step(self->lesson, index);
  const char *answer = step->choices->pdata[step->correct];
  g_autofree char *position =
      g_strdup_printf(_("Step %u of %u"), index + 1, self->lesson->steps->len);
  g_autofree char *right = g_strdup_printf(_("Right: %s"), answer);
  g_autofree char *wrong = g_strdup_printf(_("Not quite. The answer: %s"), answer);
  g_autofree char *shown = g_strdup_printf(_("The answer: %s"), answer);
  IntimaPartMonitor part;
  self->words_left -= words_of(step);
  add(self,
      "<section class=\"question\">\n<header><h2 tabindex=\"-1\">%s</h2>\n<p "
      "dir=\"auto\">%s</p></header>\n",
      position, step->before.text ? step->before.text : "");
  if (!add_figure(self, step, FALSE, intima_monitor_part(&part, monitor, 0, 0.2), error))
    return FALSE;
  add(self, "<fieldset><legend dir=\"auto\">%s</legend>\n", step->question);
  for (guint i = 0; i < step->choices->len; i++)
    add(self, "<button dir=\"auto\" data-verdict=\"%s\">%s</button>\n",
        (int)i == step->correct ? "right" : "wrong", (char *)step->choices->pdata[i]);
  add(self,
      "</fieldset>\n</section>\n<section class=\"answer\">\n<header><h2 tabindex=\"-1\" "
      "dir=\"auto\" "
      "data-right=\"%s\" data-wrong=\"%s\" data-shown=\"%s\">%s</h2>\n<p "
      "dir=\"auto\">%s</p></header>\n",
      right, wrong, shown, shown, step->after.text);
  if (!add_figure(self, step, TRUE, intima_monitor_part(&part, monitor, 0.2, 1), error))
    return FALSE;
  add(self, "</section>\n");
  return TRUE;
}

static void add_head(const Page *self) {
  /* TRANSLATORS: The code of your language, such as "de", for the web page of a lesson. */
  add(self, "<!doctype html>\n<html lang=\"%s\">\n<meta charset=\"utf-8\">\n", _("en"));
  add(self,
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
      "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n",
      self->lesson->title);
  add_resource(self, "style", "/intima/web/lesson.css");
  add(self, "<main>\n<h1 dir=\"auto\">%s</h1>\n<p class=\"summary\" dir=\"auto\">%s</p>\n",
      self->lesson->title, self->lesson->summary ? self->lesson->summary : "");
}

static void add_foot(const Page *self) {
  add(self,
      "<nav hidden><button id=\"back\">%s</button>\n<button id=\"forward\" data-question=\"%s\" "
      "data-answer=\"%s\" data-end=\"%s\"></button></nav>\n</main>\n<footer>%s %s</footer>\n",
      _("Back"), _("Show Answer"), _("Next"), _("Start Again"), _("Made with Intima."),
      _("A research model, not medical advice."));
  add_resource(self, "script", "/intima/web/lesson.js");
  add(self, "</html>\n");
}

static gboolean check_size(gsize bytes, GError **error) {
  return bytes <= INTIMA_MAX_PAGE_BYTES ||
         intima_fail(error, INTIMA_ERROR_INPUT,
                     _("the web page would be over 5 MB; split the lesson"));
}

gboolean intima_lesson_page_export(const IntimaLesson *lesson, IntimaUnits units, const char *path,
                                   const IntimaMonitor *monitor, GError **error) {
  g_autoptr(GString) html = g_string_new(NULL);
  Page page = {lesson, units, html, .words_left = WORDS_OF_THE_PAGE};
  const guint steps = lesson->steps->len;
  for (guint i = 0; i < steps; i++) {
    const IntimaLessonStep *step = intima_lesson_step(lesson, i);
    page.weight_left += 1 + (intima_step_invites(step, &(IntimaInvitation){0}) ? SLIDER_WEIGHT : 1);
    page.words_left += words_of(step);
  }
  add_head(&page);
  for (guint i = 0; i < steps; i++) {
    IntimaPartMonitor part;
    if (!check_size(html->len + page.words_left, error))
      return FALSE;
    if (!add_step(&page, i,
                  intima_monitor_part(&part, monitor, (double)i / steps, (i + 1.0) / steps),
                  error)) {
      g_prefix_error(error, _("step %u: "), i + 1);
      return FALSE;
    }
  }
  add_foot(&page);
  return check_size(html->len, error) && intima_output_save(path, html->str, html->len, error);
}
