package graphfile

import (
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// listedFile reads a format that lists its vertices by id, and so may have some with no edge.
type listedFile struct {
	*file
	isListed map[uint32]bool // by key
}

func (f *file) withListedVertices(description string) *listedFile {
	f.description = description
	return &listedFile{file: f, isListed: map[uint32]bool{}}
}

// list records a vertex of the line just read, and reports whether it is new.
func (l *listedFile) list(id []byte) (key uint32, isNew bool, err error) {
	if key, err = l.key(id); err != nil || l.isListed[key] {
		return key, false, err
	}
	l.isListed[key], l.listed = true, append(l.listed, key)
	return key, true, nil
}

// settleIDs takes the ids as names unless each is a number in its plainest spelling, so that 7 and 007 stay apart.
func (l *listedFile) settleIDs() {
	l.hasNames = slices.ContainsFunc(l.keys.ids, func(id string) bool {
		return !edgelist.IsInteger(id) || strings.TrimPrefix(id, "-")[0] == '0'
	})
}

// settleDirection sums up twoWay, which has an entry for each edge.
func (f *file) settleDirection() {
	switch {
	case !slices.Contains(f.twoWay, true):
		f.direction, f.twoWay = directed, nil
	case !slices.Contains(f.twoWay, false):
		f.direction, f.twoWay = undirected, nil
	default:
		f.direction = byEdge
	}
}
