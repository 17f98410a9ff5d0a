package progress_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/progress"
)

func Example() {
	ctx := progress.With(context.Background(), func(stage string, fraction float64) { fmt.Println(stage, fraction) })
	meter := progress.Start(ctx, "counting", 4)
	meter.Add(1)
	meter.Add(5)
	// Output:
	// counting 0
	// counting 0.25
	// counting 1
}
