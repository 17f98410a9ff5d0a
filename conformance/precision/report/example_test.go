package report_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/uninum/uninum/conformance/precision/report"
)

func Example() {
	saved := `{"format": 1, "problem": {"title": "solve growth:60", "rows": 60, "cols": 1}, "reference": {"kind": "exact"},
	"runs": [{"domain": "float64", "method": "lu", "status": "ok", "bits": 53, "digits": 0, "input_digits": 15.6, "seconds": 0.00004}]}`
	r, err := report.Read(strings.NewReader(saved))
	if err == nil {
		err = report.Text(os.Stdout, r)
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// domain   method  digits  worst entry  of input  cause      time
	// float64  lu         0.0          0.0      15.6  method  40.0 µs
	//
	// In float64, lu gets 0.0 digits although the rounded input still determines 15.6: the method is to blame, not the input.
	//
	// digits       correct decimal digits in norm, against the exact reference
	// worst entry  the fewest in any nonzero entry
	// of input     digits of the true answer to the rounded input
	// cause        the method if it costs over a digit more than rounding the input does
}
