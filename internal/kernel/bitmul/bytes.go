package bitmul

import (
	"encoding/binary"
	"unsafe"
)

// bytesOf shares the storage of values, in which false is 0 and true is 1.
func bytesOf(values []bool) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values))
}

// pack returns the entries from first on as the bits of a word, with 0 past the end.
func pack(row []bool, first int) (word uint64) {
	// This factor moves the lowest bit of byte t to bit 56 + t, and nothing carries.
	const gather = 0x0102040810204080
	rest, at := bytesOf(row[min(first, len(row)):min(first+wordBits, len(row))]), 0
	for ; len(rest) >= 8; rest, at = rest[8:], at+8 {
		word |= binary.LittleEndian.Uint64(rest) * gather >> 56 << (at % wordBits)
	}
	for t, set := range rest {
		word |= uint64(set) << (at + t)
	}
	return word
}

// spread[s] has bit t of s in byte t.
var spread = func() (table [256]uint64) {
	for s := 1; s < len(table); s++ {
		table[s] = table[s>>1]<<8 | uint64(s&1)
	}
	return table
}()

// unpack sets the entries from first on whose bits are set. None lies past the end.
func unpack(row []bool, first int, word uint64) {
	if word == 0 {
		return
	}
	rest := bytesOf(row[first:min(first+wordBits, len(row))])
	for ; len(rest) >= 8; rest, word = rest[8:], word>>8 {
		binary.LittleEndian.PutUint64(rest, binary.LittleEndian.Uint64(rest)|spread[uint8(word)])
	}
	for t := range rest {
		rest[t] |= byte(word >> t & 1)
	}
}

// direct serves thin products, eight entries at a time and without packing.
func direct(c, a, b View) {
	for i := range c.Rows {
		for k, set := range a.row(i) {
			if !set {
				continue
			}
			to, from := bytesOf(c.row(i)), bytesOf(b.row(k))
			for ; len(to) >= 8 && len(from) >= 8; to, from = to[8:], from[8:] {
				binary.LittleEndian.PutUint64(to, binary.LittleEndian.Uint64(to)|binary.LittleEndian.Uint64(from))
			}
			for j, x := range from {
				to[j] |= x
			}
		}
	}
}
