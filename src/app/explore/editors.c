#include "app/explore/editors.h"

#include "app/explore/choice-editor.h"
#include "app/explore/ensemble-editor.h"
#include "app/explore/fit-editor.h"
#include "app/explore/gallery.h"
#include "app/explore/sections-editor.h"
#include "app/explore/sweep-editor.h"
#include "app/explore/tipping-editor.h"
#include "app/shared/widgets.h"
#include "study/cells/sections.h"
#include "study/ensemble/chances.h"
#include "study/ensemble/sobol.h"
#include "study/fit/fit-study.h"
#include "study/paper.h"
#include "study/sweep/sweep-study.h"
#include "study/tipping/branch-study.h"
#include "study/tipping/deadline-study.h"

typedef GtkWidget *(*EditorFunc)(IntimaSession *session);

/* A kind whose main choice is its only setting needs no row. */
static const struct {
  const IntimaStudyKind *kind;
  EditorFunc above, beside;
} editors[] = {
    {&intima_map_kind, .above = intima_sweep_editor_new},
    {&intima_curves_kind, .above = intima_sweep_editor_new},
    {&intima_chances_kind, .above = intima_ensemble_editor_new},
    {&intima_sobol_kind, .above = intima_ensemble_editor_new},
    {&intima_branch_kind, .above = intima_tipping_editor_new},
    {&intima_deadline_kind, .above = intima_tipping_editor_new},
    {&intima_sections_kind, .above = intima_sections_editor_new},
    {&intima_fit_kind, .above = intima_fit_editor_new},
    {&intima_paper_kind, .beside = intima_gallery_new},
};

/* Shows the child that was made from `source`, and makes it if there is none. */
static void show_only(GtkBox *place, IntimaSession *session, gconstpointer source,
                      EditorFunc make) {
  gboolean found = FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(place)); child;
       child = gtk_widget_get_next_sibling(child)) {
    const gboolean wanted = g_object_get_data(G_OBJECT(child), "source") == source;
    gtk_widget_set_visible(child, wanted);
    if (wanted)
      found = TRUE;
  }

  gtk_widget_set_visible(GTK_WIDGET(place), source != NULL);
  if (found || !source)
    return;

  GtkWidget *editor = make(session);
  g_object_set_data(G_OBJECT(editor), "source", (gpointer)source);
  intima_box_append_late(place, editor);
}

static GtkWidget *main_choice_new(IntimaSession *session) {
  const IntimaStudyKind *kind = intima_session_view(session)->question.kind;
  return intima_choice_editor_new(session, kind->spec_type, kind->main_choice);
}

void intima_editors_show(IntimaSession *session, IntimaEditorPlaces places) {
  const IntimaStudyKind *kind = intima_session_view(session)->question.kind;
  EditorFunc above = NULL;
  EditorFunc beside = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(editors); i++) {
    if (editors[i].kind == kind) {
      above = editors[i].above;
      beside = editors[i].beside;
    }
  }

  if (beside && !places.beside)
    show_only(places.choice, session, beside, intima_gallery_menu_new);
  else
    show_only(places.choice, session, kind->main_choice, main_choice_new);

  show_only(places.above, session, above, above);
  if (places.beside)
    show_only(places.beside, session, beside, beside);
}
