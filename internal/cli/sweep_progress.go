package cli

import (
	"fmt"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// sweepProgress counts runs: with a bar on a terminal, and else with a line now
// and then, since a long sweep's output tends to go to a log.
type sweepProgress struct {
	*env
	bar         *progressbar.ProgressBar // nil unless the sweep is under way
	first, runs int
	lastLine    time.Time
}

func (p *sweepProgress) start(ended, runs int) {
	p.first, p.runs, p.lastLine = ended, runs, time.Now()
	p.bar = p.progressBar(p.count(ended), int64(runs-ended))
	_ = p.bar.RenderBlank()
}

func (p *sweepProgress) count(ended int) string {
	return fmt.Sprintf("%s of %s runs", digits.Count(ended), digits.Count(p.runs))
}

func (p *sweepProgress) advance(ended int) {
	const lineEvery = 10 * time.Second
	switch {
	case p.bar == nil:
	case p.onTerminal():
		p.bar.Describe(p.count(ended))
		_ = p.bar.Set(ended - p.first)
	case time.Since(p.lastLine) >= lineEvery:
		p.lastLine = time.Now()
		p.notice(p.count(ended))
	}
}

// notice keeps a line clear of the bar.
func (p *sweepProgress) notice(text string) {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	p.env.notice(text)
}

func (p *sweepProgress) stop() {
	_ = p.bar.Clear()
	p.bar = nil
}
