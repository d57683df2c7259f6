package hostmem

import (
	"runtime/debug"
	"testing"
)

func TestCheckKeepsToTheLimit(t *testing.T) {
	const limit = 512 << 20
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(limit))
	if err := Check("it", limit); err != nil {
		t.Error(err)
	}
	const want = "it would take about 2.0 GiB of the host's memory, and this process may use 0.5 GiB"
	if err := Check("it", 4*limit); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
