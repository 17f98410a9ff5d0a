package promptly_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/internal/promptly"
)

func ExampleDo() {
	ctx, cancel := context.WithCancel(context.Background())
	fmt.Println(promptly.Do(ctx, 0, func() (int, error) { return 7, nil }))
	fmt.Println(promptly.Do(ctx, 0, func() (int, error) { panic("oh") }))

	stuck := make(chan int)
	defer close(stuck)
	cancel()
	fmt.Println(promptly.Do(ctx, 0, func() (int, error) { return <-stuck, nil }))
	// Output:
	// 7 <nil>
	// 0 internal error: oh
	// 0 context canceled
}
