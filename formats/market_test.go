package formats

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit/shared"
)

const banner = "%%MatrixMarket matrix "

func TestMarketForms(t *testing.T) {
	for _, c := range []struct{ text, want, note string }{
		{banner + "array real general\n2 3\n1\n2\n3\n4\n5\n6", "1 3 5; 2 4 6", ""},
		{banner + "array real skew-symmetric\n3 3\n2\n5\n7\n", "0 -2 -5; 2 0 -7; 5 7 0", ""},
		{banner + "array real skew-symmetric\n1 1\n", "0", ""},
		{banner + "array real skew-symmetric\n3 3\n-2\n+inf\n0.0\n", "0 2 -inf; -2 0 0.0; +inf 0.0 0", ""},
		{banner + "array integer symmetric\n2 2\n1\n2\n3\n", "1 2; 2 3", ""},
		{banner + "array complex hermitian\n2 2\n1 0\n1.5 -2\n3 -0e5\n", "1 1.5+2i; 1.5-2i 3", ""},
		{banner + "array complex symmetric\n2 2\n1 1\n2 3\n4 0\n", "1+1i 2+3i; 2+3i 4", ""},
		{banner + "array complex skew-symmetric\n2 2\n-1 2\n", "0 1-2i; -1+2i 0", ""},
		{banner + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "_ 1; 1 1", ""},
		{banner + "coordinate real general\r1 2 3\r1 1 0\r% between\r1 2 1 % after\r1 2 2\r", "0 1&2", ""},
		{banner + "coordinate real general\n1 2 0\n", "_ _", ""},
		{"%%MatrixMarket vector coordinate real general\n3 1\n2 7\n", "_; 7; _", ""},
		{"% a title\n" + banner + "coordinate real symmetric\n2 2 1\n2 1 5\n", "_ 5; 5 _", ""},
		{banner + "coordinate real skew-symmetric\n2 2 1\n1 2 5\n", "_ 5; -5 _", "above the diagonal"},
		{banner + "coordinate real skew-symmetric\n2 2 1\n1 1 0\n", "0 _; _ _", ""},
		{banner + "coordinate real skew-symmetric\n2 2 1\n1 1 5\n", "5 _; _ _", `line 3: a skew-symmetric matrix cannot have "5"`},
		{banner + "coordinate complex hermitian\n1 1 1\n1 1 5 1\n", "5+1i", "kept as written"},
	} {
		table := mustRead(t, c.text)
		assert.Equal(t, c.want, cellText(table), c.text)
		assert.Equal(t, c.note == "", table.Notes() == nil, c.text)
		assert.Contains(t, strings.Join(table.Notes(), "\n"), c.note)
	}
}

func TestMarketRefusals(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{banner + "coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5\n", "line 4, column 5: a symmetric file lists entry (1, 2) here and (2, 1) on line 3"},
		{banner + "coordinate real symmetric\n2 3 0\n", "must be square"},
		{banner + "coordinate real general\n1 1 1\n1 1 2 3\n", "line 3, column 7: a line of this file must hold only: row, column, value"},
		{banner + "coordinate complex general\n1 1 1\n1 1 2\n", "line 3, column 6: the line ends before its imaginary part"},
		{banner + "coordinate complex general\n1 1 1\n1 1 2e 3\n", `line 3, column 5: "2e" is not a number`},
		{banner + "coordinate complex general\n1 1 1\n1 1 1.5 -2\n", `"1.5-2i" is not an element of rational: the entry is complex and the domain is not`},
		{banner + "array real skew-symmetric\n2 2\n--1\n", `"--1" is not a number`},
		{banner + "array pattern general\n1 1\n", "a pattern cannot be"},
		{banner + "array real general\n0 0\n", "at least one row"},
		{banner + "array real general\n1 1\nNaN\n", `line 3, column 1: "NaN" is not a number`},
		{"%%MatrixMarkt matrix coordinate real symmetric\n2 2 1\n2 1 5\n", "line 1, column 1: the banner"},
	} {
		assert.ErrorContains(t, refusal(t, "a.mtx", c.text, Options{}), c.want)
	}
}

