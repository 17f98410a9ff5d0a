package cli

import (
	"encoding/json"
	"fmt"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCalls(t *testing.T) {
	defer resetLimits()
	for request, want := range map[string]string{
		`["solve",[[2,1],["1",3]],[1,2]]`:                    `"result":[["1/5"],["3/5"]]`,
		`["det",[[0.1000000000000000000001]],"--digits",22]`: `"result":"0.1000000000000000000001"`,
		`["paths",{"rows":[["inf",2],[3,"inf"]],"row_labels":["a","b"],"column_labels":["a","b"]},"--from","a","--to","b"]`: `"path":["a","b"]`,
		`["det",{"text":"a,b\n1,2\n3,4"}]`:               `"notes":["standard input: the first row`,
		`["compare","det",[[1,2],[3,4]],"-d","float32"]`: `"runs"`,
		`["eval","--","-1"]`:                             `"result":"-1"`,
		`["inverse","2","--format","maple"]`:             `{"text":"Matrix([[1/2]])"}`,
		`["compare","solve",[[1,1]],"-d","float32"]`:     `"warnings":["there are many solutions`,
		`["eval","1/[0,2]","-d","interval/float64"]`:     `may be zero\nthe result encloses the values that exist"]}`,
		`["--version"]`:                                  `{"text":"uninum `,
		`["inverse","0"]`:                                `"status":1}`,
		`["det","hilbert:3","--limit","entries=8"]`:      `"status":2}`,
		`["det",[[1,2],[3]]]`:                            `{"error":"word 2: row 2 has 1 entries, and row 1 has 2","status":2}`,
		`["det",[[1,"x"],[3,4]]]`:                        `row 1, column 2`,
		`["det",{"rows":[1],"row_labels":["a","b"]}]`:    `"status":2}`,
		`["det",null]`:                                   `"status":2}`, `["det",[]]`: `"status":2}`, `["det","-"]`: `"status":2}`, `{}`: `"status":2}`, ``: `"status":2}`,
	} {
		reply := program.Call(t.Context(), []byte(request))
		assert.True(t, json.Valid(reply), request)
		assert.Contains(t, string(reply), want, request)
	}
}

func TestOneCallsLimitsDoNotReachAnother(t *testing.T) {
	defer resetLimits()
	var all sync.WaitGroup
	for k := range 16 {
		all.Go(func() {
			request, want := fmt.Sprintf(`["det",[[%d,0],[0,2]]]`, k), fmt.Sprintf(`"result":"%d"`, 2*k)
			if k%4 == 0 {
				request, want = `["det","hilbert:2","--limit=entries=1"]`, "past the limit"
			}
			assert.Contains(t, string(program.Call(t.Context(), []byte(request))), want)
		})
	}
	all.Wait()
}

func FuzzDecodeCall(f *testing.F) {
	f.Add([]byte(`["solve",[[2,1],["1",3]],{"rows":[1,2],"row_labels":["a","b"]},{"text":"1"},-3]`))
	f.Fuzz(func(t *testing.T, request []byte) {
		_, streams, err := decodeCall(request)
		for _, g := range streams.grids {
			if err == nil && g.Cols > 0 {
				assert.NotPanics(t, func() { g.Text(g.Rows-1, g.Cols-1) })
			}
		}
	})
}

func TestCallsKeepNoMemory(t *testing.T) {
	const calls, slack = 50, 1 << 20
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := live()
	for range calls {
		program.Call(t.Context(), []byte(`["det",[[1,2],[3,4]]]`))
	}
	assert.Less(t, live()-before, int64(slack))
}
