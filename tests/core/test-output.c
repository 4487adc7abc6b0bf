/* Writing harms nothing: not the old file, its links and owners, nor a command's inputs. */
#include "base/startup.h"
#include "base/write-guard.h"
#include "files/io/output.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define TINY "run --set nodes=3 --set l_max=1 --times 1 --table summary"
enum { NOBODY = 65534 };

static void test_output_is_all_or_nothing(void) {
  const char *path = scratch("kept.txt");
  write_text(path, "old");
  g_assert_cmpint(g_chmod(path, 0640), ==, 0);
  g_assert_cmpint(symlink(path, scratch("link.txt")), ==, 0);
  IntimaOutput *abandoned = intima_output_open(path, NULL);
  intima_output_write(abandoned, "half", 4);
  intima_output_free(abandoned);
  g_auto(Outcome) before = run_script("cat kept.txt; ls -A");
  g_assert_cmpstr(before.out, ==, "oldkept.txt\nlink.txt\n");
  g_assert_true(intima_output_save(scratch("link.txt"), "new", 3, NULL));
  g_auto(Outcome) after = run_script("cat kept.txt; test -L link.txt && stat -c %%a kept.txt");
  g_assert_cmpstr(after.out, ==, "new640\n");
}

static void test_links_stay_links(void) {
  assert_prints("echo a much longer old text > a; ln a b; mkdir d; ln -s ../new d/dangling", "");
  g_assert_true(intima_output_save(scratch("a"), "new", 3, NULL));
  g_assert_true(intima_output_save(scratch("d/dangling"), "made", 4, NULL));
  assert_prints("cat b new; test -L d/dangling && ls -A", "newmadea\nb\nd\nnew\n");
  g_assert_true(intima_output_save(scratch("b"), "longer again", 12, NULL));
  assert_prints("cat a", "longer again");

  assert_prints("ln -s loop loop; \"$cli\" " TINY " -o loop 2>/dev/null; echo $?; test -L loop",
                "1\n");
}

static void test_a_failure_leaves_a_linked_file_whole(void) {
  assert_prints("echo old > a.csv; ln a.csv b.csv; ln -s a.csv c.csv; "
                "\"$cli\" steady --set H_star=0 -o c.csv 2>/dev/null; "
                "(ulimit -f 4; \"$cli\" run -o b.csv 2>/dev/null); cat a.csv; ls -A",
                "old\na.csv\nb.csv\nc.csv\n");
}

/* Root may write anywhere, so it acts as someone else. */
static gboolean save_unprivileged(const char *path, const char *text) {
  const gboolean root = geteuid() == 0;
  g_assert_cmpint(g_chmod(scratch(""), 0755), ==, 0);
  g_assert_true(!root || seteuid(NOBODY) == 0);
  const gboolean saved = intima_output_save(path, text, strlen(text), NULL);
  g_assert_true(!root || seteuid(0) == 0);
  return saved;
}

static void test_a_read_only_folder_is_no_obstacle(void) {
  assert_prints("mkdir d; echo old | tee d/open > d/locked; chmod 666 d/open; chmod 444 d/locked; "
                "chmod 555 d",
                "");
  g_assert_true(save_unprivileged(scratch("d/open"), "new"));
  g_assert_false(save_unprivileged(scratch("d/locked"), "new"));
  assert_prints("chmod 755 d; cat d/locked d/open", "old\nnew");
}

static void test_owner_and_group_stay(void) {
  if (geteuid() != 0) {
    g_test_skip("only root can give a file away");
    return;
  }
  assert_prints("mkdir -m 777 d; echo old > d/a; chown 12:34 d/a; chmod 666 d/a", "");
  g_assert_true(intima_output_save(scratch("d/a"), "root's", 6, NULL));
  assert_prints("stat -c '%u:%g %a' d/a", "12:34 666\n");
  g_assert_true(save_unprivileged(scratch("d/a"), "nobody's"));
  assert_prints("stat -c '%u:%g %a' d/a; cat d/a; ls -A d", "12:34 666\nnobody'sa\n");
}

static void test_the_folder_is_synced(void) {
  assert_prints("ASAN_OPTIONS=detect_leaks=0 strace -y -o trace -e trace=fsync \"$cli\" " TINY
                " -o a.csv; "
                "tail -n 2 trace | grep -c \"<$(pwd -P)>\"",
                "1\n");
}

/* Through a link of the test's own: a fault here could destroy the system's /dev/stdout. */
static void test_a_link_to_a_descriptor_writes_there(void) {
  assert_prints("ln -s /proc/self/fd/1 out; ln -s /proc/self/fd/3 three; echo kept > log; "
                "{ \"$cli\" " TINY " -o out; \"$cli\" " TINY " -o out; } >> log; "
                "{ \"$cli\" " TINY " -o three; echo end >&3; } 3> other; "
                "test -L out && cut -c 1-2 log other",
                "ke\nt,\n1,\nt,\n1,\nt,\n1,\nen\n");
}

static void test_a_figure_goes_down_a_pipe(void) {
  assert_prints("mkfifo a.pdf; timeout 20 cat a.pdf > got & "
                "timeout 20 \"$cli\" run --times 1 -o a.pdf && wait && head -c 4 got",
                "%PDF");
}

