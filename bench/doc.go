// Bench times uninum beside FLINT, Arb, SciPy, gonum, OpenBLAS and MPFR on the same
// inputs, checks the results, and prints Markdown tables. From the repository's root:
//
//	go run -C bench . [flags]
//
// The flags are:
//
//	-only REGEXP   run the rows whose name matches; backquotes are left out of names
//	-list          print the names instead
//	-runs N        take the best of N runs on each side (default 3)
//	-limit TIME    stop a peer's computation after this long (default 45s)
//	-kernels LIST  time each of avx512, avx2 and go (default: uninum's own choice);
//	               targets and memory are judged on the first
//	-growth        measure how time and memory grow at ten times the size, instead;
//	               this needs 10 GB of memory and 3 GB of disk
//	-small         use tiny inputs, to check the harness; targets are not judged
//	-cache DIR     keep the generated inputs there; empty it if a generator changes
//	-uninum PATH   time this executable instead of building ../cmd/uninum; the rows
//	               that go through the library still build it from ..
//	-data DIR      the folder that holds mtx/ and graphs/, with the public inputs;
//	               without it, the rows on those are skipped
//
// Relative paths start at bench/.
//
// Every run is a fresh process that may use all cores, and the sides take turns.
// A computation of over 5 s is not repeated. Where a peer has several routines for the
// work, each runs once, until it is slower than the best, and the best counts.
// Every result of ours is compared with the peer's. Where there is none, it is
// checked against the input by code that shares no arithmetic with uninum.
//
// The exit status is 1 if a check fails, a program fails or a peer is missing,
// and 2 for bad usage. A missed target is only reported.
//
// It runs on Linux. On Debian it needs gcc, libflint-dev, libflint-arb-dev,
// libmpfr-dev, libopenblas-dev and python3-scipy.
//
// # Adding a row or a peer
//
// A row is an entry in one of rows_*.go. A peer is an entry in tools.go and a driver
// in drivers/. Given the argument "version", a driver prints its library's version.
// Given a routine and the input files, it prints "result" and then "seconds" as
// uninum --json does. BENCH_THREADS holds the number of cores. After BENCH_LIMIT
// seconds of computation it ends, by SIGALRM or with status 124.
package main
