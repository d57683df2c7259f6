package paper

import (
	"fmt"

	"github.com/ccasim/ccasim/internal/output/report"
)

// explanationLines has the verdict of each experiment that was explained.
func (r *Report) explanationLines() (lines []string) {
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			if e.Explain != nil {
				lines = append(lines, "", fmt.Sprintf("What set the time of %s, %s (%s)", s.Name, e.label, s.status()))
				lines = append(lines, report.Wrap(e.Explain.Verdict...)...)
			}
		}
	}
	return lines
}

func (r *Report) addExplanations(files *report.Folder) {
	prefix := func(graph, app string) string { return report.ExplainPrefix + "-" + graph + "-" + app }
	for _, s := range r.Streams {
		for _, e := range s.experiments() {
			subtitle := fmt.Sprintf("%s, %s; %s", s.Name, e.label, r.subtitle(s.status()))
			files.AddExplanation(prefix(s.Name, e.app), report.Explanation{Report: e.Explain, Config: r.Config, Subtitle: subtitle, Part: "Increment"})
		}
	}
}
