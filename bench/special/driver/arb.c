// Evaluates functions with Arb, one for each line of standard input:
//
//	TASK NAME BITS [RE IM]...
//
// Each part of an argument is a hexadecimal mantissa and a binary exponent. The first
// line of output names the version. Each of the others answers a task:
//
//	value  the bounds of the real part and of the imaginary part, four such numbers,
//	       or "none" if no precision gives any
//	zero   the parts of a zero near the last argument, or "none"
//	time   the CPU seconds of one call
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <acb_elliptic.h>
#include <acb_hypgeom.h>

enum { MAX_ARGS = 6 };

static _Noreturn void fail(const char *problem, const char *text) {
	fprintf(stderr, "%s: %s\n", problem, text);
	exit(1);
}

static ulong whole(acb_srcptr x) { return arf_get_si(arb_midref(acb_realref(x)), ARF_RND_DOWN); }

// Arb has no function of its own for these. The scratch value t starts as 0.
static void factorial(acb_t z, acb_srcptr x, slong p, acb_t t) {
	acb_add_ui(t, x, 1, p);
	acb_gamma(z, t, p);
}

static void beta(acb_t z, acb_srcptr x, slong p, acb_t t) {
	acb_add(t, x, x + 1, p);
	acb_rgamma(z, t, p);
	for (int i = 0; i < 2; i++) {
		acb_gamma(t, x + i, p);
		acb_mul(z, z, t, p);
	}
}

static void lambertw(acb_t z, acb_srcptr x, slong branch, slong p) {
	fmpz k = branch;
	acb_lambertw(z, x, &k, 0, p);
}

#define FUNCTIONS(F) \
	F(euler, (acb_zero(z), arb_const_euler(acb_realref(z), p))) \
	F(gamma, acb_gamma(z, x, p)) \
	F(factorial, factorial(z, x, p, t)) \
	F(loggamma, acb_lgamma(z, x, p)) \
	F(digamma, acb_digamma(z, x, p)) \
	F(polygamma, acb_polygamma(z, x, x + 1, p)) \
	F(beta, beta(z, x, p, t)) \
	F(zeta, acb_zeta(z, x, p)) \
	F(bernoulli, (acb_zero(z), arb_bernoulli_ui(acb_realref(z), whole(x), p))) \
	F(upper_gamma, acb_hypgeom_gamma_upper(z, x, x + 1, 0, p)) \
	F(lower_gamma, acb_hypgeom_gamma_lower(z, x, x + 1, 0, p)) \
	F(erf, acb_hypgeom_erf(z, x, p)) \
	F(erfc, acb_hypgeom_erfc(z, x, p)) \
	F(ei, acb_hypgeom_ei(z, x, p)) \
	F(e1, (acb_one(t), acb_hypgeom_expint(z, t, x, p))) \
	F(expint, acb_hypgeom_expint(z, x, x + 1, p)) \
	F(besselj, acb_hypgeom_bessel_j(z, x, x + 1, p)) \
	F(bessely, acb_hypgeom_bessel_y(z, x, x + 1, p)) \
	F(besseli, acb_hypgeom_bessel_i(z, x, x + 1, p)) \
	F(besselk, acb_hypgeom_bessel_k(z, x, x + 1, p)) \
	F(airyai, acb_hypgeom_airy(z, NULL, NULL, NULL, x, p)) \
	F(airyaiprime, acb_hypgeom_airy(NULL, z, NULL, NULL, x, p)) \
	F(airybi, acb_hypgeom_airy(NULL, NULL, z, NULL, x, p)) \
	F(airybiprime, acb_hypgeom_airy(NULL, NULL, NULL, z, x, p)) \
	F(lambertw, lambertw(z, x, 0, p)) \
	F(lambertwm1, lambertw(z, x, -1, p)) \
	F(agm, acb_agm(z, x, x + 1, p)) \
	F(ellipk, acb_elliptic_k(z, x, p)) \
	F(ellipe, acb_elliptic_e(z, x, p)) \
	F(hyp0f1, acb_hypgeom_0f1(z, x, x + 1, 0, p)) \
	F(hyp1f1, acb_hypgeom_m(z, x, x + 1, x + 2, 0, p)) \
	F(hyp1f2, acb_hypgeom_pfq(z, x, 1, x + 1, 2, x + 3, 0, p)) \
	F(hyp2f1, acb_hypgeom_2f1(z, x, x + 1, x + 2, x + 3, 0, p)) \
	F(hyp2f2, acb_hypgeom_pfq(z, x, 2, x + 2, 2, x + 4, 0, p)) \
	F(hyp2f3, acb_hypgeom_pfq(z, x, 2, x + 2, 3, x + 5, 0, p)) \
	F(hyp3f2, acb_hypgeom_pfq(z, x, 3, x + 3, 2, x + 5, 0, p)) \
	F(bernpoly, acb_bernoulli_poly_ui(z, whole(x), x + 1, p)) \
	F(legendre, acb_hypgeom_legendre_p(z, x, t, x + 1, 0, p)) \
	F(chebyt, acb_chebyshev_t_ui(z, whole(x), x + 1, p)) \
	F(chebyu, acb_chebyshev_u_ui(z, whole(x), x + 1, p)) \
	F(hermite, acb_hypgeom_hermite_h(z, x, x + 1, p)) \
	F(laguerre, acb_hypgeom_laguerre_l(z, x, x + 1, x + 2, p)) \
	F(gegenbauer, acb_hypgeom_gegenbauer_c(z, x, x + 1, x + 2, p)) \
	F(jacobi, acb_hypgeom_jacobi_p(z, x, x + 1, x + 2, x + 3, p))

