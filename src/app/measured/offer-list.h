/* A labelled drop-down for each choice that reading a table involves. */
#pragma once

#include "files/import/offers.h"

#include <gtk/gtk.h>

typedef void (*IntimaAnsweredFunc)(gpointer data, const IntimaOffer *offer, guint answer);

/* Replaces the box's children by the offers from the topic `first` on, which must outlive them.
 * The focus goes to one that is open, or else stays with its topic. */
void intima_offer_list_show(GtkBox *box, const GPtrArray *offers, IntimaTopic first,
                            IntimaAnsweredFunc answered, gpointer data);
