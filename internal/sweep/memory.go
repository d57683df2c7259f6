package sweep

import (
	"os"
	"path"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"

	"github.com/ccasim/ccasim/graph"
)

// hostMemory returns the bytes that this process may use: the least of the
// machine's memory, GOMEMLIMIT, and the limits of a container or batch job.
func hostMemory() int64 {
	limit := debug.SetMemoryLimit(-1)
	if total := int64(memory.TotalMemory()); total > 0 {
		limit = min(limit, total)
	}
	files := []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}
	groups, _ := os.ReadFile("/proc/self/cgroup") // only Linux has any
	for line := range strings.Lines(string(groups)) {
		if group, ok := strings.CutPrefix(strings.TrimSpace(line), "0::"); ok {
			for ; len(group) > 1; group = path.Dir(group) {
				files = append(files, path.Join("/sys/fs/cgroup", group, "memory.max"))
			}
		}
	}
	for _, file := range files {
		text, _ := os.ReadFile(file)
		if bytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && bytes > 0 {
			limit = min(limit, bytes)
		}
	}
	return limit
}

// streamBytes is about what a graph takes in memory.
func streamBytes(stream *graph.Stream) int64 {
	return 16 * int64(len(stream.Edges())+stream.Vertices())
}

// runBytes is a generous guess at the peak memory of one run, garbage included.
func runBytes(p *point, stream *graph.Stream) int64 {
	config := p.options.Config
	edges := int64(len(stream.Edges()))
	if p.app.Undirected && !stream.Undirected() {
		edges *= 2
	}
	cell := int64(2048 + 256*config.Network.Buffer)
	vertex := int64(256 + 16*config.Vertex.Edges + 64*config.Vertex.Ghosts)
	return cell*int64(config.Chip.Cells()) + vertex*int64(stream.Vertices()) + 128*edges
}
