// Package complextext writes complex numbers whose parts are text already.
package complextext

import "strings"

// Join returns the text of a complex number from that of its parts. It leaves out
// a part that is "0".
func Join(re, im string) string {
	switch im {
	case "0":
		return re
	case "1", "-1":
		im = strings.TrimSuffix(im, "1")
	}
	switch {
	case re == "0":
		return im + "i"
	case !strings.HasPrefix(im, "-"):
		im = "+" + im
	}
	return re + im + "i"
}
