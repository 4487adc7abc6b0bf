/* What the window shows where, by its size, its page, and whether it is presenting or teaching. */
#pragma once

#include "app/explore/explore-page.h"
#include "app/lesion/time-bar.h"
#include "app/lessons/lesson-panel.h"
#include "app/sidebar/sidebar.h"

#include <adwaita.h>

/* Children of the window's template, and the state that they follow. */
typedef struct {
  GtkWidget *room, *side, *story, *switcher, *edits, *menus, *sidebar_button, *leave_presentation;
  GtkMenuButton *page_menu;
  AdwHeaderBar *header;
  AdwViewStack *pages;
  GtkGrid *body;
  IntimaLessonPanel *lesson_panel;
  IntimaSidebar *sidebar;
  IntimaTimeBar *time_bar;
  IntimaExplorePage *explore_page;

  gboolean presenting, tight;               /* it is tight if it is narrow or presenting */
  gboolean sidebar_flipped[INTIMA_N_PAGES]; /* by the user, from what suits the page */
} IntimaArrangement;

/* The window's structure has the arrangement at this offset. */
void intima_arrangement_bind(GtkWidgetClass *window_class, gssize offset);
void intima_arrangement_apply(IntimaArrangement *self, const IntimaView *view);
void intima_arrangement_show_sidebar(IntimaArrangement *self, const IntimaView *view,
                                     gboolean shown);
