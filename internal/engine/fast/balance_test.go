package fast

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// settle runs bursts on cores that take so many microseconds for a row, and returns how often the rows moved.
func settle(b *balancer, bursts int, perRow ...int) (moves int) {
	for range bursts {
		var spent []time.Duration
		for i, micros := range perRow {
			spent = append(spent, time.Duration((b.firstRows[i+1]-b.firstRows[i]+overheadRows)*micros)*time.Microsecond)
		}
		if better := b.add(spent); better != nil {
			b.moved(better)
			moves++
		}
	}
	return moves
}

func TestRowsMoveToTheFasterCoreAndBack(t *testing.T) {
	b := newBalancer([]int{0, 16, 32}, 1024)
	for _, c := range []struct {
		perRow     []int
		boundary   int
		wantsMoves int
	}{{[]int{50, 50}, 16, 0}, {[]int{50, 51}, 16, 0}, {[]int{50, 75}, 20, 1}, {[]int{50, 50}, 16, 1}} {
		b.moved(b.firstRows)
		if moves := settle(&b, 200, c.perRow...); moves != c.wantsMoves || b.firstRows[1] != c.boundary {
			t.Errorf("at %v µs a row: %d moves, to %v; want %d, to row %d", c.perRow, moves, b.firstRows, c.wantsMoves, c.boundary)
		}
	}
}

func TestEveryBandKeepsARow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		bands := 2 + random.IntN(6)
		height := bands + random.IntN(20)
		firstRows := make([]int, bands+1)
		for i := range firstRows {
			firstRows[i] = i * height / bands
		}
		b := newBalancer(firstRows, 1)
		for i := range b.spent {
			b.spent[i] = time.Duration(random.IntN(3) * random.IntN(1e6))
		}
		rows, _ := b.plan()
		if rows[0] != 0 || rows[bands] != height || !slices.IsSorted(rows) || len(slices.Compact(slices.Clone(rows))) != len(rows) {
			t.Fatalf("%v with times %v became %v", firstRows, b.spent, rows)
		}
	}
}
