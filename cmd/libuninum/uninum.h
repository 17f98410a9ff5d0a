/* uninum: numerical computing in any arithmetic. Link with -luninum. */
#ifndef UNINUM_H
#define UNINUM_H

#ifdef __cplusplus
extern "C" {
#endif

/*
 * Carries out one command line and returns a JSON object, which the caller releases with
 * uninum_free. Both texts are UTF-8 and end with NUL. The result is never NULL.
 *
 * args is a JSON list of the words that would follow "uninum". A word is one of:
 *
 *   "solve", 30                  a string, or a number with exactly the digits written
 *   [[2, 1], ["1/3", "inf"]]     a matrix, as a list of rows
 *   [1, 2]                       a column
 *   {"rows": [[0, 2], [3, 0]],   a matrix with labels, either list of which may be left out
 *    "row_labels": ["a", "b"], "column_labels": ["a", "b"]}
 *   {"text": "from,to\na,b\n"}   the content of a file; at most one word may be such
 *
 * The object is one of:
 *
 *   what the command prints with --json
 *   {"text": "..."}                    for --format, --help and --version
 *   {"error": "...", "status": 1}      1: the problem has no answer; 2: bad usage or input
 *
 * Each may also have two lists: "warnings", of what to doubt in the result, and "notes", of
 * what the readers skipped or assumed.
 *
 * Any number of threads may call it at once. A call with --limit waits for the others and
 * runs alone. It does not print, read standard input, or exit, and a fault within it comes
 * back as an error. It reads and writes the files that the words name.
 */
char *uninum_run(const char *args);

/* Releases a result of uninum_run. NULL is ignored. */
void uninum_free(char *result);

#ifdef __cplusplus
}
#endif

#endif
