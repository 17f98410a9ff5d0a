/* meter REPORT COMMAND... runs the command, and writes its seconds and peak bytes to REPORT.
 *
 * Linux counts a parent's memory at the fork in its child's peak, so the parent must be small. */
#include "driver.h"

#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OVER_THE_LIMIT = 124 };

int main(int argc, char **argv)
{
    if (argc < 3)
        fail("usage", "REPORT COMMAND...");
    double start = now();
    pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        execvp(argv[2], argv + 2);
        fail(argv[2], "cannot run");
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        fail(argv[2], "cannot run");
    double seconds = now() - start;

    FILE *report = fopen(argv[1], "w");
    if (report == NULL || fprintf(report, "%.9f %ld\n", seconds, 1024 * usage.ru_maxrss) < 0 || fclose(report) != 0)
        fail(argv[1], "cannot write");
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    if (WTERMSIG(status) == SIGALRM)
        return OVER_THE_LIMIT;
    fail(argv[2], strsignal(WTERMSIG(status)));
}
