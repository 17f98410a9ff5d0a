/* Exact input, because a detour through double would pose a different problem. */
#ifndef EXACT_H
#define EXACT_H

#include "driver.h"

#include <flint/fmpq_mat.h>

/* Reads a fraction or a decimal, but not into lowest terms. Overwrites text. */
static inline int parse_exact(fmpq_t x, char *text)
{
    if (strchr(text, '/') != NULL)
        return fmpq_set_str(x, text, 10) == 0 && !fmpz_is_zero(fmpq_denref(x));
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
    return 1;
}

/* Is next_entry, and sets x to the entry, not in lowest terms. */
static inline int next_exact(reader *r, fmpq_t x)
{
    if (!next_entry(r))
        return 0;
    if (!parse_exact(x, r->text))
        fail(r->path, "bad entry");
    return 1;
}

#endif
