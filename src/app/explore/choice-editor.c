#include "app/explore/choice-editor.h"

#include "app/shared/widgets.h"

#include <glib/gi18n.h>

typedef struct {
  IntimaSession *session; /* It outlives the window's widgets. */
  const IntimaSpecType *type;
  const IntimaSetting *setting;
  int offered[]; /* The choice at each position of the list. */
} Editor;

/* Several choices may share one item of the list. This returns the one that stands for `choice`. */
static int offered_as(const IntimaChoices *choices, int choice) {
  return choices->offered_as ? choices->offered_as(choice) : choice;
}

static int *member_in(const Editor *self, const IntimaView *view) {
  return G_STRUCT_MEMBER_P(intima_question_spec(&view->question, self->type),
                           self->setting->offset);
}

static void show_choice(GtkDropDown *drop_down) {
  Editor *self = g_object_get_data(G_OBJECT(drop_down), "editor");
  const int choice =
      offered_as(self->setting->choices, *member_in(self, intima_session_view(self->session)));

  guint position = 0;
  while (self->offered[position] != choice)
    position++;
  intima_drop_down_select_quietly(drop_down, position, self);
}

static void chosen(GtkDropDown *drop_down, GParamSpec *property, Editor *self) {
  IntimaView view = *intima_session_view(self->session);
  *member_in(self, &view) = self->offered[gtk_drop_down_get_selected(drop_down)];
  intima_session_set_view(self->session, &view);
}

/* Fills in `offered` and `titles`, with each item once. Returns the number of items. */
static int list_items(Editor *self, const char **titles) {
  const IntimaChoices *choices = self->setting->choices;
  int count = 0;

  for (int choice = 0; choice < choices->count; choice++) {
    const int offered = offered_as(choices, choice);
    int position = 0;
    while (position < count && self->offered[position] != offered)
      position++;

    self->offered[position] = offered;
    titles[position] = choices->title(offered);
    if (position == count)
      count++;
  }
  return count;
}

GtkWidget *intima_choice_editor_new(IntimaSession *session, const IntimaSpecType *type,
                                    const IntimaSetting *setting) {
  const IntimaChoices *choices = setting->choices;
  Editor *self = g_malloc0(sizeof(Editor) + choices->count * sizeof(int));
  *self = (Editor){session, type, setting};
  g_autofree const char **titles = g_new0(const char *, choices->count);
  const int count = list_items(self, titles);

  GtkDropDown *drop_down = g_object_new(GTK_TYPE_DROP_DOWN, "tooltip-text", _(setting->label),
                                        "name", setting->key, NULL);
  g_object_set_data_full(G_OBJECT(drop_down), "editor", self, g_free);
  intima_set_accessible_label(drop_down, _(setting->label));
  intima_drop_down_list(drop_down, titles, count);

  g_signal_connect(drop_down, "notify::selected", G_CALLBACK(chosen), self);
  g_signal_connect_object(session, "changed", G_CALLBACK(show_choice), drop_down,
                          G_CONNECT_SWAPPED);
  show_choice(drop_down);
  return GTK_WIDGET(drop_down);
}
