package graphfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// In a bipartite graph each side often counts its own ids, so that user 1 is not item 1.

// sides is what a file's banner or headings say of its sources and targets.
type sides int

const (
	oneSide       sides = iota
	unknownSides        // the headings differ, and are not known
	doubtfulSides       // they are the ids of two things, which may be of one kind
	twoKinds            // they name a kind of person and a kind of thing
	twoSides            // the banner or -bipartite says so
)

// The words of headings, without "id".
const (
	personWords = "user u customer client buyer author actor student person member reader reviewer listener viewer player patient visitor voter"
	thingWords  = "item i movie film product paper article book page song track artist album course class group tag business venue " +
		"location poi place event game app video anime recipe joke repo project subreddit category topic"
	// peerWords name a vertex by its relation to another of the same kind.
	peerWords = "friend follow neighbo parent child manager boss supervisor mentor partner peer other contact cit ref trust rate next prev reply"
)

// sidesByHeadings judges the headings of source and target.
func (l *layout) sidesByHeadings() sides {
	if l.header == nil || l.endsAreHeaded && !l.endsAreChosen {
		return oneSide
	}
	names := l.headings()
	a, aIsID := strings.CutSuffix(names[l.ends[0]], "id")
	b, bIsID := strings.CutSuffix(names[l.ends[1]], "id")
	isPeer := func(word string) bool { return strings.Contains(a, word) || strings.Contains(b, word) }
	switch {
	case among(personWords, a) && among(thingWords, b) || among(thingWords, a) && among(personWords, b):
		return twoKinds
	case l.endsAreHeaded || len(a) < 3 || len(b) < 3 || strings.Contains(a, b) || strings.Contains(b, a) || slices.ContainsFunc(strings.Fields(peerWords), isPeer):
		return oneSide
	case aIsID && bIsID:
		return doubtfulSides
	}
	return unknownSides
}

// separateSides gives the targets of a bipartite graph ids that no source has. It runs before vertices are numbered.
func separateSides(files []*file, model *file, options Options) error {
	said := model.sides
	if options.Bipartite {
		said = twoSides
	} else if said == oneSide || options.Format == edgesFormat {
		return nil
	}
	found := surveySides(files)
	countApart := found.lowest[0] <= 1 && found.lowest[1] <= 1
	switch {
	case said == twoSides && model.sideSizes[0] > 0, said >= twoKinds && found.shareAnID:
	case said == doubtfulSides && countApart && !options.choosesEnds() && options.Format == "":
		return model.errorAt(0, "source and target have different headings and each counts from 0 or 1; "+
			"give -bipartite if they are two kinds of vertex, or -format edges if they are one")
	case countApart && found.shareAnID:
		model.note(0, "a source and a target with the same id are taken as one vertex; -bipartite keeps them apart")
		return nil
	default:
		return nil
	}
	if slices.ContainsFunc(files, func(f *file) bool { return f.keys.ids != nil }) {
		for _, f := range files {
			f.prefixTargets()
		}
		model.note(0, "the graph is bipartite, so each target's id has %q before it", targetPrefix)
		return nil
	}
	return shiftTargets(files, model, found)
}

// sideSurvey describes the ids of the sources and of the targets.
type sideSurvey struct {
	lowest, highest [2]uint32 // of the small keys
	shareAnID       bool
}

func surveySides(files []*file) sideSurvey {
	const both = 3 // a bit for each side
	found := sideSurvey{lowest: [2]uint32{math.MaxUint32, math.MaxUint32}}
	bound := uint32(0)
	for _, f := range files {
		bound |= f.keys.smallBits
	}
	small, others := make([]uint8, bound+1), map[string]uint8{}
	for _, f := range files {
		table := make([]uint8, len(f.keys.ids))
		for _, e := range f.edges {
			for side, key := range [2]uint32{e.From, e.To} {
				if key&inTable != 0 {
					table[key-inTable] |= 1 << side
					continue
				}
				small[key] |= 1 << side
				found.lowest[side], found.highest[side] = min(found.lowest[side], key), max(found.highest[side], key)
			}
		}
		for i, id := range f.keys.ids {
			others[id] |= table[i]
			found.shareAnID = found.shareAnID || others[id] == both
		}
	}
	found.shareAnID = found.shareAnID || slices.Contains(small, both)
	return found
}

// shiftTargets numbers the targets on from the last source.
func shiftTargets(files []*file, model *file, found sideSurvey) error {
	sizes := model.sideSizes
	if err := edgelist.CheckSize(sizes[0]+sizes[1], 0); err != nil {
		return model.errorAt(0, "%w", err)
	}
	shift := max(found.highest[0], uint32(sizes[0]))
	if found.lowest[1] == 0 {
		shift++
	}
	for _, f := range files {
		for i := range f.edges {
			f.edges[i].To += shift
			f.keys.smallBits |= f.edges[i].To
		}
	}
	if sizes[0] > 0 {
		model.declared.first, model.declared.count = 1, int(shift)+sizes[1]
	}
	model.note(0, "the graph is bipartite, so %d is added to each target's id: target 1 is vertex %d", shift, shift+1)
	return nil
}

// targetPrefix marks the targets of a bipartite graph whose ids are not all small numbers.
const targetPrefix = "target:"

func (f *file) prefixTargets() {
	var ids []string
	keys := [2]map[uint32]uint32{{}, {}}
	rekey := func(side int, prefix string, key uint32) uint32 {
		if _, ok := keys[side][key]; !ok {
			id := strconv.Itoa(int(key))
			if key&inTable != 0 {
				id = f.keys.ids[key-inTable]
			}
			keys[side][key], ids = inTable|uint32(len(ids)), append(ids, prefix+id)
		}
		return keys[side][key]
	}
	for i, e := range f.edges {
		f.edges[i] = edgelist.Edge{From: rekey(0, "", e.From), To: rekey(1, targetPrefix, e.To)}
	}
	f.keys = keyTable{ids: ids}
}
