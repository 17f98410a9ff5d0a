/* What the C drivers share: exact Matrix Market input, the clock and JSON output. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/fmpq_mat.h>

static inline _Noreturn void fail(const char *subject, const char *reason)
{
    fprintf(stderr, "%s: %s\n", subject, reason);
    exit(1);
}

static inline double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

static inline void use_all_cores(void)
{
    const char *threads = getenv("BENCH_THREADS");
    if (threads == NULL || atoi(threads) < 1)
        fail("BENCH_THREADS", "must be the number of cores");
    flint_set_num_threads(atoi(threads));
}

/* Exact, because a detour through double would pose a different problem. Overwrites text. */
static inline int parse_decimal(fmpq_t x, char *text)
{
    long exponent = 0;
    char *mark = strpbrk(text, "eE");
    if (mark != NULL) {
        char *end;
        exponent = strtol(mark + 1, &end, 10);
        if (end == mark + 1 || *end != '\0')
            return 0;
        *mark = '\0';
    }
    char *point = strchr(text, '.');
    if (point != NULL) {
        exponent -= (long)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    if (fmpz_set_str(fmpq_numref(x), text + (*text == '+'), 10) != 0)
        return 0;

    fmpz_set_ui(fmpq_denref(x), 10);
    fmpz_pow_ui(fmpq_denref(x), fmpq_denref(x), labs(exponent));
    if (exponent > 0) {
        fmpz_mul(fmpq_numref(x), fmpq_numref(x), fmpq_denref(x));
        fmpz_one(fmpq_denref(x));
    }
    fmpq_canonicalise(x);
    return 1;
}

/* Initialises a from a general integer or real matrix, in array or coordinate format. */
static inline void read_matrix(fmpq_mat_t a, const char *path)
{
    FILE *file = fopen(path, "r");
    if (file == NULL)
        fail(path, "cannot open");

    char format[16], field[16], symmetry[16];
    if (fscanf(file, "%%%%MatrixMarket matrix %15s %15s %15s", format, field, symmetry) != 3)
        fail(path, "no Matrix Market banner");
    if (strcmp(symmetry, "general") != 0 || (strcmp(field, "real") != 0 && strcmp(field, "integer") != 0))
        fail(path, "only general real and integer matrices are read");
    int sparse = strcmp(format, "coordinate") == 0;

    char *line = NULL;
    size_t capacity = 0;
    do {
        if (getline(&line, &capacity, file) < 0)
            fail(path, "no size line");
    } while (line[0] == '%' || line[strspn(line, " \t\r\n")] == '\0');
    long rows, columns, count;
    if (sscanf(line, "%ld %ld %ld", &rows, &columns, &count) != 2 + sparse || rows < 1 || columns < 1)
        fail(path, "bad size line");
    free(line);
    if (!sparse)
        count = rows * columns;

    fmpq_mat_init(a, rows, columns);
    fmpq_t value;
    fmpq_init(value);
    for (long k = 0; k < count; k++) {
        long i = k % rows + 1, j = k / rows + 1;
        if (sparse && (fscanf(file, "%ld %ld", &i, &j) != 2 || i < 1 || i > rows || j < 1 || j > columns))
            fail(path, "bad index");
        char *text;
        if (fscanf(file, "%ms", &text) != 1 || !parse_decimal(value, text))
            fail(path, "bad entry");
        free(text);
        fmpq *entry = fmpq_mat_entry(a, i - 1, j - 1);
        fmpq_add(entry, entry, value);
    }
    fmpq_clear(value);
    fclose(file);
}

/* Initialises a and b from the two files of a system AX = B. */
static inline void read_system(fmpq_mat_t a, fmpq_mat_t b, const char *a_path, const char *b_path)
{
    read_matrix(a, a_path);
    read_matrix(b, b_path);
    if (a->r != a->c || a->r != b->r)
        fail(a_path, "must be square and as tall as B");
}

static inline void print_answer(const fmpq_mat_t x, double seconds)
{
    printf("{\"seconds\": %.9f, \"result\": [", seconds);
    for (slong i = 0; i < x->r; i++) {
        printf(i == 0 ? "[" : ",[");
        for (slong j = 0; j < x->c; j++) {
            printf(j == 0 ? "\"" : ",\"");
            fmpq_print(fmpq_mat_entry(x, i, j));
            printf("\"");
        }
        printf("]");
    }
    printf("]}\n");
}

#endif
