/* Times FLINT's exact solvers. */
#include "driver.h"

static void solve_integer(const char *a_path, const char *b_path)
{
    fmpq_mat_t a, b, x;
    read_system(a, b, a_path, b_path);
    fmpq_mat_init(x, b->r, b->c);

    fmpz_mat_t integer_a, integer_b;
    fmpz_mat_init(integer_a, a->r, a->c);
    fmpz_mat_init(integer_b, b->r, b->c);
    if (!fmpq_mat_get_fmpz_mat(integer_a, a) || !fmpq_mat_get_fmpz_mat(integer_b, b))
        fail("solve-integer", "an entry is not an integer");

    double start = now();
    int regular = fmpq_mat_solve_fmpz_mat(x, integer_a, integer_b);
    double seconds = now() - start;
    if (!regular)
        fail(a_path, "singular");
    print_answer(x, seconds);
}

static void solve_rational(const char *a_path, const char *b_path)
{
    fmpq_mat_t a, b, x;
    read_system(a, b, a_path, b_path);
    fmpq_mat_init(x, b->r, b->c);

    double start = now();
    int regular = fmpq_mat_solve(x, a, b);
    double seconds = now() - start;
    if (!regular)
        fail(a_path, "singular");
    print_answer(x, seconds);
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "version") == 0) {
        printf("FLINT %s (GMP %s)\n", flint_version, gmp_version);
        return 0;
    }
    use_all_cores();
    if (argc == 4 && strcmp(argv[1], "solve-integer") == 0)
        solve_integer(argv[2], argv[3]);
    else if (argc == 4 && strcmp(argv[1], "solve-rational") == 0)
        solve_rational(argv[2], argv[3]);
    else
        fail("usage", "version | solve-integer A B | solve-rational A B");
    return 0;
}