typedef void function(acb_t z, acb_srcptr x, slong p);

#define DEFINE(name, call) \
	static void apply_##name(acb_t z, acb_srcptr x, slong p) { \
		acb_t t; \
		acb_init(t); \
		call; \
		acb_clear(t); \
	}
FUNCTIONS(DEFINE)

static function *function_named(const char *text) {
#define FIND(name, call) if (!strcmp(text, #name)) return apply_##name;
	FUNCTIONS(FIND)
	fail("unknown function", text);
}

static char *field(char *line) {
	char *text = strtok(line, " \n");
	if (!text) fail("bad request", "too few fields");
	return text;
}

static void read_part(arb_t x, const char *text) {
	fmpz_t mantissa;
	fmpz_init(mantissa);
	if (fmpz_set_str(mantissa, text, 16)) fail("bad number", text);
	arb_set_fmpz(x, mantissa);
	arb_mul_2exp_si(x, x, atol(field(NULL)));
	fmpz_clear(mantissa);
}

// print_part holds the exponent within ±2^40, which is far beyond uninum's range.
static void print_part(const arf_t x) {
	const slong edge = (slong)1 << 40;
	fmpz_t mantissa, exponent;
	fmpz_init(mantissa), fmpz_init(exponent);
	arf_get_fmpz_2exp(mantissa, exponent, x);
	char *text = fmpz_get_str(NULL, 16, mantissa);
	printf("%s %ld ", text, fmpz_bits(exponent) > 40 ? fmpz_sgn(exponent) * edge : fmpz_get_si(exponent));
	flint_free(text), fmpz_clear(mantissa), fmpz_clear(exponent);
}

static double cpu_seconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
	return now.tv_sec + 1e-9 * now.tv_nsec;
}

static arf_t lo, hi;

// settled reports whether all of x rounds alike to that many bits, in every mode.
static int settled(const arb_t x, slong bits) {
	if (arb_is_exact(x)) return 1;
	arb_get_lbound_arf(lo, x, bits + 1);
	arb_get_ubound_arf(hi, x, bits + 1);
	arf_sub(hi, hi, lo, 8, ARF_RND_UP);
	arf_mul_2exp_si(hi, hi, bits);
	return arf_cmpabs(hi, lo) <= 0 && arb_rel_accuracy_bits(x) > bits + 8;
}

