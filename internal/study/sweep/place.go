package sweep

import (
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/truth"
	"github.com/ccasim/ccasim/internal/placement"
)

// loadPlaceFiles reads the files of place and place_blocks once, so that all runs see the same text.
// Those of true_partition are read for their digests.
func (s *Sweep) loadPlaceFiles() (err error) {
	s.placeFiles = map[string]*placement.File{}
	for _, a := range []axis{s.axis(keyPlace), s.axis(keyPlaceBlocks), s.axis(keyTruePartition)} {
		for _, name := range a.Values {
			if name == "" || a.Key == keyTruePartition && name == truth.None {
				continue // the usual placement, to compare with
			}
			if s.placeFiles[name], err = placement.Load(s.besidePlan(name)); err != nil {
				return a.wrap(err)
			}
		}
	}
	return nil
}

// checkPlacements tries each file on a graph, and on each chip that it is to meet.
func (s *Sweep) checkPlacements(in *input, stream *graph.Stream) error {
	type trial struct {
		files placement.Files
		chip  configs.Chip
	}
	tried := map[trial]bool{}
	for _, p := range in.points {
		for i, files := range []placement.Files{{Blocks: p.placed.Blocks}, {Cells: p.placed.Cells}} {
			if t := (trial{files, p.options.Config.Chip}); !tried[t] {
				tried[t] = true
				if _, err := files.Moves(stream, t.chip); err != nil {
					return s.axis([]string{keyPlaceBlocks, keyPlace}[i]).wrap(err)
				}
			}
		}
	}
	return nil
}

func (s *Sweep) placeDigests() map[string]string {
	digests := map[string]string{}
	for name, file := range s.placeFiles {
		digests[name] = file.Digest()
	}
	return digests
}

// changedPlaceFile returns the first file of both lists whose digest is not what it was, or "".
func changedPlaceFile(now, earlier map[string]string) string {
	for _, name := range slices.Sorted(maps.Keys(now)) {
		if was, known := earlier[name]; known && was != now[name] {
			return name
		}
	}
	return ""
}
