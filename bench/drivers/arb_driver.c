/* Times Arb's solvers, and finds the precision that they need. */
#include "exact.h"

#include <arb_mat.h>
#include <math.h>

typedef int solver(arb_mat_t, const arb_mat_t, const arb_mat_t, slong);

static solver *find_solver(const char *name)
{
    if (is(name, "arb_mat_approx_solve"))
        return arb_mat_approx_solve;
    if (is(name, "arb_mat_solve"))
        return arb_mat_solve;
    if (is(name, "arb_mat_solve_lu"))
        return arb_mat_solve_lu;
    if (is(name, "arb_mat_spd_solve"))
        return arb_mat_spd_solve;
    fail(name, "unknown routine");
}

/* Without balls it rounds once and to nearest, as uninum does, so that both solve the same system. */
static void read_rounded(arb_mat_t a, const char *path, slong bits, int balls)
{
    reader r = open_matrix(path);
    arb_mat_init(a, r.rows, r.columns);
    fmpq_t x;
    fmpq_init(x);
    while (next_exact(&r, x)) {
        arb_ptr entry = arb_mat_entry(a, r.i, r.j);
        if (balls)
            arb_set_fmpq(entry, x, bits);
        else
            arf_set_fmpq(arb_midref(entry), x, bits, ARF_RND_NEAR);
        if (r.symmetric)
            arb_set(arb_mat_entry(a, r.j, r.i), entry);
    }
    fmpq_clear(x);
}

/* Initialises x to the solution. Returns the seconds taken, or −1 if the precision is too low. */
static double solve_files(arb_mat_t x, solver *solve, slong bits, char **paths)
{
    arb_mat_t a, b;
    read_rounded(a, paths[0], bits, solve != arb_mat_approx_solve);
    read_rounded(b, paths[1], bits, solve != arb_mat_approx_solve);
    require_system(a->r, a->c, b->r);
    arb_mat_init(x, b->r, b->c);
    double start = start_clock();
    int regular = solve(x, a, b, bits);
    double seconds = stop_clock(start);
    arb_mat_clear(a);
    arb_mat_clear(b);
    return regular ? seconds : -1;
}

static void print_hexadecimal(const arf_t x)
{
    if (!arf_is_finite(x))
        fail("the solution", "is not finite");
    fmpz_t mantissa, exponent;
    fmpz_init(mantissa);
    fmpz_init(exponent);
    arf_get_fmpz_2exp(mantissa, exponent, x);
    char *digits = fmpz_get_str(NULL, 16, mantissa);
    int negative = *digits == '-';
    printf("%s0x%sp%ld", negative ? "-" : "", digits + negative, fmpz_get_si(exponent));
    flint_free(digits);
    fmpz_clear(mantissa);
    fmpz_clear(exponent);
}

static void print_midpoint(const void *x, long i, long j)
{
    print_hexadecimal(arb_midref(arb_mat_entry((const arb_mat_struct *)x, i, j)));
}

static void print_ball(const void *x, long i, long j)
{
    arf_t radius;
    arf_init_set_mag_shallow(radius, arb_radref(arb_mat_entry((const arb_mat_struct *)x, i, j)));
    print_midpoint(x, i, j);
    printf("±");
    print_hexadecimal(radius);
}

static void time_solver(solver *solve, slong bits, char **paths)
{
    arb_mat_t x;
    double seconds = solve_files(x, solve, bits, paths);
    if (seconds < 0)
        fail(paths[0], "singular at this precision");
    print_answer(x, x->r, x->c, solve == arb_mat_approx_solve ? print_midpoint : print_ball, seconds);
}

/* Returns how many bits of the least accurate entry are proved, from 0 to bits. */
static slong accuracy(solver *solve, slong bits, char **paths)
{
    arb_mat_t x;
    slong least = solve_files(x, solve, bits, paths) < 0 ? 0 : bits;
    for (slong k = 0; k < x->r * x->c; k++)
        least = FLINT_MIN(least, arb_rel_accuracy_bits(x->entries + k));
    arb_mat_clear(x);
    return FLINT_MAX(least, 0);
}

/* Returns a precision that proves the digits, while one bit less does not. Accuracy follows
 * precision nearly bit for bit, which guides the search. */
static slong least_bits(solver *solve, slong digits, char **paths)
{
    const slong most = 1 << 16, wanted = (slong)ceil(digits * log2(10));
    slong too_few = wanted - 1, enough = most;
    for (slong bits = wanted; enough - too_few > 1;) {
        slong proved = accuracy(solve, bits, paths);
        if (proved >= wanted)
            enough = bits;
        else
            too_few = bits;
        bits = proved > 0 ? bits + wanted - proved : FLINT_MIN(2 * bits, (too_few + enough) / 2);
        bits = FLINT_MAX(too_few + 1, FLINT_MIN(bits, enough - 1));
    }
    if (enough == most)
        fail(paths[0], "no precision proves the digits");
    return enough;
}

int main(int argc, char **argv)
{
    if (argc == 2 && is(argv[1], "version"))
        return printf("Arb %s (FLINT %s)\n", arb_version, flint_version), 0;
    flint_set_num_threads((int)setting("BENCH_THREADS"));
    if (argc == 6 && is(argv[2], "least-bits") && atol(argv[3]) >= 1)
        return printf("%ld\n", least_bits(find_solver(argv[1]), atol(argv[3]), argv + 4)), 0;
    if (argc == 5 && atol(argv[2]) >= 2)
        return time_solver(find_solver(argv[1]), atol(argv[2]), argv + 3), 0;
    fail("usage", "version | ROUTINE BITS A B | ROUTINE least-bits DIGITS A B");
}
