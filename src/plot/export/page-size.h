/* Works out the size of an exported figure, in pixels and on paper, and the size of its type. */
#pragma once

#include "plot/export/picture.h"

#define INTIMA_POINTS_PER_INCH 72.0
#define INTIMA_MIN_PIXELS 200
#define INTIMA_MAX_PIXELS 10000
#define INTIMA_MIN_DPI 30
#define INTIMA_USUAL_DPI 300
#define INTIMA_MAX_DPI 2400
#define INTIMA_MIN_POINTS 4
#define INTIMA_USUAL_POINTS 7
#define INTIMA_MAX_POINTS 36
#define INTIMA_MIN_MILLIMETRES 40
#define INTIMA_MAX_MILLIMETRES 800

/* The widths of one, one and a half, and two columns of most journals. */
enum { INTIMA_N_COLUMN_WIDTHS = 3 };
extern const double intima_column_millimetres[INTIMA_N_COLUMN_WIDTHS];
extern const char *const intima_column_names[INTIMA_N_COLUMN_WIDTHS];

/* The resolution turns the pixels into a size on paper, for all three formats. Zeros stand for what
 * suits the picture. */
typedef struct {
  int width, height;
  int dots_per_inch;
  double millimetres; /* the width, in place of one in pixels */
  /* The size of the smallest type, apart from subscripts. The plots are arranged to suit it. If
   * this and `millimetres` are 0, they keep their arrangement and type grows with the page. */
  double points;
} IntimaPageSize;

/* Fills in the zeros. It lowers `points` if the picture cannot be laid out so narrowly. */
IntimaPageSize intima_page_size_complete(IntimaPageSize size, const IntimaPicture *picture);
/* Of a complete size: the width over which the picture is laid out, and its smallest type. */
double intima_page_size_units(IntimaPageSize size, const IntimaPicture *picture);
double intima_page_size_points(IntimaPageSize size, const IntimaPicture *picture);
