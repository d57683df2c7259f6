package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// onTerminal reports whether someone is watching standard error.
func (e *env) onTerminal() bool {
	file, ok := e.stderr.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// progressBar counts to total on standard error. It shows only on a terminal,
// and leaves nothing behind once finished or cleared.
func (e *env) progressBar(label string, total int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(max(total, 1),
		progressbar.OptionSetWriter(e.stderr),
		progressbar.OptionSetVisibility(e.onTerminal()),
		progressbar.OptionSetDescription(label),
		progressbar.OptionThrottle(50*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
}
