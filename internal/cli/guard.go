package cli

import (
	"context"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"

	"github.com/uninum/uninum/limit"
)

// usableMemory returns nine tenths of what Linux says that the machine or the
// process's cgroups have, or 0 if root does not tell.
func usableMemory(root fs.FS) (bytes int64) {
	read := func(name string) string {
		text, _ := fs.ReadFile(root, name) // what is missing sets no bound
		return strings.TrimSpace(string(text))
	}
	lower := func(text string, unit int64) {
		if value, err := strconv.ParseInt(text, 10, 64); err == nil && value > 0 && (bytes == 0 || value*unit < bytes) {
			bytes = value * unit
		}
	}
	if found := regexp.MustCompile(`MemTotal: *(\d+) kB`).FindStringSubmatch(read("proc/meminfo")); found != nil {
		lower(found[1], 1024)
	}
	for _, found := range regexp.MustCompile(`(?m)^\d+:(memory|):(/.*)$`).FindAllStringSubmatch(read("proc/self/cgroup"), -1) {
		file := "memory.max"
		if found[1] != "" {
			file = "memory.limit_in_bytes" // version 1
		}
		for group, last := path.Clean(found[2]), ""; group != last; group, last = path.Dir(group), group {
			lower(read(path.Join("sys/fs/cgroup", found[1], group, file)), 1)
		}
	}
	return min(bytes/10*9, limit.Memory.Ceiling())
}

// guardMemory calls stop once the live heap passes [limit.Memory], and returns then or
// when ctx ends. Meanwhile the collector keeps garbage from passing it.
func guardMemory(ctx context.Context, stop context.CancelCauseFunc) {
	const pause = 10 * time.Millisecond
	usual := debug.SetMemoryLimit(-1)
	defer debug.SetMemoryLimit(usual)
	past := func(metric string) bool {
		sample := []metrics.Sample{{Name: metric}}
		metrics.Read(sample)
		return sample[0].Value.Uint64() > uint64(limit.Memory.Value())
	}
	ticker := time.NewTicker(pause)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		debug.SetMemoryLimit(min(usual, limit.Memory.Value()))
		if !past("/memory/classes/heap/objects:bytes") {
			continue
		}
		if runtime.GC(); past("/gc/heap/live:bytes") {
			stop(fmt.Errorf("the memory in use is %w", limit.Memory.Err()))
			return
		}
	}
}
