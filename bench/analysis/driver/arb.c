// Times the request on standard input, and prints what sides.go calls a timing.
// A request is "roots C0 C1 ..." or "INTEGRAND A B".
#include <acb_calc.h>
#include <arb_fmpz_poly.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char name[32];
static fmpz_poly_t numbers;

// None has a branch cut, so none needs to look at the order.
static int integrand(acb_ptr y, const acb_t x, void *unused, slong order, slong prec) {
	if (name[0] == 'g') {
		acb_sqr(y, x, prec), acb_neg(y, y), acb_exp(y, y, prec);
	} else if (!strcmp(name, "witch")) {
		acb_sqr(y, x, prec), acb_add_ui(y, y, 1, prec), acb_inv(y, y, prec), acb_mul_2exp_si(y, y, 2);
	} else {
		acb_sin(y, x, prec), acb_exp(y, y, prec);
	}
	return 0;
}

static double timed(arb_t sum, slong prec) {
	int roots = !strcmp(name, "roots");
	slong n = roots ? fmpz_poly_degree(numbers) : 1;
	acb_ptr z = _acb_vec_init(n + 2);
	mag_t tolerance;
	mag_init(tolerance), mag_set_ui_2exp_si(tolerance, 1, -prec);
	struct timespec start, end;
	clock_gettime(CLOCK_MONOTONIC, &start);
	if (roots) {
		arb_fmpz_poly_complex_roots(z, numbers, 0, prec);
	} else {
		acb_set_fmpz(z + 1, numbers->coeffs), acb_set_fmpz(z + 2, numbers->coeffs + 1);
		acb_calc_integrate(z, integrand, NULL, z + 1, z + 2, prec, tolerance, NULL, prec);
	}
	clock_gettime(CLOCK_MONOTONIC, &end);
	arb_zero(sum);
	for (slong i = 0; i < n; i++) {
		acb_abs(acb_realref(z + n), z + i, 2 * prec), arb_add(sum, sum, acb_realref(z + n), 2 * prec);
	}
	_acb_vec_clear(z, n + 2), mag_clear(tolerance);
	return end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec);
}

int main(int argc, char **argv) {
	slong digits = atoi(argv[1]), prec = digits * 3.33 + 12;
	fmpz_t c;
	arb_t sum;
	fmpz_init(c), arb_init(sum), fmpz_poly_init(numbers);
	if (scanf("%31s", name) != 1) return 2;
	for (slong k = 0; fmpz_read(c) > 0; k++) fmpz_poly_set_coeff_fmpz(numbers, k, c);
	double first = timed(sum, prec), later = 0;
	for (int i = 0; i < 10; i++) later += timed(sum, prec) / 10;
	mag_zero(arb_radref(sum));
	printf("Arb %s\n%g %g %s\n", arb_version, first, later, arb_get_str(sum, digits + 10, ARB_STR_NO_RADIUS));
	return 0;
}
