package catalog_test

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/uninum/uninum/internal/catalog"
)

// A list stands for a file, in whatever form the command reads.
func ExampleProgram() {
	for _, request := range []string{`["roots",[-1,0,1]]`, `["autoregression",[4,2],"--order",1,"--covariances"]`} {
		var reply struct{ Result []string }
		err := json.Unmarshal(catalog.Program().Call(context.Background(), []byte(request)), &reply)
		fmt.Println(reply.Result, err)
	}
	// Output:
	// [-1 1] <nil>
	// [1/2] <nil>
}
