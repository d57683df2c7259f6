package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
	"github.com/ccasim/ccasim/internal/graphio/graphout"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

func genCommand() command {
	return command{
		name:    "gen",
		summary: "write a graph as increments, or describe it",
		example: "ccasim gen -graph rmat:scale=12 -increments 10 -out rmat12",
		define: func(flags *flag.FlagSet) runner {
			var f genFlags
			f.input.define(flags)
			flags.StringVar(&f.out, "out", "", "write graph_1.tsv, graph_2.tsv, … into `DIR`")
			flags.BoolVar(&f.describe, "describe", false, "print the graph's properties as JSON")
			return f.run
		},
	}
}

type genFlags struct {
	input    graphFlags
	out      string
	describe bool
}

func (f *genFlags) run(ctx context.Context, e *env, _ []string) error {
	if f.out == "" && !f.describe {
		return badInput(errors.New("gen needs -out DIR to write the graph, or -describe to print its properties"))
	}
	// Any fault in the spec is reported when the graph is opened.
	generator, err := graphgen.Parse(f.input.spec)
	counted := err == nil && generator.Stars != nil
	var stream *graph.Stream
	if f.out != "" || !counted {
		if stream, err = f.input.open(ctx, e); err != nil {
			return err
		}
	}
	if f.out != "" {
		if err := f.write(ctx, e, stream); err != nil {
			return err
		}
	}
	switch {
	case !f.describe:
		return nil
	case !counted:
		return printJSON(e.stdout, graphout.Describe(stream))
	}
	properties := graphout.DescribeStars(generator.Name, generator.Stars)
	if properties.Degrees == nil {
		e.notice("the degrees are left out: there are more than " + digits.Count(graphgen.MostDegrees) + " different ones")
	}
	return printJSON(e.stdout, properties)
}

func (f *genFlags) write(ctx context.Context, e *env, stream *graph.Stream) error {
	first, last := graphout.Path(f.out, 1), graphout.Path(f.out, stream.Increments())
	var paths pathList
	paths.readsGraph(e, "-graph", f.input.spec, f.input.data.dir())
	paths.writes("-out", graphout.Paths(f.out, stream.Increments())...)
	if err := paths.check(); err != nil {
		return err
	}
	zero := graphout.Path(f.out, 0)
	if _, err := os.Lstat(zero); err == nil {
		return badInput(fmt.Errorf("%s would pass for the start of the new stream; move it away, or give another -out", zero))
	}
	if err := atomicfile.Probe(first); err != nil {
		return badInput(err)
	}
	notes, err := graphout.Write(ctx, f.out, stream)
	if err != nil {
		return err
	}
	for _, note := range notes {
		e.notice(note)
	}
	if first != last {
		first += " to " + last
	}
	e.notice("wrote " + first)
	return nil
}
