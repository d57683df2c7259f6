package graphfile

import (
	"math/bits"
	"slices"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// numbering turns keys into indices, which follow the order of the ids.
type numbering struct {
	ids   edgelist.IDs
	notes []string

	used     []uint32 // a bit for each small key
	before   []uint32 // the bits set in the words before each of used
	vertices []uint32 // the index of each small key, by rank; nil if it is the rank
	first    uint32   // with consecutive, the lowest key
	// consecutive says that all keys are small and have no gaps.
	consecutive bool
}

func numberVertices(files []*file, asNames bool) (*numbering, error) {
	n := &numbering{}
	count := n.markSmallKeys(files)
	if err := edgelist.CheckSize(count, 0); err != nil {
		return nil, files[0].errorAt(0, "%w", err)
	}
	asNames = asNames || slices.ContainsFunc(files, func(f *file) bool { return f.hasNames })
	if asNames || slices.ContainsFunc(files, func(f *file) bool { return f.keys.ids != nil }) {
		return n, n.numberAsText(files, asNames)
	}
	firstWord := slices.IndexFunc(n.used, func(word uint32) bool { return word != 0 })
	n.first = uint32(32*firstWord + bits.TrailingZeros32(n.used[firstWord]))
	end := n.first + uint32(count)
	if n.consecutive = int(n.rank(end)) == count; n.consecutive {
		n.ids = edgelist.Range(int(n.first), count)
	} else {
		n.ids = edgelist.SmallNumbers(n.smallKeys())
	}
	return n, nil
}

// markSmallKeys finds the small keys that are used or declared, and returns how many there are.
func (n *numbering) markSmallKeys(files []*file) (count int) {
	bound := 0
	for _, f := range files {
		bound = max(bound, int(f.keys.smallBits), f.declared.first+f.declared.count)
	}
	used := make([]uint32, bound/32+2)
	mark := func(key uint32) {
		// A key with inTable set falls past the end of used, and is skipped. Most keys have been seen already,
		// so testing the bit saves a store.
		if word, bit := int(key/32), uint32(1)<<(key%32); word < len(used) && used[word]&bit == 0 {
			used[word] |= bit
		}
	}
	for _, f := range files {
		for v := range f.declared.count {
			mark(uint32(f.declared.first + v))
		}
		for _, key := range f.listed {
			mark(key)
		}
		for _, e := range f.edges {
			mark(e.From)
			mark(e.To)
		}
	}
	n.used, n.before = used, make([]uint32, len(used))
	for i, word := range used {
		n.before[i] = uint32(count)
		count += bits.OnesCount32(word)
	}
	return count
}

// rank returns the number of small keys below key.
func (n *numbering) rank(key uint32) uint32 {
	return n.before[key/32] + uint32(bits.OnesCount32(n.used[key/32]&(1<<(key%32)-1)))
}

func (n *numbering) smallKeys() (keys []uint32) {
	for i, word := range n.used {
		for ; word != 0; word &= word - 1 {
			keys = append(keys, uint32(32*i+bits.TrailingZeros32(word)))
		}
	}
	return keys
}

// translate writes the edges of f, by index, into edges.
func (n *numbering) translate(edges []edgelist.Edge, f *file) {
	if first := n.first; n.consecutive {
		for i, e := range f.edges {
			edges[i] = edgelist.Edge{From: e.From - first, To: e.To - first}
		}
		return
	}
	index := func(key uint32) uint32 {
		switch {
		case key&inTable != 0:
			return f.keys.vertices[key-inTable]
		case n.vertices != nil:
			return n.vertices[n.rank(key)]
		}
		return n.rank(key)
	}
	for i, e := range f.edges {
		edges[i] = edgelist.Edge{From: index(e.From), To: index(e.To)}
	}
}
