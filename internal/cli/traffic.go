package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/ccasim/ccasim/internal/study/traffic"
)

// trafficFlags are the flags of the traffic command.
type trafficFlags struct {
	chip       chipFlags
	experiment traffic.Experiment
	messages   string
	pairs      string
	given      []string
}

func trafficCommand() command {
	return command{
		name:    "traffic",
		summary: "measure the network alone, under a pattern or a file of messages",
		example: "ccasim traffic -pattern uniform -rates 0.02,0.05",
		define: func(flags *flag.FlagSet) runner {
			f := &trafficFlags{}
			x := &f.experiment
			f.chip.define(flags, "out/traffic-PATTERN")
			flags.StringVar(&x.Pattern, "pattern", "uniform", "the pattern's `NAME`: "+strings.Join(traffic.Patterns(), ", "))
			flags.Func("rates", "a `LIST` of loads, in messages per cell and cycle (default: steps up to saturation)", f.addRates)
			flags.Func("hotspot", "the hot cell, as `X,Y` (default: the centre)", f.setHotspot)
			flags.Float64Var(&x.Hotspot.Share, "hotspot-share", 0.1, "the `SHARE` of messages that go to the hot cell")
			flags.Int64Var(&x.Phases.Warmup, "warmup", 2000, "run `N` cycles before measuring")
			flags.Int64Var(&x.Phases.Measure, "measure", 10000, "measure the messages created in `N` cycles")
			flags.Int64Var(&x.Phases.Drain, "drain", 5000, "wait at most `N` cycles for the measured messages to arrive")
			flags.StringVar(&f.pairs, "pairs", "", "take the pattern from a `FILE` of rows: source, destination, rate; -rates then scales it")
			flags.StringVar(&f.messages, "messages", "", "in place of a pattern, replay a `FILE` of rows: cycle, source, destination")
			return func(ctx context.Context, e *env, _ []string) error {
				flags.Visit(func(given *flag.Flag) { f.given = append(f.given, given.Name) })
				return f.run(ctx, e)
			}
		},
	}
}

func (f *trafficFlags) addRates(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		rate, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return fmt.Errorf("%q is not a number; write a list such as 0.02,0.05", text)
		}
		f.experiment.Rates = append(f.experiment.Rates, rate)
	}
	return nil
}

func (f *trafficFlags) setHotspot(text string) error {
	x, y, _ := strings.Cut(text, ",")
	var badX, badY error
	f.experiment.Hotspot.X, badX = strconv.Atoi(strings.TrimSpace(x))
	f.experiment.Hotspot.Y, badY = strconv.Atoi(strings.TrimSpace(y))
	if badX != nil || badY != nil {
		return errors.New("write it as X,Y")
	}
	return nil
}

// refuse fails if one of the named flags was given, since it would be ignored.
func (f *trafficFlags) refuse(why string, names ...string) error {
	for _, name := range names {
		if slices.Contains(f.given, name) {
			return badInput(fmt.Errorf("-%s %s", name, why))
		}
	}
	return nil
}

func (f *trafficFlags) run(ctx context.Context, e *env) (err error) {
	x := &f.experiment
	if x.Config, err = f.chip.config(e); err != nil {
		return err
	}
	x.Seed, x.Host, x.Workers = f.chip.seed, traffic.Host(f.chip.simOptions(e)), f.chip.workers
	if x.Workers < 0 {
		return badInput(fmt.Errorf("-workers is %d; it must be 1 or more", x.Workers))
	}
	if f.messages != "" {
		return f.replay(ctx, e)
	}
	return f.measure(ctx, e)
}

func (f *trafficFlags) measure(ctx context.Context, e *env) error {
	x := &f.experiment
	if !slices.Contains(f.given, "hotspot") {
		x.Hotspot.X, x.Hotspot.Y = x.Config.Chip.Width/2, x.Config.Chip.Height/2
	}
	if err := f.readPairs(ctx, e); err != nil {
		return err
	}
	if err := x.Check(); err != nil {
		return badInput(err)
	}
	if err := f.refuse("needs -pattern hotspot", "hotspot", "hotspot-share"); err != nil && x.Pattern != traffic.HotspotPattern {
		return err
	}
	paths := f.chip.paths()
	paths.reads("-pairs", f.pairs)
	output, err := f.chip.studyOutput("traffic-"+x.Pattern, traffic.Contents(), paths)
	if err != nil {
		return err
	}
	bar := e.progressBar(x.Pattern, 1)
	var sized sync.Once
	x.OnPoint = func(rates int) {
		sized.Do(func() { bar.ChangeMax(rates) })
		_ = bar.Add(1)
	}
	result, err := x.Run(ctx)
	_ = bar.Clear()
	if err != nil {
		return err
	}
	for _, point := range result.Points {
		if point.Messages == 0 {
			e.notice(fmt.Sprintf("at rate %v no message was created during the measurement; raise -measure", point.Offered))
		}
	}
	return output.write(e, result)
}

func (f *trafficFlags) readPairs(ctx context.Context, e *env) error {
	x := &f.experiment
	if !slices.Contains(f.given, "pairs") {
		return nil
	}
	if err := f.refuse("does not apply to -pairs", "pattern"); err != nil && x.Pattern != traffic.PairsPattern {
		return err
	}
	err := unlessInterrupted(ctx, func() (err error) {
		x.Pairs, err = traffic.ReadPairs(f.pairs, x.Config.Chip)
		return badInput(err)
	})
	if err != nil {
		return err
	}
	x.Pattern = traffic.PairsPattern
	for _, note := range x.Pairs.Notes {
		e.notice(note)
	}
	return nil
}

func (f *trafficFlags) replay(ctx context.Context, e *env) error {
	x := &f.experiment
	err := f.refuse("does not apply to -messages", "pattern", "pairs", "rates", "hotspot", "hotspot-share", "warmup", "measure", "drain")
	if err != nil {
		return err
	}
	if err := x.Host.Check(x.Config); err != nil {
		return badInput(err)
	}
	var schedule *traffic.Schedule
	err = unlessInterrupted(ctx, func() (err error) {
		schedule, err = traffic.ReadSchedule(f.messages, x.Config)
		return badInput(err)
	})
	if err != nil {
		return err
	}
	for _, note := range schedule.Notes {
		e.notice(note)
	}
	paths := f.chip.paths()
	paths.reads("-messages", f.messages)
	output, err := f.chip.studyOutput("traffic-file", traffic.Contents(), paths)
	if err != nil {
		return err
	}
	result, err := schedule.Replay(ctx, x.Host)
	if err != nil {
		return err
	}
	return output.write(e, result)
}
