package hostmem

import (
	"math"

	"golang.org/x/sys/unix"
)

// addressLimit returns half of "ulimit -v", because Go's runtime and the alignment of huge
// pages reserve addresses that they never touch.
func addressLimit() int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil {
		return math.MaxInt64
	}
	return int64(limit.Cur / 2)
}
