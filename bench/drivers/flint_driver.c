/* Times FLINT's exact linear algebra and its product of polynomials. */
#include "exact.h"

#include <flint/fmpz_poly.h>

static void read_rationals(fmpq_mat_t a, const char *path)
{
    reader r = open_matrix(path);
    fmpq_mat_init(a, r.rows, r.columns);
    fmpq_t x;
    fmpq_init(x);
    while (next_exact(&r, x)) {
        fmpq_canonicalise(x);
        fmpq_set(fmpq_mat_entry(a, r.i, r.j), x);
        if (r.symmetric)
            fmpq_set(fmpq_mat_entry(a, r.j, r.i), x);
    }
}

static void read_integers(fmpz_mat_t a, const char *path)
{
    reader r = open_matrix(path);
    fmpz_mat_init(a, r.rows, r.columns);
    while (next_entry(&r)) {
        if (fmpz_set_str(fmpz_mat_entry(a, r.i, r.j), r.text, 10) != 0)
            fail(path, "an entry is not an integer");
        if (r.symmetric)
            fmpz_set(fmpz_mat_entry(a, r.j, r.i), fmpz_mat_entry(a, r.i, r.j));
    }
}

static void read_polynomial(fmpz_poly_t p, const char *path)
{
    reader r = open_matrix(path);
    fmpz_poly_init2(p, r.rows);
    fmpz_t x;
    fmpz_init(x);
    while (next_entry(&r)) {
        if (r.j != 0 || fmpz_set_str(x, r.text, 10) != 0)
            fail(path, "not a column of integers");
        fmpz_poly_set_coeff_fmpz(p, r.i, x);
    }
}

static void print_rational(const void *x, long i, long j) { fmpq_print(fmpq_mat_entry((const fmpq_mat_struct *)x, i, j)); }

static void print_integer(const void *column, long i, long j) { fmpz_print((const fmpz *)column + i + j); }

static void print_solution(const fmpq_mat_t x, int regular, double seconds)
{
    if (!regular)
        fail("A", "singular");
    print_answer(x, x->r, x->c, print_rational, seconds);
}

typedef int integer_solver(fmpq_mat_t, const fmpz_mat_t, const fmpz_mat_t);
typedef int rational_solver(fmpq_mat_t, const fmpq_mat_t, const fmpq_mat_t);

/* Without b_path, B is the identity. */
static void solve_integers(integer_solver *solve, const char *a_path, const char *b_path)
{
    fmpz_mat_t a, b;
    read_integers(a, a_path);
    if (b_path != NULL) {
        read_integers(b, b_path);
    } else {
        fmpz_mat_init(b, a->r, a->r);
        fmpz_mat_one(b);
    }
    require_system(a->r, a->c, b->r);
    fmpq_mat_t x;
    fmpq_mat_init(x, b->r, b->c);
    double start = start_clock();
    int regular = solve(x, a, b);
    print_solution(x, regular, stop_clock(start));
}

static void solve_rationals(rational_solver *solve, const char *a_path, const char *b_path)
{
    fmpq_mat_t a, b, x;
    read_rationals(a, a_path);
    read_rationals(b, b_path);
    require_system(a->r, a->c, b->r);
    fmpq_mat_init(x, b->r, b->c);
    double start = start_clock();
    int regular = solve(x, a, b);
    print_solution(x, regular, stop_clock(start));
}

static void invert(const char *path)
{
    fmpq_mat_t a, x;
    read_rationals(a, path);
    require_system(a->r, a->c, a->r);
    fmpq_mat_init(x, a->r, a->r);
    double start = start_clock();
    int regular = fmpq_mat_inv(x, a);
    print_solution(x, regular, stop_clock(start));
}

static void determinant(const char *path)
{
    fmpz_mat_t a;
    read_integers(a, path);
    require_system(a->r, a->c, a->r);
    fmpz_t det;
    fmpz_init(det);
    double start = start_clock();
    fmpz_mat_det(det, a);
    print_answer(det, 1, 1, print_integer, stop_clock(start));
}

typedef void multiplier(fmpz_poly_t, const fmpz_poly_t, const fmpz_poly_t);

static void multiply(multiplier *mul, const char *p_path, const char *q_path)
{
    fmpz_poly_t p, q, product;
    read_polynomial(p, p_path);
    read_polynomial(q, q_path);
    fmpz_poly_init(product);
    double start = start_clock();
    mul(product, p, q);
    double seconds = stop_clock(start);
    print_answer(product->coeffs, product->length, 1, print_integer, seconds);
}

/* Runs routine through harness if the command line names it, with enough files. */
#define OFFER(harness, routine, files)              \
    if (argc >= 2 + files && is(argv[1], #routine)) \
        return harness(routine, argv[2], argv[3]), 0

int main(int argc, char **argv)
{
    if (argc == 2 && is(argv[1], "version"))
        return printf("FLINT %s (GMP %s)\n", flint_version, gmp_version), 0;
    flint_set_num_threads((int)setting("BENCH_THREADS"));
    OFFER(solve_integers, fmpq_mat_solve_fmpz_mat_dixon, 1);
    OFFER(solve_integers, fmpq_mat_solve_fmpz_mat_multi_mod, 1);
    OFFER(solve_integers, fmpq_mat_solve_fmpz_mat_fraction_free, 1);
    OFFER(solve_rationals, fmpq_mat_solve_dixon, 2);
    OFFER(solve_rationals, fmpq_mat_solve_multi_mod, 2);
    OFFER(solve_rationals, fmpq_mat_solve_fraction_free, 2);
    OFFER(multiply, fmpz_poly_mul, 2);
    OFFER(multiply, fmpz_poly_mul_KS, 2);
    OFFER(multiply, fmpz_poly_mul_SS, 2);
    if (argc == 3 && is(argv[1], "fmpq_mat_inv"))
        return invert(argv[2]), 0;
    if (argc == 3 && is(argv[1], "fmpz_mat_det"))
        return determinant(argv[2]), 0;
    fail("usage", "version | ROUTINE A [B]");
}
