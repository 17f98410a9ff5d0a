package bounds_test

import (
	"fmt"

	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/internal/bounds"
)

func Example() {
	d, _ := interval.Over(machine.Float64())
	x, _ := d.Parse("[0.5,2]")
	ends, _ := bounds.Split(d, matrix.Column(x))
	again, _ := bounds.Join(d, ends)
	fmt.Println(ends[0].At(0, 0), ends[1].At(0, 0), d.Format(again.At(0, 0)))
	// Output: 1/2 2 [0.5,2]
}
