#include "fuzz/fuzz-parsers.h"

static void test_inputs_that_once_failed(void) {
  const char *folder = g_test_get_filename(G_TEST_DIST, "fuzz", "found", NULL);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  int count = 0;
  for (const char *name = NULL; (name = g_dir_read_name(listing)); count++) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *data = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &data, &size, NULL));
    LLVMFuzzerTestOneInput((guint8 *)data, size);
  }
  g_assert_cmpint(count, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fuzz-findings/inputs-that-once-failed", test_inputs_that_once_failed);
  return g_test_run();
}