static void test_no_input_is_written_over(void) {
  static const char *const refused[] = {
      "misfit --measured p.csv -o p.csv",
      "run --measured p.csv -o ./link.csv",
      "run plain -o plain",
      "misfit s.intima --measured p.csv -o s.intima",
      "run --compare plain -o hard.csv",
      "sweep plain --vary nu=1:2:2 -o plain",
      "lesson l.intima-lesson -o l.intima-lesson",
      "run picture.intima -o picture.intima",
      "run --measured p.gif -o p.png",
      "animate --measured p.gif -o p.gif",
  };
  g_autofree char *lesson =
      read_text(g_test_get_filename(G_TEST_DIST, "samples", "format-1.intima-lesson", NULL));
  write_text(scratch("l.intima-lesson"), lesson);
  assert_prints(
      "printf '0,1\\n1,2\\n2,1\\n' | tee p.csv > p.gif; ln -s p.csv link.csv; ln p.gif p.png; "
      "echo nodes=5 | tee plain > s.intima; ln plain hard.csv; "
      "\"$cli\" run plain --times 1 -o a.png; cp a.png picture.intima; cksum * > .sums",
      "");
  for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_auto(Outcome) outcome = run_script("\"$cli\" %s", refused[i]);
    assert_contains(outcome.err, "is an input");
    g_assert_cmpint(outcome.status, ==, 2);
  }
  assert_prints("cksum * | cmp - .sums", "");
  /* A scenario may be brought up to date. */
  assert_prints("\"$cli\" run s.intima --set nu=5 -o s.intima && grep ^nu= s.intima && "
                "\"$cli\" run a.png --times 2 -o a.png",
                "nu=5\n");
}

static void test_short_of_memory(void) {
#ifdef __SANITIZE_ADDRESS__
  g_test_skip("the sanitizer reserves terabytes of address space");
#else
  static const char *const commands[] = {"run --times 1 --size 10000x10000 -o a.png",
                                         "animate --frames 2 --size 4000x4000 -o a.gif"};
  static const int megabytes[][3] = {{300, 440, 500}, {120, 150, 300}};
  int refusals = 0;
  for (int i = 0; i < 6; i++) {
    g_auto(Outcome) outcome = run_script("ulimit -v %d000; \"$cli\" %s --set nodes=5",
                                         megabytes[i / 3][i % 3], commands[i / 3]);
    refusals += outcome.status != 0;
    if (outcome.status != 0) {
      g_assert_cmpint(outcome.status, ==, 1);
      assert_contains(outcome.err, "try a smaller size");
      assert_prints("ls -A", "");
    } else {
      g_auto(Outcome) same = run_script(
          "mv a.* tight; \"$cli\" %s --set nodes=5 && cmp a.* tight && rm *", commands[i / 3]);
      g_assert_cmpint(same.status, ==, 0);
    }
  }
  g_assert_cmpint(refusals, >=, 2);
#endif
}

static void test_a_shorter_animation_leaves_no_old_frames(void) {
#define FILM "\"$cli\" animate --set nodes=5 --set l_max=3 --size 200x200 -o run.png --frames "
  g_auto(Outcome) shorter =
      run_script(FILM "5 && echo mine > run-0006.png && ln run-0001.png first && " FILM "3 && "
                      "cmp first run-0001.png && test first -ef run-0001.png && ls run*");
  g_assert_cmpstr(shorter.out, ==, "run-0001.png\nrun-0002.png\nrun-0003.png\nrun-0006.png\n");
  assert_contains(shorter.err, "were removed: 2");
  assert_contains(shorter.err, "run-0006.png");
}

static gpointer write_slowly(gpointer signalled) {
  intima_write_guard_take();
  kill(getpid(), SIGTERM);
  g_usleep(G_USEC_PER_SEC / 10);
  g_printerr("written");
  intima_write_guard_release();
  g_usleep(5UL * G_USEC_PER_SEC);
  return NULL;
}

/* The main thread stands ready to take the signal, as it does while a worker saves. */
static void test_a_signal_waits_for_a_worker(void) {
  if (g_test_subprocess()) {
    intima_startup("test-output");
    g_thread_join(g_thread_new("writer", write_slowly, NULL));
    return;
  }
  g_test_trap_subprocess(NULL, 0, 0);
  g_test_trap_assert_failed();
  g_test_trap_assert_stderr("*written*");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/output/output-is-all-or-nothing", test_output_is_all_or_nothing);
  g_test_add_func("/output/links-stay-links", test_links_stay_links);
  g_test_add_func("/output/a-failure-leaves-a-linked-file-whole",
                  test_a_failure_leaves_a_linked_file_whole);
  g_test_add_func("/output/a-read-only-folder-is-no-obstacle",
                  test_a_read_only_folder_is_no_obstacle);
  g_test_add_func("/output/owner-and-group-stay", test_owner_and_group_stay);
  g_test_add_func("/output/the-folder-is-synced", test_the_folder_is_synced);
  g_test_add_func("/output/a-link-to-a-descriptor-writes-there",
                  test_a_link_to_a_descriptor_writes_there);
  g_test_add_func("/output/a-figure-goes-down-a-pipe", test_a_figure_goes_down_a_pipe);
  g_test_add_func("/output/no-input-is-written-over", test_no_input_is_written_over);
  g_test_add_func("/output/short-of-memory", test_short_of_memory);
  g_test_add_func("/output/a-shorter-animation-leaves-no-old-frames",
                  test_a_shorter_animation_leaves_no_old_frames);
  g_test_add_func("/output/a-signal-waits-for-a-worker", test_a_signal_waits_for_a_worker);
  return g_test_run();
}
