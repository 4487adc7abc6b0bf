/* One stained section of the wall, without its words. */
#pragma once

#include "plot/kit/painter.h"
#include "plot/lesion/scene.h"

#define INTIMA_LIPID_STAIN 0xf0a01e

/* Without a crowd it has average cells. */
void intima_section_draw(IntimaPainter *painter, const IntimaScene *scene, const IntimaFrame *frame,
                         const IntimaCrowd *crowd, IntimaRect picture);
