#include "plot/export/page-size.h"

#include <math.h>

#define MILLIMETRES_PER_INCH 25.4
#define SMALL_TYPE_UNITS (INTIMA_SMALL_TYPE * INTIMA_EM)
enum { USUAL_SHARPNESS = 2 };

const double intima_column_millimetres[] = {89, 136, 183};
const char *const intima_column_names[] = {"single", "middle", "double"};

static double width_in_points(IntimaPageSize size) {
  return size.width * INTIMA_POINTS_PER_INCH / size.dots_per_inch;
}

static IntimaPageSize complete_for_print(IntimaPageSize size, const IntimaPicture *picture) {
  const double least_units = INTIMA_LEAST_PICTURE_WIDTH;
  if (size.points == 0)
    size.points = INTIMA_USUAL_POINTS;
  if (size.width == 0) {
    /* Left to itself, it is two columns wide, or as wide as that type needs. */
    const double inches =
        size.millimetres > 0
            ? size.millimetres / MILLIMETRES_PER_INCH
            : fmax(intima_column_millimetres[INTIMA_N_COLUMN_WIDTHS - 1] / MILLIMETRES_PER_INCH,
                   intima_picture_comfortable_width(picture) * size.points / SMALL_TYPE_UNITS /
                       INTIMA_POINTS_PER_INCH);
    size.dots_per_inch = CLAMP(size.dots_per_inch, (int)ceil(INTIMA_MIN_PIXELS / inches),
                               (int)(INTIMA_MAX_PIXELS / inches));
    size.width = (int)lround(inches * size.dots_per_inch);
  }
  size.points = fmin(size.points, SMALL_TYPE_UNITS * width_in_points(size) / least_units);
  const double units = intima_page_size_units(size, picture);
  if (size.height == 0)
    size.height = (int)fmin(INTIMA_MAX_PIXELS,
                            round(size.width * intima_picture_height_for(picture, units) / units));
  return size;
}

IntimaPageSize intima_page_size_complete(IntimaPageSize size, const IntimaPicture *picture) {
  const IntimaRect natural = intima_picture_size(picture);
  if (size.dots_per_inch == 0)
    size.dots_per_inch = INTIMA_USUAL_DPI;
  if (size.points > 0 || size.millimetres > 0)
    return complete_for_print(size, picture);
  if (size.width == 0)
    size.width = USUAL_SHARPNESS * (int)natural.width;
  if (size.height == 0)
    size.height = MIN(INTIMA_MAX_PIXELS, (int)lround(size.width * natural.height / natural.width));
  return size;
}

double intima_page_size_units(IntimaPageSize size, const IntimaPicture *picture) {
  if (size.points > 0)
    return width_in_points(size) * SMALL_TYPE_UNITS / size.points;
  const IntimaRect natural = intima_picture_size(picture);
  const double across = size.width / natural.width;
  const double down = size.height / natural.height;
  return size.width / fmin(sqrt(across * down), 1.25 * fmin(across, down));
}

double intima_page_size_points(IntimaPageSize size, const IntimaPicture *picture) {
  return SMALL_TYPE_UNITS * width_in_points(size) / intima_page_size_units(size, picture);
}
