// Bench times the uninum command beside FLINT, Arb and SciPy on the same input
// files, and checks the results against each other. From the repository's root:
//
//	go run -C bench . [flags]
//
// The flags are:
//
//	-only REGEXP   run the rows whose name matches
//	-runs N        take the best of N runs on each side (default 3)
//	-small         use tiny inputs, to check the harness; targets are not judged
//	-limit TIME    stop a peer after this long (default 45s)
//	-cache DIR     keep the generated inputs there, for later runs
//	-kernels LIST  time each of avx512, avx2 and go (default: uninum's own choice);
//	               targets are judged on the first
//	-uninum PATH   time this executable instead of building ../cmd/uninum
//	-data DIR      the folder that holds mtx/, with SuiteSparse matrices;
//	               without it, the rows on those matrices are skipped
//
// Relative paths start at bench/.
//
// The columns "ours" and "peer" are the computation alone, as each side reports
// it; "wall" is uninum's whole command, with reading and printing; "ratio" is
// peer/ours. Every run is a fresh process that may use all cores, the sides take
// turns, and every result is checked.
//
// The exit status is 1 if results differ, a program fails or a peer is missing,
// and 2 for bad usage. A missed target is only reported.
//
// On Debian the peers need gcc, libflint-dev, libflint-arb-dev and python3-scipy.
//
// # Adding a row or a peer
//
// A row is an entry in rows.go. A peer is an entry in peers.go and a driver in
// peers/. Given the argument "version", a driver prints its library's version.
// Given a task and the input files, it prints "result" and "seconds" as
// uninum --json does. BENCH_THREADS holds the number of cores.
package main
