package scratch

import "unsafe"

// Make is make([]T, n) for storage that is about to be filled. If that is large it
// asks for huge pages, which spare most page faults and misses of the TLB.
func Make[T any](n int) []T {
	const large = 4 << 20
	values := make([]T, n)
	if size := uintptr(n) * unsafe.Sizeof(values[0]); size >= large {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	}
	return values
}
