// Package cli is the command line: flags in, files out, a file for each command.
package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

// env is what a command may use of the process.
type env struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	policies       policy.Set // the program's own
	noticed        sync.Map   // the texts that noticeOnce has printed
}

// runner does a command's work once its flags are parsed. args are the words that are not flags.
type runner func(ctx context.Context, e *env, args []string) error

// command is one verb of the command line.
type command struct {
	name    string
	summary string // one line, for the list of commands
	args    string // how usage shows the words after the flags; empty if it takes none
	example string
	groups  []flagGroup // for help, if there are many flags
	// define declares the flags and returns the work.
	define func(flags *flag.FlagSet) runner
}

// commands lists the verbs in the order that help shows them.
func commands(apps appList) []command {
	return []command{
		runCommand(apps),
		compareCommand(),
		sweepCommand(apps),
		figuresCommand(apps),
		animateCommand(),
		appsCommand(apps),
		fetchCommand(),
		genCommand(),
		paperCommand(),
		trafficCommand(),
		ssca2Command(),
		contingencyCommand(),
		versionCommand(),
	}
}

// Main runs the command line and returns its exit status.
func Main(args []string, apps []streaming.App, policies policy.Set) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	e := &env{stdin: os.Stdin, stdout: surviveClosedPipes(), stderr: os.Stderr, policies: policies}
	return e.exitStatus(dispatch(ctx, e, commands(apps), args))
}

func dispatch(ctx context.Context, e *env, commands []command, args []string) error {
	if len(args) == 0 || len(args) == 1 && isHelp(args[0]) {
		printOverview(e.stdout, commands)
		return nil
	}
	name, fullHelp := "run", false
	switch {
	case args[0] == "help":
		name, args, fullHelp = args[1], []string{"-h"}, len(args) > 2
	case args[0] == "-version" || args[0] == "--version":
		name, args = "version", args[1:]
	case !strings.HasPrefix(args[0], "-"):
		name, args = args[0], args[1:]
	}
	var names []string
	for _, c := range commands {
		if c.name == name {
			if fullHelp {
				c.groups = describedInFull(c.groups)
			}
			return c.execute(ctx, e, args)
		}
		names = append(names, c.name)
	}
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return badInput(fmt.Errorf("unknown command %q; to run that file as a graph, put -graph before it", name))
	}
	return badInput(fmt.Errorf("unknown command %q%s", name, suggest.Hint(name, names)))
}

func isHelp(word string) bool {
	return word == "help" || word == "-h" || word == "-help" || word == "--help"
}

func (c command) execute(ctx context.Context, e *env, args []string) error {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	run := c.define(flags)
	words, err := parseFlags(flags, args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		c.printHelp(e.stdout, flags)
		return nil
	case err != nil:
		return badInput(err)
	case c.args == "" && len(words) > 0:
		return badInput(fmt.Errorf("unexpected argument %q; %s takes only flags, as in: %s", words[0], c.name, c.example))
	}
	return run(ctx, e, words)
}

// parseFlags accepts flags before and after the other words, which it returns.
func parseFlags(flags *flag.FlagSet, args []string) (words []string, err error) {
	flags.SetOutput(io.Discard)
	for {
		if err := flags.Parse(args); err != nil {
			return nil, withFlagHint(flags, err)
		}
		if flags.NArg() == 0 {
			return words, nil
		}
		words, args = append(words, flags.Arg(0)), flags.Args()[1:]
	}
}

func withFlagHint(flags *flag.FlagSet, err error) error {
	typed, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: ")
	if !unknown {
		return err
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, "-"+f.Name) })
	hint := cmp.Or(suggest.Hint(typed, names), fmt.Sprintf("; \"ccasim help %s\" lists the flags", flags.Name()))
	return fmt.Errorf("unknown flag %s%s", typed, hint)
}
