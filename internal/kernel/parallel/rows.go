package parallel

import (
	"context"
	"io"
	"time"
)

// WriteRows writes rows 0 to rows−1 in order. It has appendRow format them into
// a buffer, on all cores if that takes long, and holds a few megabytes at a time.
func WriteRows(w io.Writer, rows int, appendRow func(buffer []byte, row int) []byte) error {
	const batchBytes, growth = 4 << 20, 16
	var pieces [16][]byte
	// Each batch gives the next its estimate of a row's time and size.
	batch, nanosPerRow := 1, 0
	for first := 0; first < rows; {
		count := min(batch, rows-first)
		used, started := min(count, len(pieces)), time.Now()
		For(context.Background(), used, nanosPerRow*(count/used), func(lo, hi int) {
			for p := lo; p < hi; p++ {
				buffer := pieces[p][:0]
				for row := first + p*count/used; row < first+(p+1)*count/used; row++ {
					buffer = appendRow(buffer, row)
				}
				pieces[p] = buffer
			}
		})
		nanosPerRow = int(time.Since(started)) / count
		size := 0
		for _, piece := range pieces[:used] {
			if _, err := w.Write(piece); err != nil {
				return err
			}
			size += len(piece)
		}
		first += count
		batch = min(count*growth, max(len(pieces), batchBytes/(size/count+1)))
	}
	return nil
}
