#include "plot/wall/wall-cells.h"

#include <math.h>

#define FADE_WIDTH 0.01
/* Successive multiples of it fill the unit interval most evenly. */
#define GOLDEN_RATIO 0.6180339887498949

enum { ACROSS, ALONG, THRESHOLD, RANK, VARIANT };
enum { MOST_LAYERS = 200, MOST_CELLS_A_ROW = 6 * INTIMA_WALL_COLUMNS, LAYER_SEED = 128 };

double intima_scatter(int a, int b, int purpose) {
  guint64 bits = ((guint64)(guint)a << 40) ^ ((guint64)(guint)b << 16) ^ (guint)purpose;
  for (int round = 0; round < 3; round++)
    bits = (bits ^ (bits >> 31)) * 0x9e3779b97f4a7c15ULL + 1;
  return ldexp((double)(bits >> 11), -53);
}

double intima_wall_layers(const IntimaFrame *frame) {
  return ceil(intima_frame_largest(frame, INTIMA_PROFILE_M) / INTIMA_WALL_FULL_DENSITY);
}

static double fill_at_rank(const IntimaFrame *frame, double x, double rank) {
  double position = x * (frame->nodes - 1);
  int node = MIN((int)position, frame->nodes - 2);
  double share = position - node;
  double left = rank * intima_frame_interpolate(frame, INTIMA_PROFILE_M, x);
  int l = 0;
  for (; l < frame->classes - 1; l++) {
    left -= (1 - share) * intima_frame_cells(frame, l, node) +
            share * intima_frame_cells(frame, l, node + 1);
    if (left <= 0)
      break;
  }
  return (double)l / (frame->classes - 1);
}

static void add_cell(GArray *cells, const IntimaFrame *frame, int column, int row, int layer) {
  const int seed = layer * LAYER_SEED;
  const double along = intima_scatter(column, row, seed + ALONG);
  IntimaWallCell cell = {
      .x = (column + (row % 2 + intima_scatter(column, row, seed + ACROSS)) / 2) /
           INTIMA_WALL_COLUMNS,
      .y = (row + (layer == 0 ? 0.25 + along / 2 : along)) * INTIMA_WALL_ROW_HEIGHT,
  };
  double threshold = fmod(intima_scatter(column, 0, seed + THRESHOLD) + row * GOLDEN_RATIO, 1);
  double density =
      intima_frame_interpolate(frame, INTIMA_PROFILE_M, cell.x) / INTIMA_WALL_FULL_DENSITY - layer;
  cell.presence = fmin(1, 0.5 + (density - threshold) / fmin(FADE_WIDTH, threshold));
  if (cell.presence <= 0)
    return;
  cell.variant = (guint)(intima_scatter(column, row, seed + VARIANT) * 1024);
  cell.fill = fill_at_rank(frame, cell.x, intima_scatter(column, row, seed + RANK));
  g_array_append_val(cells, cell);
}

GArray *intima_wall_cells(const IntimaFrame *frame, int rows) {
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(IntimaWallCell));
  const int layers = (int)fmin(intima_wall_layers(frame), MOST_LAYERS);
  for (int layer = 0; layer < layers && (int)cells->len < rows * MOST_CELLS_A_ROW; layer++)
    for (int row = 0; row < rows; row++)
      for (int column = 0; column < INTIMA_WALL_COLUMNS; column++)
        add_cell(cells, frame, column, row, layer);
  return cells;
}
