// Evaluates functions with MPFR, one for each line of standard input:
//
//	NAME BITS MODE REPEATS [X [Y]]
//
// MODE is one of N, Z, U, D and A, and X and Y are exact hexadecimal floats. The
// first line of output names the versions. Each of the others is
//
//	KIND TERNARY MANTISSA EXPONENT SECONDS
//
// KIND is number, undefined, overflow or underflow. The value is the hexadecimal
// MANTISSA times 2^EXPONENT; out of range, MANTISSA is only its sign.
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <mpfr.h>

static int napier(mpfr_ptr z, mpfr_rnd_t mode) {
	MPFR_DECL_INIT(one, 2);
	mpfr_set_ui(one, 1, MPFR_RNDN);
	return mpfr_exp(z, one, mode);
}

#define UNARY(name) {#name, .unary = mpfr_##name}

static const struct function {
	const char *name;
	int (*constant)(mpfr_ptr, mpfr_rnd_t);
	int (*unary)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
	int (*binary)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
} functions[] = {
	{"pi", .constant = mpfr_const_pi}, {"e", .constant = napier},
	UNARY(abs), UNARY(sqrt), UNARY(cbrt), UNARY(exp), UNARY(expm1),
	UNARY(log), UNARY(log1p), UNARY(log2), UNARY(log10),
	UNARY(sin), UNARY(cos), UNARY(tan), UNARY(asin), UNARY(acos), UNARY(atan),
	UNARY(sinh), UNARY(cosh), UNARY(tanh), UNARY(asinh), UNARY(acosh), UNARY(atanh),
	{"power", .binary = mpfr_pow}, {"hypot", .binary = mpfr_hypot}, {"atan2", .binary = mpfr_atan2},
};

static _Noreturn void fail(const char *problem, const char *text) {
	fprintf(stderr, "%s: %s\n", problem, text);
	exit(1);
}

static char *field(char *line) {
	char *text = strtok(line, " \n");
	if (!text) fail("bad request", "too few fields");
	return text;
}

static const struct function *function_named(const char *name) {
	for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
		if (!strcmp(functions[i].name, name)) return &functions[i];
	fail("unknown function", name);
}

static mpfr_rnd_t mode_named(const char *name) {
	switch (*name) {
	case 'N': return MPFR_RNDN;
	case 'Z': return MPFR_RNDZ;
	case 'U': return MPFR_RNDU;
	case 'D': return MPFR_RNDD;
	case 'A': return MPFR_RNDA;
	}
	fail("unknown mode", name);
}

static void read_exactly(mpfr_ptr x, const char *text) {
	char *end;
	mpfr_set_prec(x, 4 * strlen(text));
	if (mpfr_strtofr(x, text, &end, 16, MPFR_RNDN) || *end) fail("bad number", text);
	mpfr_prec_round(x, mpfr_zero_p(x) ? 2 : mpfr_min_prec(x), MPFR_RNDN);
}

static double clock_seconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + 1e-9 * now.tv_nsec;
}

static void print_answer(mpfr_srcptr z, int ternary, double seconds) {
	const char *kind = "number";
	if (mpfr_nan_p(z) || mpfr_divby0_p()) kind = "undefined";
	else if (mpfr_overflow_p()) kind = "overflow";
	else if (mpfr_underflow_p()) kind = "underflow";
	mpz_t mantissa;
	mpz_init(mantissa);
	long exponent = 0;
	if (strcmp(kind, "number")) mpz_set_si(mantissa, mpfr_signbit(z) ? -1 : 1);
	else if (!mpfr_zero_p(z)) exponent = mpfr_get_z_2exp(mantissa, z);
	gmp_printf("%s %d %Zx %ld %g\n", kind, (ternary > 0) - (ternary < 0), mantissa, exponent, seconds);
	mpz_clear(mantissa);
}

int main(void) {
	mpfr_set_emin(mpfr_get_emin_min());
	mpfr_set_emax(mpfr_get_emax_max());
	printf("MPFR %s, GMP %s\n", mpfr_get_version(), gmp_version);
	mpfr_t x, y, z;
	mpfr_inits2(2, x, y, z, (mpfr_ptr)0);
	char *line = NULL;
	size_t capacity = 0;
	while (getline(&line, &capacity, stdin) > 0) {
		const struct function *f = function_named(field(line));
		mpfr_set_prec(z, atol(field(NULL)));
		mpfr_rnd_t mode = mode_named(field(NULL));
		long repeats = atol(field(NULL));
		if (!f->constant) read_exactly(x, field(NULL));
		if (f->binary) read_exactly(y, field(NULL));
		mpfr_clear_flags();
		int ternary = 0;
		double start = clock_seconds();
		for (long i = 0; i < repeats; i++)
			ternary = f->constant ? f->constant(z, mode) : f->unary ? f->unary(z, x, mode) : f->binary(z, x, y, mode);
		print_answer(z, ternary, clock_seconds() - start);
	}
	return 0;
}
