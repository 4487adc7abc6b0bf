#include "plot/export/gif.h"

#include <gif_lib.h>
#include <math.h>
#include <string.h>

enum {
  COLOURS = 256,
  UNCHANGED = COLOURS - 1,
  BITS = 6,
  BINS = 1 << 3 * BITS,
  UNMAPPED = UNCHANGED
};

struct IntimaGif {
  GifFileType *file;
  IntimaGifWriter write;
  gpointer sink;
  gboolean begun, failed;
  int pixels_in_bin[BINS];
  GifColorType palette[COLOURS];
  guint8 index_of_bin[BINS];
  int width, height;
  guint8 *shown; /* the indices on screen after the last frame */
};

static const guint32 *row_of(cairo_surface_t *image, int y) {
  return (const guint32 *)(cairo_image_surface_get_data(image) +
                           (ptrdiff_t)y * cairo_image_surface_get_stride(image));
}

static int bin_of(guint32 pixel) {
  return (int)((pixel >> 18 & 63) << 12 | (pixel >> 10 & 63) << 6 | (pixel >> 2 & 63));
}

static GifColorType colour_of(int bin) {
  return (GifColorType){(bin >> 12 & 63) * 255 / 63, (bin >> 6 & 63) * 255 / 63,
                        (bin & 63) * 255 / 63};
}

static int distance(GifColorType a, GifColorType b) {
  int red = a.Red - b.Red;
  int green = a.Green - b.Green;
  int blue = a.Blue - b.Blue;
  return 2 * red * red + 4 * green * green + blue * blue;
}

/* Takes again and again the colour that is served worst, weighing how common it is against how far
 * it lies from those already taken. */
static void choose_palette(IntimaGif *self) {
  typedef struct {
    GifColorType colour;
    double weight;
    int distance;
  } Candidate;
  const int *pixels = self->pixels_in_bin;
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (int bin = 0; bin < BINS; bin++)
    if (pixels[bin] > 0)
      g_array_append_vals(candidates, &(Candidate){colour_of(bin), sqrt(pixels[bin]), G_MAXINT}, 1);
  self->palette[0] = colour_of(BINS - 1); /* the white of the page */
  for (int taken = 1; taken < UNCHANGED; taken++) {
    double worst = -1;
    for (guint i = 0; i < candidates->len; i++) {
      Candidate *candidate = &g_array_index(candidates, Candidate, i);
      candidate->distance =
          MIN(candidate->distance, distance(candidate->colour, self->palette[taken - 1]));
      if (candidate->weight * candidate->distance > worst) {
        worst = candidate->weight * candidate->distance;
        self->palette[taken] = candidate->colour;
      }
    }
  }
}

static guint8 index_of(IntimaGif *self, guint32 pixel) {
  const int bin = bin_of(pixel);
  if (self->index_of_bin[bin] == UNMAPPED) {
    int nearest = 0;
    for (int i = 1; i < UNCHANGED; i++)
      if (distance(self->palette[i], colour_of(bin)) <
          distance(self->palette[nearest], colour_of(bin)))
        nearest = i;
    self->index_of_bin[bin] = nearest;
  }
  return self->index_of_bin[bin];
}

static int write_bytes(GifFileType *file, const GifByteType *data, int size) {
  const IntimaGif *self = file->UserData;
  self->write(self->sink, data, size);
  return size;
}

static void check(IntimaGif *self, int status) {
  self->failed |= status != GIF_OK;
}

IntimaGif *intima_gif_new(IntimaGifWriter write, gpointer sink, int width, int height) {
  g_autofree IntimaGif *self = g_try_new0(IntimaGif, 1);
  g_autofree guint8 *shown = g_try_malloc((size_t)width * height);
  if (!self || !shown || !(self->file = EGifOpen(self, write_bytes, NULL)))
    return NULL;
  self->write = write;
  self->sink = sink;
  self->width = width;
  self->height = height;
  self->shown = memset(g_steal_pointer(&shown), UNCHANGED, (size_t)width * height);
  memset(self->index_of_bin, UNMAPPED, sizeof self->index_of_bin);
  return g_steal_pointer(&self);
}

void intima_gif_sample(IntimaGif *self, cairo_surface_t *image) {
  for (int y = 0; y < self->height; y++)
    for (int x = 0; x < self->width; x++)
      self->pixels_in_bin[bin_of(row_of(image, y)[x])]++;
}

static void begin(IntimaGif *self) {
  static const char loop_name[] = "NETSCAPE2.0";
  static const GifByteType loop_for_ever[] = {1, 0, 0};
  choose_palette(self);
  EGifSetGifVersion(self->file, TRUE);
  check(self,
        EGifPutScreenDesc(
            self->file, self->width, self->height, 8, 0,
            &(ColorMapObject){.ColorCount = COLOURS, .BitsPerPixel = 8, .Colors = self->palette}));
  check(self, EGifPutExtensionLeader(self->file, APPLICATION_EXT_FUNC_CODE));
  check(self, EGifPutExtensionBlock(self->file, sizeof loop_name - 1, loop_name));
  check(self, EGifPutExtensionBlock(self->file, sizeof loop_for_ever, loop_for_ever));
  check(self, EGifPutExtensionTrailer(self->file));
  self->begun = TRUE;
}

void intima_gif_add(IntimaGif *self, cairo_surface_t *image, int hundredths) {
  GraphicsControlBlock control = {
      .DisposalMode = DISPOSE_DO_NOT, .DelayTime = hundredths, .TransparentColor = UNCHANGED};
  GifByteType extension[4];
  if (!self->begun)
    begin(self);
  check(self, EGifPutExtension(self->file, GRAPHICS_EXT_FUNC_CODE,
                               (int)EGifGCBToExtension(&control, extension), extension));
  check(self, EGifPutImageDesc(self->file, 0, 0, self->width, self->height, FALSE, NULL));
  g_autofree GifPixelType *line = g_malloc(self->width);
  for (int y = 0; y < self->height; y++) {
    const guint32 *pixels = row_of(image, y);
    guint8 *shown = self->shown + (ptrdiff_t)y * self->width;
    for (int x = 0; x < self->width; x++) {
      guint8 index = index_of(self, pixels[x]);
      line[x] = index == shown[x] ? UNCHANGED : index;
      shown[x] = index;
    }
    check(self, EGifPutLine(self->file, line, self->width));
  }
}

gboolean intima_gif_finish(IntimaGif *self) {
  check(self, EGifCloseFile(self->file, NULL));
  gboolean complete = !self->failed;
  g_free(self->shown);
  g_free(self);
  return complete;
}