func TestMarketHeaderReservesNothing(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for _, text := range []string{"array real general\n8192 8192\n1\n", "array real symmetric\n8192 8192\n", "coordinate real general\n9 9 60000000\n"} {
		assert.ErrorContains(t, refusal(t, "a", banner+text, Options{}), "the file ends after")
	}
	for _, text := range []string{"array real general\n8193 8192\n", "coordinate real general\n10000001 1 0\n", "coordinate real general\n1 1 99999999999999999999\n"} {
		assert.ErrorIs(t, refusal(t, "a", banner+text, Options{}), domain.ErrLimit)
	}
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20))
}

func TestPublicInvalidFilesAreRefusedWithTheirLine(t *testing.T) {
	lines := map[string]int{
		"bad_banner": 1, "bad_banner_2": 1, "bad_field": 1, "bad_format": 1, "bad_object": 1, "bad_symmetry": 1,
		"bad_value": 3, "bad_value_2": 5, "bad_value_3": 4, "bad_value_4": 4,
		"dimensions_out_of_range_1": 3, "dimensions_out_of_range_2": 3, "dimensions_out_of_range_3": 3,
		"indices_out_of_range_1": 5, "indices_out_of_range_2": 6, "indices_out_of_range_3": 5,
		"indices_out_of_range_4": 6, "indices_out_of_range_5": 5, "indices_out_of_range_6": 6,
		"matrix_coord_too_long": 7, "symmetry_vector": 1, "truncated_header_1": 2, "truncated_header_2": 1,
		"truncated_line_1": 5, "truncated_line_2": 5, "truncated_lines": 4, "vector_array_too_long": 7,
		"vector_coord_too_long": 6, "vector_index_out_of_range_1": 4, "vector_index_out_of_range_2": 4, "vector_negative_length": 2,
	}
	for name, line := range lines {
		text, err := os.ReadFile(shared.Data(t, "mtx-format/fmm/invalid/invalid_"+name+".mtx"))
		require.NoError(t, err)
		assert.Equal(t, line, refusal(t, "a.mtx", string(text), Options{}).Line, name)
	}
}

func TestPublicValidFilesAreRead(t *testing.T) {
	notRational := map[string]string{
		"overflow_dim_gt_int64.mtx": "past the limit", "overflow_index_gt_int64.mtx": "not a row",
		"comments_west0067.mtx": `"nan"`, "matrix_fp64.mtx": "infinities", "skew_fp64.mtx": "infinities",
	}
	for _, folder := range []string{"mtx-format", "mtx"} {
		require.NoError(t, filepath.WalkDir(shared.Data(t, folder), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), "invalid") {
				return err
			}
			table, err := ReadMatrix(File(path), Options{})
			if err == nil {
				_, err = Load(rational.Field(), table)
			}
			switch want, refused := notRational[entry.Name()]; {
			case refused:
				assert.ErrorContains(t, err, want)
			case err != nil && table != nil && table.IsComplex():
				assert.ErrorContains(t, err, "the entry is complex")
			default:
				assert.NoError(t, err)
			}
			return nil
		}))
	}
}

func TestPublicFilesEqualTheirTwins(t *testing.T) {
	root := shared.Data(t, "mtx-format")
	twins := map[string]string{
		"lagraph/full_noheader.mtx":                         "lagraph/full.mtx",
		"lagraph/west0067_noheader.mtx":                     "lagraph/west0067_jumbled.mtx",
		"fmm/python/matrix_coordinate_real_general.mtx.gz":  "fmm/python/matrix_coordinate_real_general.mtx",
		"fmm/python/matrix_coordinate_real_general.mtx.bz2": "fmm/python/matrix_coordinate_real_general.mtx",
	}
	generals, err := fs.Glob(os.DirFS(root), "fmm/symmetry*/*_general.mtx")
	require.NoError(t, err)
	require.Len(t, generals, 8)
	for _, name := range generals {
		twins[name] = strings.Replace(name, "_general", "", 1)
	}
	for a, b := range twins {
		first, err := ReadMatrix(File(filepath.Join(root, a)), Options{})
		require.NoError(t, err)
		second, err := ReadMatrix(File(filepath.Join(root, b)), Options{})
		require.NoError(t, err)
		assert.Equal(t, cellText(first), cellText(second), a)
	}
}
