#include "files/table/offers.h"

#include "base/error.h"

#include <glib/gi18n.h>

enum { MOST_LISTED = 30 };

void intima_answers_add(IntimaAnswers *self, IntimaTopic topic, const char *answer) {
  if (!self->to[topic])
    self->to[topic] = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(self->to[topic], g_utf8_make_valid(answer, -1));
}

const char *intima_answers_last(const IntimaAnswers *self, IntimaTopic topic) {
  return self->to[topic] ? self->to[topic]->pdata[self->to[topic]->len - 1] : NULL;
}

void intima_answers_forget(IntimaAnswers *self, IntimaTopic topic) {
  g_clear_pointer(&self->to[topic], g_ptr_array_unref);
}

void intima_answers_clear(IntimaAnswers *self) {
  for (IntimaTopic topic = 0; topic < INTIMA_N_TOPICS; topic++)
    intima_answers_forget(self, topic);
}

IntimaOffer *intima_offer_new(IntimaTopic topic, const char *subject) {
  IntimaOffer *self = g_new(IntimaOffer, 1);
  *self = (IntimaOffer){topic, g_strdup(subject), g_ptr_array_new_with_free_func(g_free), -1};
  return self;
}

void intima_offer_free(IntimaOffer *self) {
  g_free(self->subject);
  g_ptr_array_unref(self->answers);
  g_free(self);
}

void intima_offer_add(IntimaOffer *self, char *answer, gboolean chosen) {
  self->chosen = chosen ? (int)self->answers->len : self->chosen;
  g_ptr_array_add(self->answers, answer);
}

void intima_answers_choose(IntimaAnswers *self, const IntimaOffer *offer, guint answer) {
  g_autofree char *prefix = offer->subject ? g_strconcat(offer->subject, "=", NULL) : g_strdup("");
  g_autofree char *text = g_strconcat(prefix, offer->answers->pdata[answer], NULL);
  if (offer->topic == INTIMA_TOPIC_SHEET)
    intima_answers_clear(self);
  if (offer->topic <= INTIMA_TOPIC_DEPTH)
    intima_answers_forget(self, INTIMA_TOPIC_SD);
  if (offer->topic == INTIMA_TOPIC_DEPTH)
    intima_answers_forget(self, INTIMA_TOPIC_UNIT);
  GPtrArray *earlier = self->to[offer->topic];
  for (guint i = 0; earlier && i < earlier->len; i++)
    if (g_str_has_prefix(earlier->pdata[i], prefix))
      g_ptr_array_set_size(earlier, (int)i);
  intima_answers_add(self, offer->topic, text);
}

const char *intima_topic_question(IntimaTopic topic) {
  const char *const questions[INTIMA_N_TOPICS] = {
      _("several sheets hold a table"),
      _("the table holds several profiles"),
      _("it is not clear which column is the depth"),
      _("the rows hold several curves"),
      _("several columns could be the SD"),
      _("the unit of depth can be read in two ways"),
  };
  return questions[topic];
}

gboolean intima_offer_refuse(const IntimaOffer *self, const char *wanted, GError **error) {
  static const char *const options[INTIMA_N_TOPICS] = {"--sheet", "--column", "--depth",
                                                       "--where", "--sd",     "--depth-unit"};
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < self->answers->len && i <= MOST_LISTED; i++) {
    g_autofree char *shown = intima_excerpt(self->answers->pdata[i]);
    g_string_append_printf(list, "%s%s", i ? ", " : "", i < MOST_LISTED ? shown : "…");
  }
  g_autofree char *subject = self->subject ? intima_excerpt(self->subject) : NULL;
  g_autofree char *option =
      g_strconcat(options[self->topic], subject ? " " : NULL, subject, "=…", NULL);
  g_autofree char *shown = wanted ? intima_excerpt(wanted) : NULL;
  if (wanted)
    return intima_fail(error, INTIMA_ERROR_INPUT,
                       _("“%s” does not name just one of those in the file; give %s one of: %s"),
                       shown, option, list->str);
  return intima_fail(error, INTIMA_ERROR_INPUT, _("%s; choose with %s from: %s"),
                     intima_topic_question(self->topic), option, list->str);
}
