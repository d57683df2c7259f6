package cli

import (
	"context"
	"errors"
	"flag"

	"github.com/ccasim/ccasim/internal/study/compare"
)

func compareCommand() command {
	return command{
		name:    "compare",
		summary: "set saved runs side by side, and measure them against the first",
		args:    "A B…",
		example: "ccasim compare out/mesh out/torus/result.json",
		define: func(flags *flag.FlagSet) runner {
			var f chipFlags // nothing is simulated, so only the flags of output are offered
			flags.StringVar(&f.out, "out", "", "the `DIR` for the comparison and its plots (default out/compare)")
			flags.BoolVar(&f.json, "json", false, "print JSON, and write no folder unless -out is given")
			return func(_ context.Context, e *env, args []string) error { return runCompare(e, &f, args) }
		},
	}
}

func runCompare(e *env, f *chipFlags, args []string) error {
	if len(args) < 2 {
		return badInput(errors.New("compare needs two or more results, each a run's folder or its result.json"))
	}
	comparison, err := compare.Read(args)
	if err != nil {
		return badInput(err)
	}
	paths := &pathList{}
	paths.reads("compare", comparison.Files()...)
	output, err := f.studyOutput("compare", compare.Contents(), paths)
	if err != nil {
		return err
	}
	for _, warning := range comparison.Warnings {
		e.notice("warning: " + warning)
	}
	return output.write(e, comparison)
}
