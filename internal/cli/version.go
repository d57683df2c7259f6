package cli

import (
	"context"
	"flag"
	"fmt"
	"runtime"

	"github.com/ccasim/ccasim/internal/version"
)

func versionCommand() command {
	return command{
		name:    "version",
		summary: "print the release and the platform",
		example: "ccasim version",
		define: func(*flag.FlagSet) runner {
			return func(_ context.Context, e *env, _ []string) error {
				_, err := fmt.Fprintf(e.stdout, "ccasim %s %s/%s\n", version.Number, runtime.GOOS, runtime.GOARCH)
				return err
			}
		},
	}
}
