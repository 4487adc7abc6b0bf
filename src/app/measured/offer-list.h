/* Shows a labelled drop-down for each choice that arises in reading a table, such as its sheet, its
 * columns and its unit of depth. */
#pragma once

#include "files/import/offers.h"

#include <gtk/gtk.h>

typedef void (*IntimaAnsweredFunc)(gpointer data, const IntimaOffer *offer, guint answer);

/* Replaces the box's children by drop-downs for the offers from the topic `first` on. The offers
 * must outlive them. The focus goes to an unanswered one, or else stays with its topic. */
void intima_offer_list_show(GtkBox *box, const GPtrArray *offers, IntimaTopic first,
                            IntimaAnsweredFunc answered, gpointer data);
