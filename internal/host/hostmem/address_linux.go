package hostmem

import (
	"math"

	"golang.org/x/sys/unix"
)

// addressLimit returns half of "ulimit -v", because Go's runtime and the alignment of huge
// pages reserve addresses that they never touch. Of a small limit the runtime alone takes most.
func addressLimit() int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) != nil {
		return math.MaxInt64
	}
	const runtimeAddresses = 7 << 28
	spare := limit.Cur - min(limit.Cur, runtimeAddresses)
	return int64(min(limit.Cur/2, max(spare/4*3, limit.Cur/16)))
}
