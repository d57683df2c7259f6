package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"unicode"
)

// notice prints on standard error. Every notice and error goes through here.
func (e *env) notice(text string) {
	fmt.Fprintln(e.stderr, harmless(text))
}

// noticeOnce is notice for what each of a command's runs would repeat. Any goroutine may call it.
func (e *env) noticeOnce(text string) {
	if _, repeated := e.noticed.LoadOrStore(text, true); !repeated {
		e.notice(text)
	}
}

// harmless replaces what a terminal would obey, such as an escape in the name of a file or a vertex.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// printHarmless passes on what fill writes, made [harmless].
func printHarmless(w io.Writer, fill func(io.Writer) error) error {
	var text strings.Builder
	fillErr := fill(&text)
	_, err := io.WriteString(w, harmless(text.String()))
	return errors.Join(fillErr, err)
}

// surviveClosedPipes keeps the process alive when its reader leaves, as head does, so that
// it still writes its files. It returns standard output, which from then on drops what it is given.
func surviveClosedPipes() io.Writer {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // unlike Ignore, this does not pass to a child
	return closablePipe{os.Stdout}
}

type closablePipe struct{ file *os.File }

func (p closablePipe) Write(text []byte) (int, error) {
	n, err := p.file.Write(text)
	if errors.Is(err, syscall.EPIPE) {
		return len(text), nil
	}
	return n, err
}
