#include "base/startup.h"

#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <signal.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

char *intima_data_folder(const char *built, const char *installed) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname(program) : g_strdup(INTIMA_BIN_DIR);
  /* In the build tree each program lies one folder below the top. */
  g_autofree char *marker = g_build_filename(folder, "..", "meson-info", NULL);
  if (g_file_test(marker, G_FILE_TEST_IS_DIR))
    return g_build_filename(folder, "..", built, NULL);
  return g_canonicalize_filename(installed, folder);
}

void intima_startup(void) {
  g_autofree char *catalogues = intima_data_folder("po", INTIMA_LOCALE_FROM_BIN);
  (void)setlocale(LC_ALL, "");
  /* Numbers have a decimal point everywhere: in plots, in fields and in files. */
  (void)setlocale(LC_NUMERIC, "C");
  bindtextdomain(GETTEXT_PACKAGE, catalogues);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  /* GSL would abort where a fit or a spectrum meets a singular matrix. */
  gsl_set_error_handler_off();
  /* A file over the size limit is then an error to report, like a full disk. */
  (void)signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  /* GTK takes and returns a whole window's worth for each frame, and a fine grid as much for each
   * solve. If malloc hands that back to the kernel every time, page faults cost more than the work.
   */
  mallopt(M_TRIM_THRESHOLD, 48 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  /* Threads allocate seldom, and a heap for each would keep that much in reserve many times over.
   */
  mallopt(M_ARENA_MAX, 1);
#endif
}
