package main

import (
	"reflect"
	"testing"
)

func TestResults(t *testing.T) {
	for text, want := range map[string]string{
		`{"result":[["1","-2/3"],["inf","4"]],"nodes":["a:b","c"],"seconds":0.5}`: "1 -2/3; inf 4",
		`{"result":["1","2"],"parents":[null,"1"],"seconds":0.5}`:                 "1; 2",
		`{"result":"1/6","seconds":0.5}`:                                          "1/6",
	} {
		a, err := parseAnswer(text)
		expectError(t, err, "")
		if got, err := a.result.entries(); err != nil || a.Seconds != 0.5 || !reflect.DeepEqual(got, literal(want)) {
			t.Errorf("%s: got %q in %g s, error %v", text, got, a.Seconds, err)
		}
	}
	for _, text := range []string{"", `{"result":[["1"]]}`, `{"result":"1","seconds":`} {
		_, err := parseAnswer(text)
		expectError(t, err, "unreadable output")
	}

	const array = "%%MatrixMarket matrix array real general\n%\n2 3\n1\n2\n3\n4\n5\n"
	if got, err := result(array + "6\n").entries(); err != nil || !reflect.DeepEqual(got, literal("1 3 5; 2 4 6")) {
		t.Errorf("got %q, error %v", got, err)
	}
	_, err := result(array).entries()
	expectError(t, err, "5 entries follow")
}
