//go:build !linux

package hostmem

import "math"

func addressLimit() int64 { return math.MaxInt64 }
