package problem

import (
	"fmt"
	"strings"
)

type listed interface{ item() Item }

func (i Item) item() Item { return i }

func items[T listed](list []T) []Item {
	all := make([]Item, len(list))
	for i, x := range list {
		all[i] = x.item()
	}
	return all
}

// find returns the entry of that name. An entry's name may go on with
// parameters after a colon or a slash, which are not compared.
func find[T listed](kind, name string, list []T) (T, error) {
	names := make([]string, len(list))
	for i, x := range list {
		names[i] = x.item().Name
		if strings.FieldsFunc(names[i], func(r rune) bool { return r == ':' || r == '/' })[0] == name {
			return x, nil
		}
	}
	var none T
	return none, fmt.Errorf("unknown %s %q\nchoose from %s", kind, name, strings.Join(names, ", "))
}

// CheckNames refuses a semiring or a method that the problem does not have.
func (s Spec) CheckNames(semiring string, methods ...string) error {
	for _, name := range methods {
		if _, err := find("method", name, s.Methods); err != nil {
			return err
		}
	}
	if !s.TakesSemiring {
		return nil
	}
	_, err := find("semiring", semiring, Semirings())
	return err
}
