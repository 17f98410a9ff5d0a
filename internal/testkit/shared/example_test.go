package shared_test

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/uninum/uninum/internal/testkit/shared"
)

func ExampleModuleRoot() {
	_, err := os.Stat(filepath.Join(shared.ModuleRoot(), "cmd", "uninum"))
	fmt.Println(err)
	// Output: <nil>
}
