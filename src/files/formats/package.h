/* A zip archive of XML parts, which is what .xlsx and .ods files are. A part is parsed as it is
 * unpacked, so that one which is far too large costs little. */
#pragma once

#include <glib.h>

/* The most that one sheet may unpack to. A whole workbook may unpack to four times as much. */
#define INTIMA_MAX_UNPACKED_BYTES ((gsize)32 << 20)
#define INTIMA_MAX_WORKBOOK_BYTES (4 * INTIMA_MAX_UNPACKED_BYTES)

typedef struct IntimaPackage IntimaPackage;

/* Fails if the archive is damaged. The bytes must outlive the package. */
IntimaPackage *intima_package_open(GBytes *bytes, GError **error);
void intima_package_free(IntimaPackage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(IntimaPackage, intima_package_free)

/* The size that the archive states for a part, or −1 if it has no such part. */
gint64 intima_package_size(IntimaPackage *self, const char *part);

/* Names come without their prefixes, in which writers differ. */
typedef struct {
  const char *name;
  const char **attribute_names, **attribute_values;
} IntimaElement;

gboolean intima_element_is(const IntimaElement *self, const char *name);
/* An attribute that is absent is empty. */
const char *intima_element_text(const IntimaElement *self, const char *attribute);
/* From 0 to a bound far above all limits, and low enough that two such numbers can be added. */
int intima_element_count(const IntimaElement *self, const char *attribute, int fallback);
gboolean intima_element_flag(const IntimaElement *self, const char *attribute);
#define INTIMA_LARGEST_COUNT (G_MAXINT / 4)

/* Any of these may be NULL. Setting an error stops the parsing. */
typedef struct {
  void (*start)(gpointer data, const IntimaElement *element, GError **error);
  void (*end)(gpointer data, const IntimaElement *element, GError **error);
  void (*text)(gpointer data, const char *text, gsize length);
} IntimaXmlHandlers;

/* Fails if the part is absent or damaged, or unpacks to more than `limit` bytes. */
gboolean intima_package_parse(IntimaPackage *self, const char *part, gsize limit,
                              const IntimaXmlHandlers *handlers, gpointer data, GError **error);
/* Sets the error for something that unpacks to more than `limit` bytes, and returns FALSE. */
gboolean intima_refuse_unpacked_size(gsize limit, GError **error);
