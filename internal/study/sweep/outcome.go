package sweep

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// status is how a run has ended.
type status string

const (
	pending status = ""
	done    status = "ok"
	failed  status = "failed"
	wrong   status = "wrong" // the chip's answer is not the host's
)

func (s status) String() string {
	if s == pending {
		return "pending"
	}
	return string(s)
}

// outcome is as much of a run's end as the tables need. As JSON it records a failure.
type outcome struct {
	Status    status `json:"status"`
	Error     string `json:"error"`
	total     streaming.Total
	summary   map[string]float64
	explained explained // zero unless the run was
}

func success(result *streaming.Result) outcome {
	return outcome{Status: done, total: result.Total, summary: result.Summary, explained: explainedOf(result.Explain)}
}

func failure(err error) outcome {
	first, _, _ := strings.Cut(err.Error(), "\n") // a stack trace may follow
	if _, ok := errors.AsType[*streaming.MismatchError](err); ok {
		return outcome{Status: wrong, Error: first}
	}
	return outcome{Status: failed, Error: first}
}

// mostFailuresShown keeps a sweep in which everything fails from flooding the terminal.
const mostFailuresShown = 10

// end records how a pending run ended, and tells the user.
func (s *Sweep) end(r *run, o outcome) {
	r.outcome = o
	s.ended++
	if o.Status != done {
		if s.failures++; s.failures <= mostFailuresShown {
			s.host.Notice(s.describe(r) + " failed: " + o.Error)
		}
	}
	s.host.Progress(s.ended)
}

func (s *Sweep) pending() []*run {
	var runs []*run
	for _, r := range s.runs {
		if r.Status == pending {
			runs = append(runs, r)
		}
	}
	return runs
}

// RunsError says that some runs failed.
type RunsError struct {
	Failed, Runs int
	Wrong        int // of those that failed, how many gave a wrong answer
}

func (e *RunsError) Error() string {
	text := fmt.Sprintf("%s of %s runs failed", digits.Count(e.Failed), digits.Count(e.Runs))
	if e.Wrong > 0 {
		text += fmt.Sprintf(", %s with a wrong answer", digits.Count(e.Wrong))
	}
	return text
}

// Failures returns a [*RunsError] if any run has failed.
func (s *Sweep) Failures() error {
	if s.failures == 0 {
		return nil
	}
	err := &RunsError{Failed: s.failures, Runs: len(s.runs)}
	for _, r := range s.runs {
		if r.Status == wrong {
			err.Wrong++
		}
	}
	return err
}
