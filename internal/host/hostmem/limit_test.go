package hostmem

import (
	"runtime/debug"
	"slices"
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

func TestLimitFilesIncludeAJobsOwn(t *testing.T) {
	got := limitFiles("5:cpu,cpuacct:/other\n4:memory:/slurm/job_7\n0::/user\n")
	want := []string{
		"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes",
		"/sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "/sys/fs/cgroup/memory/slurm/memory.limit_in_bytes",
		"/sys/fs/cgroup/user/memory.max",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
