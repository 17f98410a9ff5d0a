module github.com/uninum/uninum/bench

go 1.26.0
