#include "files/formats/biff.h"

#include "files/formats/builder.h"

#include <gsf/gsf.h>

enum { HEADER_BYTES = 4, CONTINUE_RECORD = 0x3c, LONGEST_STRING = 1000 };
enum { WIDE_CHARACTERS = 0x01, HAS_PHONETICS = 0x04, HAS_FONT_RUNS = 0x08, BYTES_IN_A_RUN = 4 };

static void ignore_message(const char *domain, GLogLevelFlags level, const char *message,
                           gpointer data) {}

/* libgsf reports a damaged file in the log as well as by its result. One message is enough. */
static gpointer silence_libgsf(gpointer unused) {
  const GLogLevelFlags levels = G_LOG_LEVEL_MASK | G_LOG_FLAG_FATAL;
  g_log_set_handler("libgsf", levels, ignore_message, NULL);
  g_log_set_handler("libgsf:msole", levels, ignore_message, NULL);
  return NULL;
}

static GBytes *read_stream(GsfInput *stream, gsize file_size, GError **error) {
  /* A stream is not compressed, so it cannot be larger than its file. */
  const gsf_off_t size = gsf_input_size(stream);
  const guint8 *data =
      size > 0 && (guint64)size <= file_size ? gsf_input_read(stream, size, NULL) : NULL;
  if (!data) {
    intima_refuse_damaged_workbook(error);
    return NULL;
  }
  return g_bytes_new(data, size);
}

GBytes *intima_biff_extract(GBytes *file, GError **error) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, silence_libgsf, NULL);

  gsize size = 0;
  const guint8 *data = g_bytes_get_data(file, &size);
  g_autoptr(GObject) input = G_OBJECT(gsf_input_memory_new(data, (gsf_off_t)size, FALSE));
  g_autoptr(GObject) compound = G_OBJECT(gsf_infile_msole_new(GSF_INPUT(input), NULL));
  if (!compound) {
    intima_refuse_damaged_workbook(error);
    return NULL;
  }

  /* An .xlsx file with a password is a compound file too. Excel 95 called its stream "Book". */
  GsfInfile *streams = GSF_INFILE(compound);
  g_autoptr(GObject) locked = G_OBJECT(gsf_infile_child_by_name(streams, "EncryptedPackage"));
  g_autoptr(GObject) stream = G_OBJECT(gsf_infile_child_by_name(streams, "Workbook"));
  if (stream)
    return read_stream(GSF_INPUT(stream), size, error);

  if (locked)
    intima_refuse_damaged_workbook(error);
  else
    intima_refuse_unknown_format(error);
  return NULL;
}

IntimaBiff intima_biff_at(GBytes *stream, gsize offset) {
  IntimaBiff self = {0};
  self.data = g_bytes_get_data(stream, &self.size);
  self.position = self.record_end = MIN(offset, self.size);
  return self;
}

gsize intima_biff_left(const IntimaBiff *self) {
  return self->record_end - self->position;
}

gboolean intima_biff_next(IntimaBiff *self) {
  if (self->is_damaged || self->size - self->record_end < HEADER_BYTES)
    return FALSE;

  const guint8 *header = self->data + self->record_end;
  const gsize length = header[2] | header[3] << 8;
  self->type = header[0] | header[1] << 8;
  self->position = self->record_end + HEADER_BYTES;
  self->is_damaged = length > self->size - self->position;
  self->record_end = self->is_damaged ? self->position : self->position + length;
  return !self->is_damaged;
}

/* A long record goes on in further ones. Returns TRUE if the next of those had to be entered. */
static gboolean enter_continuation(IntimaBiff *self) {
  if (intima_biff_left(self) > 0)
    return FALSE;

  if (!intima_biff_next(self) || self->type != CONTINUE_RECORD || intima_biff_left(self) == 0)
    self->is_damaged = TRUE;
  return TRUE;
}

guint64 intima_biff_read(IntimaBiff *self, int bytes) {
  guint64 number = 0;
  for (int i = 0; i < bytes; i++) {
    enter_continuation(self);
    if (self->is_damaged)
      return 0;
    number |= (guint64)self->data[self->position++] << 8 * i;
  }
  return number;
}

static void skip(IntimaBiff *self, guint64 bytes) {
  for (guint64 i = 0; i < bytes; i++) {
    intima_biff_read(self, 1);
    if (self->is_damaged)
      return;
  }
}

char *intima_biff_read_string(IntimaBiff *self, int length_bytes) {
  const guint length = intima_biff_read(self, length_bytes);
  const guint flags = intima_biff_read(self, 1);
  const guint64 font_runs = flags & HAS_FONT_RUNS ? intima_biff_read(self, 2) : 0;
  const guint64 phonetic_bytes = flags & HAS_PHONETICS ? intima_biff_read(self, 4) : 0;

  /* The characters are UTF-16, or only its low bytes. Each continuation says anew which. */
  gunichar2 characters[LONGEST_STRING + 1] = {0};
  gboolean is_wide = flags & WIDE_CHARACTERS;
  for (guint i = 0; i < length; i++) {
    if (enter_continuation(self))
      is_wide = (intima_biff_read(self, 1) & WIDE_CHARACTERS) != 0;
    const gunichar2 character = intima_biff_read(self, is_wide ? 2 : 1);
    if (self->is_damaged)
      break;
    if (i < LONGEST_STRING)
      characters[i] = character;
  }
  skip(self, BYTES_IN_A_RUN * font_runs + phonetic_bytes);

  char *text = g_utf16_to_utf8(characters, -1, NULL, NULL, NULL);
  return text ? text : g_strdup("\ufffd");
}
