package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"

	"github.com/uninum/uninum/formats"
)

const (
	// From this many cells on, the input outweighs the program.
	largeInput = 1 << 17
	// The heap may then grow by this percentage between collections, in place of 100.
	thriftyGrowth = 20
	// That ends once collecting has taken this share of the CPU time, and this many seconds.
	tolerableShare, negligibleSeconds = 0.1, 0.05
)

// A thrift keeps the heap of a large problem close to what is in use. Most such
// problems are a few long arrays and make little garbage, so that costs little time.
type thrift struct {
	tables []*formats.Table
	large  bool
	// restore, if not nil, gives the collector its own pace again.
	restore func()
	ended   atomic.Bool
}

func newThrift(tables ...*formats.Table) *thrift {
	cells := 0
	t := new(thrift)
	for _, table := range tables {
		if table != nil {
			t.tables, cells = append(t.tables, table), cells+table.Len()
		}
	}
	if t.large = cells >= largeInput; t.large && os.Getenv("GOGC") == "" {
		t.restore = hurryCollector()
		t.watch(cpuSeconds())
	}
	return t
}

// hurried counts the runs that want the thrifty pace, which belongs to the whole process.
var hurried struct {
	sync.Mutex
	runs, usual int
}

func hurryCollector() (restore func()) {
	hurried.Lock()
	defer hurried.Unlock()
	if hurried.runs++; hurried.runs == 1 {
		hurried.usual = debug.SetGCPercent(thriftyGrowth)
	}
	return func() {
		hurried.Lock()
		defer hurried.Unlock()
		if hurried.runs--; hurried.runs == 0 {
			debug.SetGCPercent(hurried.usual)
		}
	}
}

// releaseTables lets go of the text of the input.
func (t *thrift) releaseTables() {
	for _, table := range t.tables {
		table.Release()
	}
	if t.large {
		debug.FreeOSMemory()
	}
}

// watch ends the thrift after the first collection that finds it too dear since then.
func (t *thrift) watch(collectingBefore, totalBefore float64) {
	runtime.AddCleanup(new([32]byte), func(t *thrift) {
		collecting, total := cpuSeconds()
		if collecting-collectingBefore > max(negligibleSeconds, tolerableShare*(total-totalBefore)) {
			t.end()
		} else if !t.ended.Load() {
			t.watch(collectingBefore, totalBefore)
		}
	}, t)
}

// cpuSeconds does not count the collecting that only fills idle time.
func cpuSeconds() (collecting, total float64) {
	samples := []metrics.Sample{
		{Name: "/cpu/classes/gc/total:cpu-seconds"}, {Name: "/cpu/classes/gc/mark/idle:cpu-seconds"}, {Name: "/cpu/classes/total:cpu-seconds"},
	}
	metrics.Read(samples)
	return samples[0].Value.Float64() - samples[1].Value.Float64(), samples[2].Value.Float64()
}

// collect frees what the computation has left behind, for printing to reuse.
func (t *thrift) collect() {
	if t.large {
		runtime.GC()
	}
}

func (t *thrift) end() {
	if !t.ended.Swap(true) && t.restore != nil {
		t.restore()
	}
}