// print_value doubles the precision until the rounding is settled. It is less patient
// with an accurate value, which may be exact.
static void print_value(function *f, acb_srcptr x, slong bits, acb_t z) {
	double start = cpu_seconds();
	slong p = bits + 64;
	for (;; p *= 2) {
		f(z, x, p);
		if (acb_is_finite(z) && settled(acb_realref(z), bits) && settled(acb_imagref(z), bits)) break;
		int accurate = acb_rel_accuracy_bits(z) > bits + 32;
		if (p > 4 * bits + (accurate ? 500 : 20000) || cpu_seconds() - start > 1) break;
	}
	if (!acb_is_finite(z)) {
		printf("none");
		return;
	}
	for (int i = 0; i < 2; i++) {
		arb_get_lbound_arf(lo, i ? acb_imagref(z) : acb_realref(z), p);
		arb_get_ubound_arf(hi, i ? acb_imagref(z) : acb_realref(z), p);
		print_part(lo), print_part(hi);
	}
}

// print_zero runs the secant method on x[last], and gives up where it strays.
static void print_zero(function *f, acb_ptr x, int last, slong bits, acb_t z) {
	acb_ptr v = _acb_vec_init(2), step = v, before = v + 1, at = x + last;
	int real = acb_is_real(at), found = 0;
	f(before, x, 256);
	acb_set_d(step, 1.0 / 1024);
	for (slong i = 0, right = 0; i < 60 && !found; i++) {
		slong p = 3 * right + 256;
		acb_sub(at, at, step, p);
		acb_get_mid(at, at);
		f(z, x, p);
		acb_sub(before, z, before, p);
		acb_div(step, step, before, p);
		acb_mul(step, step, z, p);
		acb_neg(step, step);
		acb_get_mid(before, z);
		acb_get_abs_ubound_arf(hi, step, 30);
		if (!acb_is_finite(step) || arf_cmpabs_2exp_si(hi, 6) > 0 || (real && !acb_is_real(step))) break;
		right = FLINT_MAX(0, FLINT_MIN(-arf_abs_bound_lt_2exp_si(hi), bits + 8));
		found = right > bits;
		acb_get_mid(step, step);
	}
	acb_set_round(at, at, bits);
	if (found) print_part(arb_midref(acb_realref(at))), print_part(arb_midref(acb_imagref(at)));
	else printf("none");
	_acb_vec_clear(v, 2);
}

static void print_time(function *f, acb_srcptr x, slong bits, acb_t z) {
	f(z, x, bits);
	for (long repeats = 1;; repeats *= 2) {
		double start = cpu_seconds();
		for (long i = 0; i < repeats; i++) f(z, x, bits);
		double seconds = cpu_seconds() - start;
		if (seconds >= 0.004) {
			printf("%g", seconds / repeats);
			return;
		}
	}
}

int main(void) {
	printf("Arb %s\n", arb_version);
	acb_ptr x = _acb_vec_init(MAX_ARGS + 1), z = x + MAX_ARGS;
	arf_init(lo), arf_init(hi);
	char *line = NULL;
	size_t capacity = 0;
	while (getline(&line, &capacity, stdin) > 0) {
		const char *task = field(line);
		function *f = function_named(field(NULL));
		slong bits = atol(field(NULL));
		int count = 0;
		for (char *text; count < MAX_ARGS && (text = strtok(NULL, " \n")); count++) {
			read_part(acb_realref(x + count), text);
			read_part(acb_imagref(x + count), field(NULL));
		}
		if (!strcmp(task, "value")) print_value(f, x, bits, z);
		else if (!strcmp(task, "zero") && count) print_zero(f, x, count - 1, bits, z);
		else if (!strcmp(task, "time")) print_time(f, x, bits, z);
		else fail("unknown task", task);
		putchar('\n');
	}
	return 0;
}
