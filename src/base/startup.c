#include "base/startup.h"

#include "base/heap.h"
#include "base/write-guard.h"
#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>

static char *program_folder;

/* The shell found the program by this name, so the same search finds it again. */
static char *find_program_folder(const char *invoked_as) {
  g_autofree char *found = invoked_as ? g_find_program_in_path(invoked_as) : NULL;
  if (!found)
    return g_strdup(INTIMA_BIN_DIR);

#ifdef G_OS_UNIX
  char *real = realpath(found, NULL); /* it may have been started through a link */
  if (real) {
    g_free(found);
    found = g_strdup(real);
  }
  free(real);
#endif

  return g_path_get_dirname(found);
}

char *intima_data_folder(const char *built, const char *installed) {
  const char *folder = program_folder ? program_folder : INTIMA_BIN_DIR;

  /* In the build tree each program lies one folder below the top. */
  g_autofree char *marker = g_build_filename(folder, "..", "meson-info", NULL);
  if (g_file_test(marker, G_FILE_TEST_IS_DIR))
    return g_build_filename(folder, "..", built, NULL);
  return g_canonicalize_filename(installed, folder);
}

#ifdef G_OS_UNIX
static void end_unless_writing(int number) {
  if (intima_write_guard_defer(number))
    return;

  (void)signal(number, SIG_DFL);
  (void)raise(number);
}
#endif

/* A signal that the program was started to ignore, as by nohup, stays ignored. */
static void defer_signals_while_writing(void) {
#ifdef G_OS_UNIX
  static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU};
  const struct sigaction deferring = {.sa_handler = end_unless_writing, .sa_flags = SA_RESTART};

  for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
    struct sigaction inherited;
    if (sigaction(numbers[i], NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
      sigaction(numbers[i], &deferring, NULL);
  }
#endif
}

void intima_startup(const char *invoked_as) {
  program_folder = find_program_folder(invoked_as);
  g_autofree char *catalogues = intima_data_folder("po", INTIMA_LOCALE_FROM_BIN);

  (void)setlocale(LC_ALL, "");
  /* Numbers have a decimal point everywhere: in plots, in fields and in files. */
  (void)setlocale(LC_NUMERIC, "C");

  bindtextdomain(GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);

  /* GSL would abort where a fit or a spectrum meets a singular matrix. */
  gsl_set_error_handler_off();

#ifdef SIGXFSZ
  /* A file over the size limit is then an error to report, like a full disk. */
  (void)signal(SIGXFSZ, SIG_IGN);
#endif
  defer_signals_while_writing();
  intima_heap_tune();
}
