// Package hostmem deals with the memory of the host, the computer that runs the simulator. It
// finds how much this process may use, so that work too large for it can be refused: Go cannot
// recover from running out. It also puts large slices on huge pages.
package hostmem

import (
	"fmt"
	"os"
	"path"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// Check refuses work that would take more than [Limit].
func Check(what string, bytes int64) error {
	const mib, gib = 1 << 20, 1 << 30
	if bytes < 16*mib { // a sweep of small runs need not read the limits for each
		return nil
	}
	if limit := Limit(); bytes > limit {
		return fmt.Errorf("%s would take about %.1f GiB of the host's memory, and this process may use %.1f GiB",
			what, float64(bytes)/gib, float64(limit)/gib)
	}
	return nil
}

// GraphBytes estimates the memory that a graph takes.
func GraphBytes(vertices, edges int) int64 { return 16 * (int64(vertices) + int64(edges)) }

// IncrementBytes estimates the memory that a run takes to record and report so many increments.
func IncrementBytes(increments int) int64 { return 3400 * int64(increments) }

// Limit returns the bytes that this process may use: the least of the
// machine's memory, GOMEMLIMIT, and the limits of a shell, container or batch job.
func Limit() int64 {
	limit := min(debug.SetMemoryLimit(-1), addressLimit())
	if total := int64(memory.TotalMemory()); total > 0 {
		limit = min(limit, total)
	}
	groups, _ := os.ReadFile("/proc/self/cgroup") // only Linux has any
	for _, file := range limitFiles(string(groups)) {
		text, _ := os.ReadFile(file)
		if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && bytes > 0 {
			limit = min(limit, bytes)
		}
	}
	return limit
}

// limitFiles returns the files that may limit a process in the given control groups, of version 1 or 2.
// A batch job's limit is in its own group or one above, and a container's at the root.
func limitFiles(groups string) []string {
	const root, v1, v2 = "/sys/fs/cgroup", "memory.limit_in_bytes", "memory.max"
	files := []string{path.Join(root, v2), path.Join(root, "memory", v1)}
	for line := range strings.Lines(groups) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		name := v2
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			name = v1
		} else if controllers != "" {
			continue
		}
		for ; len(group) > 1; group = path.Dir(group) {
			files = append(files, path.Join(root, controllers, group, name))
		}
	}
	return files
}
