package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/atomicfile"
)

func genCommand() command {
	return command{
		name:    "gen",
		summary: "write a graph as increments",
		example: "ccasim gen -graph sbm:vertices=1000 -out sbm",
		define: func(flags *flag.FlagSet) runner {
			var input graphFlags
			input.define(flags)
			out := flags.String("out", "", "write graph_1.tsv, graph_2.tsv, … into `DIR`")
			return func(ctx context.Context, e *env, _ []string) error {
				if *out == "" {
					return badInput(errors.New("give -out DIR"))
				}
				stream, err := input.open(ctx, e)
				if err != nil {
					return err
				}
				err = badInput(atomicfile.Probe(filepath.Join(*out, "graph_1.tsv")))
				for k := 0; k < stream.Increments() && err == nil; k++ {
					err = atomicfile.Write(filepath.Join(*out, fmt.Sprintf("graph_%d.tsv", k+1)), func(w io.Writer) error {
						for i, end := stream.Increment(k); i < end; i++ {
							edge := stream.Edges()[i]
							fmt.Fprintf(w, "%s\t%s\t%v\n", stream.ID(int(edge.From)), stream.ID(int(edge.To)), stream.Weight(i))
						}
						return nil
					})
				}
				return err
			}
		},
	}
}
