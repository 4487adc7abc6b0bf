#pragma once

#include "app/explore/explore-page.h"
#include "app/lesion/board.h"
#include "app/lesion/time-bar.h"
#include "app/lessons/lesson-panel.h"
#include "app/lessons/lessons-page.h"
#include "app/shared/notice.h"
#include "app/sidebar/sidebar.h"
#include "app/window/window.h"
#include "session/worker.h"

/* What is to happen once the present work is safe. */
typedef void (*IntimaSequel)(IntimaWindow *self, gpointer data);

struct _IntimaWindow {
  AdwApplicationWindow parent_instance;

  AdwViewStack *pages;
  GtkWidget *header, *side, *leave_presentation;
  GtkLabel *file_name;
  IntimaSidebar *sidebar;
  IntimaLessonPanel *lesson_panel;
  IntimaBoard *board;
  IntimaNotice *notice, *messages;
  IntimaTimeBar *time_bar;
  IntimaExplorePage *explore_page;
  IntimaLessonsPage *lessons_page;
  GMenu *recent_menu, *plots_menu;

  GSettings *settings;
  IntimaSession *session;
  IntimaExplorer *explorer;
  IntimaWorker *copier; /* draws for the clipboard; made when first needed */
  gboolean sidebar_hidden, following;

  char *path;            /* of the scenario file, or NULL */
  char *offered;         /* the URI of the work that the window offers to restore */
  IntimaDocument *saved; /* as last opened or saved */
  IntimaSequel sequel;
  gpointer sequel_data;
  GDestroyNotify free_sequel_data;
};

/* window.c */
void intima_window_follow(IntimaWindow *self);

/* session-actions.c */
void intima_window_add_command(IntimaWindow *self, const char *name,
                               void (*run)(IntimaWindow *self));
void intima_window_add_actions(IntimaWindow *self);
void intima_window_update_actions(IntimaWindow *self);

/* file-keeper.c */
void intima_window_add_file_actions(IntimaWindow *self);
gboolean intima_window_has_unsaved_work(IntimaWindow *self);
/* Makes the present document the saved one, belonging to `path`, which may be NULL. */
void intima_window_mark_saved(IntimaWindow *self, const char *path);
/* Calls `sequel` once unsaved work is saved, put aside or given up; perhaps never. */
void intima_window_secure_work(IntimaWindow *self, IntimaSequel sequel, gpointer data,
                               GDestroyNotify free_data);
void intima_window_drop_sequel(IntimaWindow *self);
