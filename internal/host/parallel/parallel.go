// Package parallel spreads a loop over the host's cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For runs tasks 0 to n−1 in parallel, and returns when all are done. The tasks start in
// order.
func For(n int, do func(task int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
				do(task)
			}
		})
	}
	workers.Wait()
}
