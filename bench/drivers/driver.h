/* What the C drivers share: Matrix Market input, the clock and JSON output. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

static inline _Noreturn void fail(const char *subject, const char *reason)
{
    fprintf(stderr, "%s: %s\n", subject, reason);
    exit(1);
}

static inline int is(const char *text, const char *word) { return strcmp(text, word) == 0; }

static inline double setting(const char *name)
{
    const char *text = getenv(name);
    if (text == NULL || atof(text) <= 0)
        fail(name, "must be a positive number");
    return atof(text);
}

static inline double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* SIGALRM ends the process unless stop_clock comes within the limit. */
static inline double start_clock(void)
{
    long microseconds = 1 + (long)(1e6 * setting("BENCH_LIMIT"));
    struct itimerval limit = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &limit, NULL);
    return now();
}

static inline double stop_clock(double start)
{
    double seconds = now() - start;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    return seconds;
}

/* A reader yields one entry at a time, so that no second copy of a matrix counts as a peer's memory. */
typedef struct {
    const char *path;
    FILE *file;
    int sparse, symmetric;
    long rows, columns, count, done;
    long i, j;  /* the current entry's place, from 0 */
    char *text; /* and its text, which the caller may overwrite */
    char *line;
    size_t capacity;
} reader;

static inline void next_line(reader *r)
{
    do {
        if (getline(&r->line, &r->capacity, r->file) < 0)
            fail(r->path, "ends too soon");
    } while (r->line[0] == '%' || r->line[strspn(r->line, " \t\r\n")] == '\0');
}

/* Opens an integer or real matrix: general, or symmetric in coordinate format. */
static inline reader open_matrix(const char *path)
{
    reader r = {.path = path, .file = fopen(path, "r")};
    if (r.file == NULL)
        fail(path, "cannot open");
    char format[16], field[16], symmetry[16];
    if (fscanf(r.file, "%%%%MatrixMarket matrix %15s %15s %15s", format, field, symmetry) != 3)
        fail(path, "no Matrix Market banner");
    r.sparse = is(format, "coordinate");
    r.symmetric = r.sparse && is(symmetry, "symmetric");
    if (!(r.symmetric || is(symmetry, "general")) || !(is(field, "real") || is(field, "integer")))
        fail(path, "this kind of matrix is not read");
    next_line(&r);
    if (sscanf(r.line, "%ld %ld %ld", &r.rows, &r.columns, &r.count) != 2 + r.sparse || r.rows < 1 || r.columns < 1)
        fail(path, "bad size line");
    if (r.symmetric && r.rows != r.columns)
        fail(path, "symmetric but not square");
    if (!r.sparse)
        r.count = r.rows * r.columns;
    return r;
}

/* Moves to the next stored entry. After the last it closes the file and returns 0. */
static inline int next_entry(reader *r)
{
    if (r->done >= r->count) {
        fclose(r->file);
        free(r->line);
        return 0;
    }
    next_line(r);
    long i = r->done % r->rows + 1, j = r->done / r->rows + 1;
    int used = 0;
    if (r->sparse && (sscanf(r->line, "%ld %ld%n", &i, &j, &used) != 2 || i < 1 || i > r->rows || j < 1 || j > r->columns))
        fail(r->path, "bad index");
    if ((r->text = strtok(r->line + used, " \t\r\n")) == NULL)
        fail(r->path, "no entry");
    r->i = i - 1;
    r->j = j - 1;
    r->done++;
    return 1;
}

static inline void require_system(long a_rows, long a_columns, long b_rows)
{
    if (a_rows != a_columns || a_rows != b_rows)
        fail("A", "must be square and as tall as B");
}

typedef void entry_printer(const void *matrix, long i, long j);

static inline void print_answer(const void *matrix, long rows, long columns, entry_printer *print, double seconds)
{
    printf("{\"result\":[");
    for (long i = 0; i < rows; i++) {
        printf(i == 0 ? "[" : ",[");
        for (long j = 0; j < columns; j++) {
            printf(j == 0 ? "\"" : ",\"");
            print(matrix, i, j);
            printf("\"");
        }
        printf("]");
    }
    printf("],\"seconds\":%.9f}\n", seconds);
}

#endif
