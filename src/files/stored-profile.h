/* A measured profile as a [measured N] group of a scenario file. */
#pragma once

#include "files/io/keyfile.h"
#include "model/measured.h"

/* `self` is not yet shared. intima_measured_finish() must follow its last entry. */
gboolean intima_stored_profile_read(IntimaMeasured *self, const IntimaEntry *entry,
                                    IntimaSeenKeys *seen, GError **error);
void intima_stored_profile_write(const IntimaMeasured *self, GString *out);

/* "M" or "L_tot". */
gboolean intima_against_parse(const char *what, const char *text, IntimaProfile *profile,
                              GError **error);
