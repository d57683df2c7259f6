package graphfile

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/edgelist"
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
		// A key in the table is past the end. Most keys have been seen, and need no store.
		if word, bit := int(key/32), uint32(1)<<(key%32); word < len(used) && used[word]&bit == 0 {
			used[word] |= bit
		}
	}
	for _, f := range files {
		for v := range f.declared.count {
			mark(uint32(f.declared.first + v))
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

// spelling is an id as a file wrote it.
type spelling struct {
	text, value string
	vertex      *uint32 // where its index goes
}

// numberAsText numbers ids that are names, or numbers too large or odd to be keys.
func (n *numbering) numberAsText(files []*file, asNames bool) (err error) {
	if !asNames {
		if asNames, err = haveNames(files); err != nil {
			return err
		}
	}
	small := n.smallKeys()
	n.vertices = make([]uint32, len(small))
	var all []spelling
	for i, key := range small {
		text := strconv.Itoa(int(key))
		all = append(all, spelling{text, text, &n.vertices[i]})
	}
	for _, f := range files {
		f.keys.vertices = make([]uint32, len(f.keys.ids))
		for i, text := range f.keys.ids {
			value := text
			if !asNames {
				if value, err = f.valueOf(i); err != nil {
					return err
				}
			}
			all = append(all, spelling{text, value, &f.keys.vertices[i]})
		}
	}
	compare, makeIDs := edgelist.CompareNumbers, edgelist.Numbers
	if asNames {
		compare, makeIDs = strings.Compare, edgelist.Names
	}
	slices.SortFunc(all, func(a, b spelling) int { return compare(a.value, b.value) })

	var ids []string
	for i, s := range all {
		switch {
		case i > 0 && s.value == all[i-1].value:
			if other := all[i-1].text; other != s.text {
				ids[len(ids)-1] = s.value
				n.noteSpellings(files[0].path, min(other, s.text), max(other, s.text))
			}
		case edgelist.IsInteger(s.text):
			ids = append(ids, s.text) // with its leading zeros
		default:
			ids = append(ids, s.value)
		}
		*s.vertex = uint32(len(ids) - 1)
	}
	n.ids = makeIDs(ids)
	if err := edgelist.CheckSize(len(ids), 0); err != nil {
		return files[0].errorAt(0, "%w", err)
	}
	return nil
}

func (n *numbering) noteSpellings(path, a, b string) {
	if n.notes == nil {
		n.notes = []string{fmt.Sprintf("%s: ids are numbers, so %s and %s are one vertex; -format names keeps them apart", path, quote(a), quote(b))}
	}
}

// valueOf returns the value of id i of the table, which is a whole number.
func (f *file) valueOf(i int) (string, error) {
	value, padding, _ := wholeNumber(f.keys.ids[i])
	if padding > 0 && len(value) > 11 {
		key := inTable | uint32(i)
		edge := slices.IndexFunc(f.edges, func(e edgelist.Edge) bool { return e.From == key || e.To == key })
		return "", f.errorAt(f.line(edge), "the id %s has lost its last digits, as long numbers do in a spreadsheet", quote(f.keys.ids[i]))
	}
	return value, nil
}

// haveNames reports whether any id is not a whole number. A few such among
// numbers are taken for damage.
func haveNames(files []*file) (bool, error) {
	var names [2]int // in each column
	var faults [2]error
	edges := 0
	for _, f := range files {
		isName := make([]bool, len(f.keys.ids))
		for i, id := range f.keys.ids {
			_, _, whole := wholeNumber(id)
			isName[i] = !whole
		}
		edges += len(f.edges)
		for i, e := range f.edges {
			for c, key := range [2]uint32{e.From, e.To} {
				if key&inTable == 0 || !isName[key-inTable] {
					continue
				}
				if names[c]++; faults[c] == nil {
					faults[c] = f.errorAt(f.line(i), "the id %s is not a whole number, as most are; if ids are names, use -format names",
						quote(f.keys.ids[key-inTable]))
				}
			}
		}
	}
	for c, count := range names {
		if count > 0 && (10*count < edges || 2*count <= edges && names[0]+names[1] <= edges) {
			return false, faults[c]
		}
	}
	return names[0]+names[1] > 0, nil
}
