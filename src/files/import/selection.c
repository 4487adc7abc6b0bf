#include "files/import/selection.h"

void intima_selection_init(IntimaSelection *self) {
  *self = (IntimaSelection){
      .offers = g_ptr_array_new_with_free_func((GDestroyNotify)intima_offer_free),
      .depth = -1,
      .value = -1,
      .sd = -1,
      .rows = g_array_new(FALSE, FALSE, sizeof(guint)),
      .name = g_string_new(NULL),
  };
}

void intima_selection_clear(IntimaSelection *self) {
  g_clear_pointer(&self->offers, g_ptr_array_unref);
  g_clear_pointer(&self->rows, g_array_unref);
  intima_columns_clear(&self->columns);
  if (self->name)
    g_string_free(g_steal_pointer(&self->name), TRUE);
}

IntimaOffer *intima_selection_offer(IntimaSelection *self, IntimaTopic topic, const char *subject) {
  IntimaOffer *offer = intima_offer_new(topic, subject);
  g_ptr_array_add(self->offers, offer);
  return offer;
}

gboolean intima_selection_settle(IntimaSelection *self, const IntimaOffer *offer,
                                 const char *wanted, GError **error) {
  if (offer->chosen >= 0)
    return TRUE;

  self->open = offer;
  return intima_offer_refuse(offer, wanted, error);
}
