module github.com/uninum/uninum/bench

go 1.26.0

require (
	github.com/uninum/uninum v0.0.0
	gonum.org/v1/gonum v0.17.0
)

require (
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)

replace github.com/uninum/uninum => ..
