#include "app/explore/tipping-editor.h"

#include "app/explore/range-editor.h"
#include "files/library.h"
#include "session/editing.h"
#include "study/tipping/branch-study.h"
#include "study/tipping/deadline-study.h"

#include <glib/gi18n.h>

enum { MOST_STRENGTHS = 64 };

static IntimaRange *range_in(const IntimaView *view) {
  return view->question.kind == &intima_branch_kind
             ? &intima_branch_spec(&view->question)->range
             : &intima_deadline_spec(&view->question)->strengths;
}

static void follow(IntimaSession *session, IntimaRangeEditor *editor) {
  const IntimaView *view = intima_session_view(session);
  intima_range_editor_set(editor, *range_in(view),
                          view->question.kind == &intima_branch_kind ? 0 : MOST_STRENGTHS,
                          view->units);
}

static void edited(IntimaRangeEditor *editor, IntimaSession *session) {
  IntimaView view = *intima_session_view(session);
  *range_in(&view) = intima_range_editor_get(editor);
  intima_deadline_spec(&view.question)->has_strengths |=
      view.question.kind == &intima_deadline_kind;
  intima_session_set_view(session, &view);
}

static void show_example(IntimaSession *session) {
  g_autoptr(IntimaDocument) example = intima_library_tipping_example();
  intima_session_set_scenario(session, example->scenario);
}

GtkWidget *intima_tipping_editor_new(IntimaSession *session) {
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);
  IntimaRangeEditor *editor = g_object_new(INTIMA_TYPE_RANGE_EDITOR, NULL);
  GtkWidget *example =
      g_object_new(GTK_TYPE_BUTTON, "name", "tipping-example", "valign", GTK_ALIGN_START, "label",
                   _("Example"), "tooltip-text", _("A lesion that is treated too late"), NULL);
  gtk_box_append(box, GTK_WIDGET(editor));
  gtk_box_append(box, example);
  follow(session, editor);
  g_signal_connect_object(session, "changed", G_CALLBACK(follow), editor, 0);
  g_signal_connect_object(editor, "edited", G_CALLBACK(edited), session, 0);
  g_signal_connect_object(example, "clicked", G_CALLBACK(show_example), session, G_CONNECT_SWAPPED);
  return GTK_WIDGET(box);
}
