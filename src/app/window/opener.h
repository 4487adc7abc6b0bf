/* Brings files into a window: scenarios, exported PNGs, lessons and measured profiles. It adds the
 * actions that choose one, and keeps the menu of recent files. */
#pragma once

#include "app/lessons/lesson-panel.h"
#include "app/lessons/lessons-page.h"
#include "app/shared/notice.h"
#include "app/window/file-keeper.h"

/* The window fills this in, and keeps it and all that it points to alive. */
typedef struct {
  GtkApplicationWindow *window;
  IntimaSession *session;
  GSettings *settings;
  IntimaFileKeeper *keeper;
  IntimaLessonPanel *lesson_panel;
  IntimaLessonsPage *lessons_page;
  IntimaNotice *messages;
} IntimaOpener;

void intima_opener_add_actions(IntimaOpener *self, GMenu *recent_menu);
/* Tells the kind of file by the extension of its name. */
void intima_opener_open(IntimaOpener *self, const char *path);
/* Offers the unsaved work that was put aside when the program last closed, if there is any. */
void intima_opener_offer_unsaved(IntimaOpener *self);
