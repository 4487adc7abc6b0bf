#include "plot/kit/theme.h"

#include <math.h>

#define HIGH_CONTRAST_SHIFT 0.22

/* Each ink has a colour for the light theme and one for the dark. */
static const guint32 inks[INTIMA_N_INKS][2] = {
    [INTIMA_INK_TEXT] = {0x1f2328, 0xf2f2f4},   [INTIMA_INK_MUTED] = {0x5b6169, 0xb0b4ba},
    [INTIMA_INK_GRID] = {0xe7e9ec, 0x34363a},   [INTIMA_INK_PAPER] = {0xffffff, 0x1e1e1e},
    [INTIMA_INK_WHITE] = {0xffffff, 0xffffff},  [INTIMA_INK_BLACK] = {0x15151a, 0x15151a},
    [INTIMA_INK_SKY] = {0x3aa3e0, 0x6cc3f2},    [INTIMA_INK_AMBER] = {0xe09400, 0xf2b134},
    [INTIMA_INK_GREEN] = {0x009e73, 0x2cc79a},  [INTIMA_INK_ROSE] = {0xcc79a7, 0xf0b6d6},
    [INTIMA_INK_WINE] = {0x882255, 0xe0568f},   [INTIMA_INK_BLUE] = {0x0067a8, 0x5aa9f0},
    [INTIMA_INK_VIOLET] = {0x5b45b8, 0xab9bf5}, [INTIMA_INK_VERMILION] = {0xd55e00, 0xff8443},
    [INTIMA_INK_SAND] = {0xeadfae, 0x7d7344},
};

IntimaColour intima_colour_hex(guint32 rgb, double alpha) {
  return (IntimaColour){(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0,
                        alpha};
}

IntimaColour intima_colour_mix(IntimaColour a, IntimaColour b, double share_of_b) {
  return (IntimaColour){
      a.red + share_of_b * (b.red - a.red), a.green + share_of_b * (b.green - a.green),
      a.blue + share_of_b * (b.blue - a.blue), a.alpha + share_of_b * (b.alpha - a.alpha)};
}

IntimaColour intima_theme_colour(IntimaTheme theme, IntimaInk ink) {
  const IntimaColour colour = intima_colour_hex(inks[ink][theme.dark ? 1 : 0], 1);
  const gboolean is_fixed =
      ink == INTIMA_INK_PAPER || ink == INTIMA_INK_WHITE || ink == INTIMA_INK_BLACK;
  if (!theme.high_contrast || is_fixed)
    return colour;

  /* In high contrast, text becomes pure black or white, and other inks move part of the way. */
  const gboolean is_text = ink == INTIMA_INK_TEXT || ink == INTIMA_INK_MUTED;
  const IntimaColour extreme = intima_colour_hex(theme.dark ? 0xffffff : 0, 1);
  return intima_colour_mix(colour, extreme, is_text ? 1 : HIGH_CONTRAST_SHIFT);
}

IntimaColour intima_colour_map(double share) {
  static const guint32 stops[] = {0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c,
                                  0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725};
  const int last = G_N_ELEMENTS(stops) - 1;

  /* Linear interpolation between the two nearest stops. */
  double position = share > 0 ? fmin(share, 1) * last : 0;
  int i = MIN((int)position, last - 1);
  return intima_colour_mix(intima_colour_hex(stops[i], 1), intima_colour_hex(stops[i + 1], 1),
                           position - i);
}

guint32 intima_colour_pixel(IntimaColour colour) {
  return 0xffU << 24 | (guint32)lround(colour.red * 255) << 16 |
         (guint32)lround(colour.green * 255) << 8 | (guint32)lround(colour.blue * 255);
}
