package formats

import (
	"io"
	"strings"

	"github.com/uninum/uninum/limit"
)

// readStream reads input of unknown length. It keeps pieces until the end is seen,
// so a stream that has none takes no more memory than [limit.Size].
func readStream(r io.Reader) (string, error) {
	const firstPiece, longestPiece = 4 << 10, 4 << 20
	var pieces [][]byte
	var size int64
	for piece := make([]byte, 0, firstPiece); ; {
		n, err := r.Read(piece[len(piece):cap(piece)])
		if piece, size = piece[:len(piece)+n], size+int64(n); size > limit.Size.Value() {
			return "", errTooLarge
		}
		if err == io.EOF {
			pieces = append(pieces, piece)
			break
		} else if err != nil {
			return "", withoutPath(err)
		}
		if len(piece) == cap(piece) {
			pieces, piece = append(pieces, piece), make([]byte, 0, min(2*cap(piece), longestPiece))
		}
	}
	var text strings.Builder
	text.Grow(int(size))
	for _, piece := range pieces {
		text.Write(piece)
	}
	return text.String(), nil
}
