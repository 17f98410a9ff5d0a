/* Times LAPACK's solver as OpenBLAS implements it. */
#include "driver.h"

#include <cblas.h>

void dgesv_(const int *n, const int *columns, double *a, const int *lda, int *pivots, double *b, const int *ldb, int *info);

typedef struct {
    int rows, columns;
    double *by_column;
} matrix;

static matrix read_doubles(const char *path)
{
    reader r = open_matrix(path);
    matrix a = {r.rows, r.columns, calloc(r.rows * r.columns, sizeof(double))};
    if (a.by_column == NULL)
        fail(path, "out of memory");
    while (next_entry(&r)) {
        char *end;
        double x = a.by_column[r.j * r.rows + r.i] = strtod(r.text, &end);
        if (*end != '\0')
            fail(path, "bad entry");
        if (r.symmetric)
            a.by_column[r.i * r.rows + r.j] = x;
    }
    return a;
}

static void print_double(const void *x, long i, long j)
{
    const matrix *m = x;
    printf("%.17g", m->by_column[j * m->rows + i]);
}

int main(int argc, char **argv)
{
    if (argc == 2 && is(argv[1], "version")) {
        char version[32] = "";
        sscanf(openblas_get_config(), "OpenBLAS %31s", version);
        return printf("OpenBLAS %s (%s kernels)\n", version, openblas_get_corename()), 0;
    }
    if (argc != 4 || !is(argv[1], "dgesv"))
        fail("usage", "version | dgesv A B");
    openblas_set_num_threads((int)setting("BENCH_THREADS"));
    matrix a = read_doubles(argv[2]), b = read_doubles(argv[3]);
    require_system(a.rows, a.columns, b.rows);
    int pivots[a.rows], info;
    double start = start_clock();
    dgesv_(&a.rows, &b.columns, a.by_column, &a.rows, pivots, b.by_column, &b.rows, &info);
    double seconds = stop_clock(start);
    if (info != 0)
        fail(argv[2], "singular");
    print_answer(&b, b.rows, b.columns, print_double, seconds);
    return 0;
}
