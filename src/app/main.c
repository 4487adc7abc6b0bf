#include "app/application.h"
#include "base/startup.h"
#include "session/background/worker.h"

#include <unistd.h>

#define WORKER_TIMEOUT_SECONDS 0.2

int main(int argc, char **argv) {
  intima_startup(argv[0]);
  gtk_disable_setlocale();

  g_autoptr(IntimaApplication) application = intima_application_new();
  int status = g_application_run(G_APPLICATION(application), argc, argv);

  /* On the largest grids one step takes a while. Nothing is lost by not waiting for it, but exit
   * handlers must not run under a thread that is still at work. */
  if (!intima_workers_wait(WORKER_TIMEOUT_SECONDS))
    _exit(status);
  return status;
}
