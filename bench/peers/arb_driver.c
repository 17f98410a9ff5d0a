/* Times Arb's floating-point solver. */
#include "driver.h"

#include <arb_mat.h>

/* Rounds once and to nearest, as uninum does, so that both solve the same system. */
static void init_rounded(arb_mat_t rounded, const fmpq_mat_t exact, slong bits)
{
    arb_mat_init(rounded, exact->r, exact->c);
    for (slong i = 0; i < exact->r; i++)
        for (slong j = 0; j < exact->c; j++)
            arf_set_fmpq(arb_midref(arb_mat_entry(rounded, i, j)), fmpq_mat_entry(exact, i, j), bits, ARF_RND_NEAR);
}

static void approx_solve(slong bits, const char *a_path, const char *b_path)
{
    if (bits < 2)
        fail("BITS", "must be at least 2");
    fmpq_mat_t exact_a, exact_b, midpoints;
    read_system(exact_a, exact_b, a_path, b_path);
    arb_mat_t a, b, x;
    init_rounded(a, exact_a, bits);
    init_rounded(b, exact_b, bits);
    arb_mat_init(x, b->r, b->c);

    double start = now();
    int regular = arb_mat_approx_solve(x, a, b, bits);
    double seconds = now() - start;
    if (!regular)
        fail(a_path, "singular at this precision");

    fmpq_mat_init(midpoints, x->r, x->c);
    for (slong i = 0; i < x->r; i++)
        for (slong j = 0; j < x->c; j++)
            arf_get_fmpq(fmpq_mat_entry(midpoints, i, j), arb_midref(arb_mat_entry(x, i, j)));
    print_answer(midpoints, seconds);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "version") == 0) {
        printf("Arb %s (FLINT %s)\n", arb_version, flint_version);
        return 0;
    }
    use_all_cores();
    if (argc == 5 && strcmp(argv[1], "approx-solve") == 0)
        approx_solve(atol(argv[2]), argv[3], argv[4]);
    else
        fail("usage", "version | approx-solve BITS A B");
    return 0;
}
