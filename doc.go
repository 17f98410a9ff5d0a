// Package uninum is numerical computing in any arithmetic. This package is only
// the map:
//
//   - [github.com/uninum/uninum/algorithms/auto] is where to start: Solve and Closure.
//   - [github.com/uninum/uninum/domain] has the arithmetic interfaces, and one
//     number system in each folder below it.
//   - [github.com/uninum/uninum/semiring] builds min-plus and its kin on any of them.
//   - [github.com/uninum/uninum/algorithms/bellman] has each method by its name, and
//     [github.com/uninum/uninum/models/paths] finds routes in graphs.
//   - [github.com/uninum/uninum/matrix] stores matrices, and
//     [github.com/uninum/uninum/formats] reads and writes them.
//   - [github.com/uninum/uninum/conformance] tests a domain of your own, and
//     [github.com/uninum/uninum/conformance/precision] counts correct digits.
package uninum
