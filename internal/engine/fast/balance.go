package fast

import (
	"math"
	"slices"
	"time"
)

// The slowest band sets the pace, and a host's cores are often unequal for a while: one may be of a
// smaller kind, or share its pipeline with another program. So the workers time some of their
// cycles, and rows move to the faster ones. Which band has a row changes no count.

const (
	// timedEvery is the distance between timed cycles. It is odd, since arbitration comes round every four.
	timedEvery = 7
	// overheadRows is what a band costs whatever its size, in rows.
	overheadRows = 3
	// mostBalanced is the largest chip whose rows move. Moving them doubles the network's memory.
	mostBalanced = 1 << 16
	// repartitionPerCell is about how long moving the rows takes, for each cell of the chip.
	repartitionPerCell = 400 * time.Nanosecond
	// A saving of under one part in passingShare comes from traffic that soon passes, and moves no row.
	passingShare = 16
	// The bands are judged over a window of time, measured in repartitions.
	shortestWindow, longestWindow = 4, 24
)

// stopwatch estimates how long a worker has worked in a burst.
type stopwatch struct {
	epoch          time.Time // since reading only the monotonic clock is faster than time.Now
	started, total time.Duration
}

func (s *stopwatch) begin(round int) {
	if s.started = 0; round == 0 {
		s.total = 0
	} else if round%timedEvery == 0 {
		s.started = time.Since(s.epoch)
	}
}

func (s *stopwatch) end() {
	if s.started != 0 {
		s.total += timedEvery * (time.Since(s.epoch) - s.started)
	}
}

// balancer decides where the bands should start.
type balancer struct {
	firstRows []int // of each band, and then the chip's height
	cost      time.Duration
	spent     []time.Duration // by band, of late
}

func newBalancer(firstRows []int, cells int) balancer {
	return balancer{firstRows, time.Duration(cells) * repartitionPerCell, make([]time.Duration, len(firstRows)-1)}
}

// add takes in how long each band worked in one burst. It returns the bands' first rows and
// the height, if moving to those would of late have saved much more than it costs, and otherwise nil.
func (b *balancer) add(burst []time.Duration) (better []int) {
	least := slices.Min(burst)
	for i, spent := range burst {
		b.spent[i] += min(spent, 3*least) // a thread that the system stopped is not a slow one
	}
	slowest := slices.Max(b.spent)
	if slowest < shortestWindow*b.cost {
		return nil
	}
	if firstRows, longest := b.plan(); slowest-longest > 2*b.cost+slowest/passingShare {
		return firstRows
	}
	if slowest > longestWindow*b.cost {
		for i := range b.spent { // so that the present counts for most
			b.spent[i] /= 2
		}
	}
	return nil
}

// moved starts afresh, with the bands at other rows.
func (b *balancer) moved(firstRows []int) {
	b.firstRows = firstRows
	clear(b.spent)
}

// plan shares the rows in proportion to the bands' speeds, and predicts the longest time.
func (b *balancer) plan() (firstRows []int, longest time.Duration) {
	bands := len(b.spent)
	height := b.firstRows[bands]
	speed := func(i int) float64 {
		return float64(b.firstRows[i+1]-b.firstRows[i]+overheadRows) / float64(b.spent[i]+1)
	}
	var total, before float64
	for i := range bands {
		total += speed(i)
	}
	firstRows = make([]int, bands+1)
	for i := range bands {
		before += speed(i)
		end := int(math.Round(before/total*float64(height+bands*overheadRows))) - (i+1)*overheadRows
		firstRows[i+1] = min(max(end, firstRows[i]+1), height-(bands-1-i))
		longest = max(longest, time.Duration(float64(firstRows[i+1]-firstRows[i]+overheadRows)/speed(i)))
	}
	return firstRows, longest
}
