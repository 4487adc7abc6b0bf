#include "plot/export/gif.h"

#include <gif_lib.h>
#include <math.h>
#include <string.h>

enum {
  COLOURS = 256,
  /* The last index is transparent, and so leaves a pixel as it was in the previous frame. */
  UNCHANGED = COLOURS - 1,

  /* Colours are counted in bins, by the top BITS bits of their red, green and blue. */
  BITS = 6,
  TOP_LEVEL = (1 << BITS) - 1,
  BINS = 1 << (3 * BITS),
  /* This marks a bin whose nearest colour in the palette has not been looked up yet. */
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
  guint8 *shown; /* The palette index of each pixel after the last frame. */
};

static const guint32 *row_of(cairo_surface_t *image, int y) {
  return (const guint32 *)(cairo_image_surface_get_data(image) +
                           (ptrdiff_t)y * cairo_image_surface_get_stride(image));
}

/* The pixel is 0xAARRGGBB. */
static int bin_of(guint32 pixel) {
  const guint32 red = (pixel >> (24 - BITS)) & TOP_LEVEL;
  const guint32 green = (pixel >> (16 - BITS)) & TOP_LEVEL;
  const guint32 blue = (pixel >> (8 - BITS)) & TOP_LEVEL;
  return (int)((red << (2 * BITS)) | (green << BITS) | blue);
}

static GifColorType colour_of(int bin) {
  const int red = (bin >> (2 * BITS)) & TOP_LEVEL;
  const int green = (bin >> BITS) & TOP_LEVEL;
  const int blue = bin & TOP_LEVEL;
  return (GifColorType){red * 255 / TOP_LEVEL, green * 255 / TOP_LEVEL, blue * 255 / TOP_LEVEL};
}

/* A squared distance, weighted by the eye's sensitivity to each channel. */
static int distance(GifColorType a, GifColorType b) {
  int red = a.Red - b.Red;
  int green = a.Green - b.Green;
  int blue = a.Blue - b.Blue;
  return 2 * red * red + 4 * green * green + blue * blue;
}

typedef struct {
  GifColorType colour;
  double weight;
  int distance; /* To the nearest colour that is in the palette so far. */
} Candidate;

static GArray *list_candidates(const IntimaGif *self) {
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  for (int bin = 0; bin < BINS; bin++) {
    const int pixels = self->pixels_in_bin[bin];
    if (pixels > 0) {
      const Candidate candidate = {colour_of(bin), sqrt(pixels), G_MAXINT};
      g_array_append_val(candidates, candidate);
    }
  }
  return candidates;
}

/* Weighted farthest-point sampling. Each step takes the sampled colour that lies farthest from
 * those already taken, with more weight for colours that are common. */
static void choose_palette(IntimaGif *self) {
  g_autoptr(GArray) candidates = list_candidates(self);
  self->palette[0] = colour_of(BINS - 1); /* This is the white of the page. */

  for (int taken = 1; taken < UNCHANGED; taken++) {
    double worst = -1;
    for (guint i = 0; i < candidates->len; i++) {
      Candidate *candidate = &g_array_index(candidates, Candidate, i);
      const int to_newest = distance(candidate->colour, self->palette[taken - 1]);
      candidate->distance = MIN(candidate->distance, to_newest);

      const double weighted = candidate->weight * candidate->distance;
      if (weighted > worst) {
        worst = weighted;
        self->palette[taken] = candidate->colour;
      }
    }
  }
}

static guint8 nearest_in_palette(const IntimaGif *self, GifColorType colour) {
  int nearest = 0;
  for (int i = 1; i < UNCHANGED; i++)
    if (distance(self->palette[i], colour) < distance(self->palette[nearest], colour))
      nearest = i;
  return nearest;
}

static guint8 index_of(IntimaGif *self, guint32 pixel) {
  const int bin = bin_of(pixel);
  if (self->index_of_bin[bin] == UNMAPPED)
    self->index_of_bin[bin] = nearest_in_palette(self, colour_of(bin));
  return self->index_of_bin[bin];
}

static int write_bytes(GifFileType *file, const GifByteType *data, int size) {
  const IntimaGif *self = file->UserData;
  self->write(self->sink, data, size);
  return size;
}

static void check(IntimaGif *self, int status) {
  if (status != GIF_OK)
    self->failed = TRUE;
}

IntimaGif *intima_gif_new(IntimaGifWriter write, gpointer sink, int width, int height) {
  g_autofree IntimaGif *self = g_try_new0(IntimaGif, 1);
  g_autofree guint8 *shown = g_try_malloc((size_t)width * height);
  if (!self || !shown)
    return NULL;

  self->file = EGifOpen(self, write_bytes, NULL);
  if (!self->file)
    return NULL;

  self->write = write;
  self->sink = sink;
  self->width = width;
  self->height = height;
  self->shown = g_steal_pointer(&shown);

  memset(self->shown, UNCHANGED, (size_t)width * height);
  memset(self->index_of_bin, UNMAPPED, sizeof self->index_of_bin);
  return g_steal_pointer(&self);
}

void intima_gif_sample(IntimaGif *self, cairo_surface_t *image) {
  for (int y = 0; y < self->height; y++)
    for (int x = 0; x < self->width; x++)
      self->pixels_in_bin[bin_of(row_of(image, y)[x])]++;
}

/* Writes the header, with the palette and the extension that makes the animation repeat. */
static void begin(IntimaGif *self) {
  static const char loop_name[] = "NETSCAPE2.0";
  static const GifByteType loop_for_ever[] = {1, 0, 0};

  choose_palette(self);
  EGifSetGifVersion(self->file, TRUE);
  const ColorMapObject map = {.ColorCount = COLOURS, .BitsPerPixel = 8, .Colors = self->palette};
  check(self, EGifPutScreenDesc(self->file, self->width, self->height, 8, 0, &map));

  check(self, EGifPutExtensionLeader(self->file, APPLICATION_EXT_FUNC_CODE));
  check(self, EGifPutExtensionBlock(self->file, sizeof loop_name - 1, loop_name));
  check(self, EGifPutExtensionBlock(self->file, sizeof loop_for_ever, loop_for_ever));
  check(self, EGifPutExtensionTrailer(self->file));
  self->begun = TRUE;
}

void intima_gif_add(IntimaGif *self, cairo_surface_t *image, int hundredths) {
  if (!self->begun)
    begin(self);

  GraphicsControlBlock control = {
      .DisposalMode = DISPOSE_DO_NOT, .DelayTime = hundredths, .TransparentColor = UNCHANGED};
  GifByteType extension[4];
  const int length = (int)EGifGCBToExtension(&control, extension);
  check(self, EGifPutExtension(self->file, GRAPHICS_EXT_FUNC_CODE, length, extension));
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
