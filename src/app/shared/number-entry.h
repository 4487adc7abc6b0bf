/* A field for one number, in the units on show. It takes a decimal point or comma, and refuses
 * anything else with a message. On Enter or on leaving it, it emits "entered" (double). */
#pragma once

#include "model/parameters.h"

#include <gtk/gtk.h>

#define INTIMA_TYPE_NUMBER_ENTRY (intima_number_entry_get_type())
G_DECLARE_FINAL_TYPE(IntimaNumberEntry, intima_number_entry, INTIMA, NUMBER_ENTRY, GtkEntry)

typedef struct {
  const char *what; /* Its name in messages. This must outlive the entry. */
  double min, max;
  double scale; /* The value is multiplied by this to be shown. 0 means 1. */
  gboolean whole;
  gboolean infinity; /* Whether ∞ may be typed. */
  int digits;        /* The significant digits shown. 0 means 10. */
} IntimaNumberRule;

IntimaNumberRule intima_parameter_rule(IntimaParameterId id, IntimaUnits units);

void intima_number_entry_set_rule(IntimaNumberEntry *self, IntimaNumberRule rule);
/* Leaves alone what a person is in the middle of typing. */
void intima_number_entry_set_value(IntimaNumberEntry *self, double value);
/* First accepts any text that has been typed but not yet entered. */
double intima_number_entry_get_value(IntimaNumberEntry *self);
/* Sets the rule and the value, and names it for screen readers after the rule. */
void intima_number_entry_set_up(IntimaNumberEntry *self, IntimaNumberRule rule, double value);
