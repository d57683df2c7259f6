package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// figuresFlags are the flags of the figures command.
type figuresFlags struct {
	style, out string
	sizes      chart.Style // those that were given
}

func figuresCommand(apps appList) command {
	return command{
		name:    "figures",
		summary: "draw a saved folder's figures again, for a paper's column",
		args:    "FOLDER [FIGURE…]",
		example: "ccasim figures out/snowball50k-bfs activation heat-hops",
		define: func(flags *flag.FlagSet) runner {
			f := &figuresFlags{}
			flags.StringVar(&f.style, "style", "column", "the style's `NAME`: column, wide (across two columns) or screen (with a title)")
			flags.Func("width", "the figures' `LENGTH` across, such as 3.5in, 88mm or 252pt (default: the style's)", chart.ReadLength(&f.sizes.Width))
			flags.Func("height", "the figures' `LENGTH` down (default: what each needs)", chart.ReadLength(&f.sizes.Height))
			flags.Func("font-size", "the `LENGTH` of the type of ticks and legends (default: 8pt in a column)", chart.ReadLength(&f.sizes.Type))
			flags.StringVar(&f.out, "out", "", "write the figures in `DIR` (default: FOLDER/figures)")
			return func(ctx context.Context, e *env, words []string) error { return f.run(ctx, e, apps, words) }
		},
	}
}

func (f *figuresFlags) chooseStyle() (chart.Style, error) {
	styles := map[string]chart.Style{"column": chart.Column(), "wide": chart.Wide(), "screen": chart.Screen()}
	style, known := styles[f.style]
	if !known {
		return style, fmt.Errorf("-style is %q; it must be column, wide or screen", f.style)
	}
	style.Width, style.Height, style.Type = cmp.Or(f.sizes.Width, style.Width), cmp.Or(f.sizes.Height, style.Height), cmp.Or(f.sizes.Type, style.Type)
	return style, nil
}

func (f *figuresFlags) run(ctx context.Context, e *env, apps appList, words []string) error {
	if len(words) == 0 {
		return badInput(errors.New("name the folder of a run, a sweep or a comparison, as in: ccasim figures out/snowball50k-bfs"))
	}
	style, err := f.chooseStyle()
	if err != nil {
		return badInput(err)
	}
	folder, out := words[0], cmp.Or(f.out, filepath.Join(words[0], "figures"))
	charts, err := savedCharts(ctx, e, apps, folder)
	if err == nil {
		charts, err = chooseCharts(charts, words[1:])
	}
	if err != nil {
		return badInput(err)
	}
	names := slices.Sorted(maps.Keys(charts))
	for _, name := range names {
		if !style.Fits(charts[name]) {
			return badInput(fmt.Errorf("%s has no room for its data beside its legend and labels; give a larger -width or -height, or a smaller -font-size", name))
		}
	}
	if err := checkFigurePaths(folder, out, names); err != nil {
		return err
	}
	var files map[string][]byte
	if err := unlessInterrupted(ctx, func() (err error) {
		files, err = style.AllFiles(charts)
		return err
	}); err != nil {
		return err
	}
	var lines []string
	byPath := map[string][]byte{}
	for _, name := range names {
		caption := chart.Caption(charts[name])
		files[name+captionExtension], lines = []byte(caption+"\n"), append(lines, name+": "+caption)
	}
	for name, content := range files {
		byPath[filepath.Join(out, name)] = content
	}
	if err := atomicfile.WriteAll(byPath); err != nil {
		return err
	}
	_, err = io.WriteString(e.stdout, report.Text(lines...))
	e.notice("figures are in " + out)
	return err
}

const captionExtension = ".txt"

// chooseCharts returns the charts of those names, or all if there is none. A name may be that of one of a figure's files.
func chooseCharts(all map[string]chart.Chart, names []string) (map[string]chart.Chart, error) {
	if len(names) == 0 {
		return all, nil
	}
	chosen, known := map[string]chart.Chart{}, slices.Sorted(maps.Keys(all))
	for _, typed := range names {
		name := strings.TrimSuffix(typed, filepath.Ext(typed))
		if chosen[name] = all[name]; chosen[name] == nil {
			return nil, fmt.Errorf("unknown figure %q%s", typed, cmp.Or(suggest.Hint(name, known), "; the folder has "+strings.Join(known, ", ")))
		}
	}
	return chosen, nil
}

// checkFigurePaths refuses to replace any of the saved folder's own files.
func checkFigurePaths(folder, out string, names []string) error {
	if resolved(out) == resolved(folder) {
		return badInput(fmt.Errorf("-out would overwrite the figures of %s, which are read; give another folder", folder))
	}
	var paths pathList
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has been refused, or shows no name to protect
	for _, entry := range entries {
		paths.reads("figures", filepath.Join(folder, entry.Name()))
	}
	for _, name := range names {
		for _, file := range append(report.Figures(name), name+captionExtension) {
			paths.writes("-out", filepath.Join(out, file))
		}
	}
	if err := paths.check(); err != nil {
		return err
	}
	return badInput(atomicfile.Probe(filepath.Join(out, names[0]+captionExtension)))
}
