#include "base/error.h"
#include "base/startup.h"
#include "cli/commands.h"
#include "cli/options/destination.h"
#include "cli/options/idle-options.h"
#include "config.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

enum { EXIT_OTHER_FAILURE = 1, EXIT_BAD_INPUT = 2, EXIT_RUNAWAY = 3 };
enum { PROGRESS_MICROSECONDS = 200000 };

typedef struct {
  gint64 due;
  gboolean shown;
} Progress;

static gboolean show_progress(double fraction_done, gpointer data) {
  Progress *progress = data;
  if (g_get_monotonic_time() >= progress->due) {
    g_printerr("\r%3.0f%%", 100 * fraction_done);
    *progress = (Progress){g_get_monotonic_time() + PROGRESS_MICROSECONDS, TRUE};
  }
  return TRUE;
}

/* As UTF-8 in any locale: g_printerr() would turn the quotation marks into question marks. */
static void say(const char *message) {
  (void)fprintf(stderr, "intima-cli: %s\n", message);
}

static void print_help(void) {
  g_print("%s\n\n", _("Usage: intima-cli COMMAND [OPTION…]"));
  for (int i = 0; i < intima_command_count; i++)
    g_print("  %-12s %s\n", intima_commands[i].name, _(intima_commands[i].summary));
  g_print("\n%s\n", _("“intima-cli COMMAND --help” lists a command’s options."));
}

static gboolean run_command(char **argv, GError **error) {
  g_autofree const char **names = g_new0(const char *, intima_command_count);
  for (int i = 0; i < intima_command_count; i++)
    names[i] = intima_commands[i].name;
  if (!argv[0])
    return intima_fail(error, INTIMA_ERROR_INPUT, _("name a command; see “intima-cli --help”"));
  int index = intima_choose(_("the command"), argv[0], names, intima_command_count, error);
  if (index < 0)
    return FALSE;
  const IntimaCommand *command = &intima_commands[index];
  g_autofree char *name = g_strconcat("intima-cli ", command->name, NULL);
  g_set_prgname(name);
  g_auto(IntimaOptions) options = {0};
  Progress progress = {g_get_monotonic_time() + PROGRESS_MICROSECONDS, FALSE};
  IntimaMonitor monitor = {show_progress, &progress};
  if (!intima_options_parse(&options, command, argv, error) ||
      !intima_destination_decide(&options, error))
    return FALSE;
  intima_warn_of_idle_options(&options);
  const gboolean done = command->run(&options, isatty(STDERR_FILENO) ? &monitor : NULL, error);
  if (progress.shown)
    g_printerr("\r    \r");
  for (guint i = 0; done && i < options.warnings->len; i++)
    say(options.warnings->pdata[i]);
  return done;
}

int main(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
#ifdef G_OS_WIN32
  argv = g_win32_get_command_line(); /* in UTF-8 */
#endif
  intima_startup(argv[0]);
  const gboolean help =
      argc > 1 && g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]);
  if (help && (argc == 2 || *argv[2] == '-' || g_str_equal(argv[2], "help")))
    print_help();
  else if (argc > 1 && g_str_equal(argv[1], "--version"))
    g_print("intima-cli %s\n", INTIMA_VERSION);
  else if (!run_command(help ? (char *[]){argv[2], "--help", NULL} : argv + 1, &error)) {
    say(error->message);
    if (error->code == INTIMA_ERROR_RUNAWAY)
      return EXIT_RUNAWAY;
    return error->code == INTIMA_ERROR_INPUT ? EXIT_BAD_INPUT : EXIT_OTHER_FAILURE;
  }
  return 0;
}
