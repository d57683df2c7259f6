package cli

import (
	"flag"

	"github.com/ccasim/ccasim/internal/placement"
)

// placeFlags name the files that say where vertices go.
type placeFlags struct{ cells, blocks string }

func (f *placeFlags) define(flags *flag.FlagSet) {
	flags.StringVar(&f.cells, "place", "", "move vertices to the cells in this `FILE`, which has the columns vertex and cell")
	flags.StringVar(&f.blocks, "place-blocks", "", "give each block of the partition in this `FILE` cells of its own")
}

func (f *placeFlags) load() (files placement.Files, err error) {
	if files.Cells, err = placement.Load(f.cells); err == nil {
		files.Blocks, err = placement.Load(f.blocks)
	}
	return files, err
}
