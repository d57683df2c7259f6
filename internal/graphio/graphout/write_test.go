package graphout_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/graphout"
)

// history writes out what each increment adds, and which copies it deletes.
func history(s *graph.Stream) string {
	var text strings.Builder
	for k := range s.Increments() {
		for i, end := s.Increment(k); i < end; i++ {
			e := s.Edges()[i]
			fmt.Fprintf(&text, "%s>%s=%v ", s.ID(int(e.From)), s.ID(int(e.To)), s.Weight(i))
		}
		fmt.Fprintln(&text, s.Deleted(k))
	}
	return fmt.Sprint(s.Vertices(), " vertices\n", text.String())
}

func TestUpdatesReadBackTheSame(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	dir, shrinking := t.TempDir(), 0
	for range 60 {
		ids := [][]string{{"0", "1", "2"}, {"7", "99999999999", "-3"}, {"a", "d", `"#x, y"`}}[r.IntN(3)]
		weights := [][]string{{""}, {"1", "2", "0.25", "1700000000"}}[r.IntN(2)]
		text := ""
		for line := range 20 {
			operation := "aad"[min(line, r.IntN(3))]
			text += fmt.Sprintf("%c\t%s\t%s\t%s\n", operation, ids[r.IntN(3)], ids[r.IntN(3)], weights[r.IntN(len(weights))])
		}
		options := graph.Options{Format: "graphbolt", Stdin: strings.NewReader(text), Increments: 1 + r.IntN(8), Undirected: r.IntN(2) == 0,
			Window: r.IntN(4), DeleteShare: float64(r.IntN(2)) / 4, DeleteSeed: r.Uint64()}
		written, err := graph.Open(t.Context(), "-", options)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := graphout.Write(t.Context(), dir, written); err != nil {
			t.Fatal(err)
		}
		read, err := graph.Open(t.Context(), dir, graph.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := history(read), history(written); got != want || read.Unmatched() > 0 {
			t.Fatalf("%s\nwas read back, with %d deletions unmatched, as\n%s", want, read.Unmatched(), got)
		}
		if written.Shrinks() {
			shrinking++
		}
	}
	if shrinking < 50 {
		t.Errorf("only %d of the streams delete anything", shrinking)
	}
}

// endsAfter is a context that is cancelled once it has been asked so many times.
type endsAfter struct {
	context.Context
	asks int
}

func (c *endsAfter) Err() error {
	if c.asks--; c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnInterruptedWriteLeavesTheEarlierStream(t *testing.T) {
	dir := t.TempDir()
	write := func(ctx context.Context, to uint32) error {
		edges := []graph.Edge{{From: 0, To: to}}
		stream, err := graph.New("g", 3, [][]graph.Edge{edges, edges, edges}, nil)
		if err == nil {
			_, err = graphout.Write(ctx, dir, stream)
		}
		return err
	}
	contents := func() (all string) {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			text, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
			all += entry.Name() + ":" + string(text)
		}
		return all
	}
	if err := write(t.Context(), 1); err != nil {
		t.Fatal(err)
	}
	earlier := contents()
	if err := write(&endsAfter{t.Context(), 2}, 2); !errors.Is(err, context.Canceled) || contents() != earlier {
		t.Errorf("got %v and %q, want an interruption and %q", err, contents(), earlier)
	}
}
