package sweep

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// skippedPoint is a combination that cannot be built, in a plan that allows those.
type skippedPoint struct {
	Values []string `json:"values"` // by axis
	Reason string   `json:"reason"`
}

// nothingToRun is the error of a sweep that has no point.
func (s *Sweep) nothingToRun() error {
	text := s.planFile + ": no combination can be built"
	if len(s.skipped) > 0 {
		text += ": " + s.skipped[0].Reason
	}
	return errors.New(text)
}

// skippedRows is skipped.csv.
func (s *Sweep) skippedRows() [][]string {
	var header []string
	for _, a := range s.settings() {
		header = append(header, a.column())
	}
	rows := [][]string{append(header, "reason")}
	for _, skipped := range s.skipped {
		rows = append(rows, append(slices.Clip(skipped.Values), skipped.Reason))
	}
	return rows
}

// tellSkipped lists the first few skipped combinations.
func (s *Sweep) tellSkipped() {
	for _, skipped := range s.skipped[:min(len(s.skipped), mostFailuresShown)] {
		s.host.Notice(fmt.Sprintf("skipping %s: %s", s.varied(skipped.Values), skipped.Reason))
	}
	if more := len(s.skipped) - mostFailuresShown; more > 0 {
		s.host.Notice(fmt.Sprintf("skipping %s more; %s and -json list them all", digits.Count(more), skippedFile))
	}
}
