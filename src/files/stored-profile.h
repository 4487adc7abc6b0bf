/* This module reads and writes a measured profile as a [measured N] group of a scenario file. */
#pragma once

#include "files/io/keyfile.h"
#include "model/measured.h"

/* Reads one entry into `self`, which must not be shared yet. Call intima_measured_finish() after
 * the last entry. */
gboolean intima_stored_profile_read(IntimaMeasured *self, const IntimaEntry *entry,
                                    IntimaSeenKeys *seen, GError **error);
void intima_stored_profile_write(const IntimaMeasured *self, GString *out);

/* Parses the name of the model's profile that a measurement is compared with: "M" or "L_tot". */
gboolean intima_against_parse(const char *what, const char *text, IntimaProfile *profile,
                              GError **error);
