package hostmem

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func gcPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestALargeHeapWithoutPointersIsCollectedEarly(t *testing.T) {
	t.Setenv("GOGC", "")
	usual, large := gcPercent(), make([]byte, 256<<20) // never touched
	stop := CollectEarly()
	for deadline := time.Now().Add(time.Minute); gcPercent() > 10; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatalf("the heap may still grow by %d%%", gcPercent())
		}
	}
	runtime.KeepAlive(large)
	stop()
	if runtime.GC(); gcPercent() != usual {
		t.Errorf("afterwards the heap may grow by %d%%, and not %d%%", gcPercent(), usual)
	}
}

func TestGOGCIsLeftAlone(t *testing.T) {
	t.Setenv("GOGC", "100")
	usual := gcPercent()
	defer CollectEarly()()
	if gcPercent() != usual {
		t.Errorf("the heap may grow by %d%%, and not %d%%", gcPercent(), usual)
	}
}
