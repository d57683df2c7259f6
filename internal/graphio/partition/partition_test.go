package partition

import (
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
)

func parse(t *testing.T, text string) (Partition, error) {
	t.Helper()
	stream, err := graph.Open(t.Context(), "-", graph.Options{Stdin: strings.NewReader("10 2\n2 30\n")})
	if err != nil {
		t.Fatal(err)
	}
	return Parse("p", text, stream)
}

func TestEachWayToWriteAPartition(t *testing.T) {
	for _, text := range []string{
		"1\n0\n1\n", "block\n7\n3\n7", "2\t2\n10\t1\n30\t2\n", "30 9\n10 0\n2 9\n", "# a comment\nCommunity;size;Node\n5;2;2\n1.0;1;10\n5;2;30\n",
	} {
		if got, err := parse(t, text); err != nil || got.Blocks != 2 || !slices.Equal(got.BlockOf, []int{1, 0, 1}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestBadPartitions(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "p: there are 0 blocks",
		"1\n0\n":               "p: there are 2 blocks, one a line, for the 3 vertices",
		"1\n0\n1\n1\n":         "p:4: there are more blocks than the 3 vertices",
		"1\n-1\n1\n":           `p:2: the block is "-1"`,
		"2 1\n3 1\n":           `p:2: "3" is not a vertex`,
		"2 1\n10 1\n2 0\n":     "p:3: vertex 2 is already on line 1",
		"2\t\n10\t\n30\t\n":    "p:1: expected 2 fields and found 1",
		"2 1\n30 1\n":          "p: vertex 10 has no block",
		"2 1\n10 1\n30\n":      "p:1: expected 1 fields and found 2",
		"name,block\n2,1\n":    `p:1: the block is "block"`,
		"2 10 1\n10 30 1\n2 1": "p:1: expected 2 fields and found 3",
	} {
		if _, err := parse(t, text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
