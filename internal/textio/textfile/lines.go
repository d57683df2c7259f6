package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/transform"
)

const (
	// MaxLine is a length of line, in bytes, that [Lines] is sure to accept.
	MaxLine = 16 << 20
	// Slack is the capacity that [Lines.Peek] leaves after its result, so that a
	// parser may load a few whole words at any place in it.
	Slack = 32

	firstBuffer = 64 << 10
)

// Lines reads text of any size a line at a time, decoded as [Decode] does.
type Lines struct {
	source     io.Reader
	buffer     []byte
	start, end int // the whole lines not yet taken; the rest of buffer is the start of another
	number     int
	afterCR    bool
	err        error // io.EOF at the end
}

// NewLines starts reading from r.
func NewLines(r io.Reader) *Lines {
	l := &Lines{buffer: make([]byte, 0, firstBuffer)}
	raw := bufio.NewReaderSize(r, 16)
	head, err := raw.Peek(4)
	if err != nil && !errors.Is(err, io.EOF) {
		l.err = err
	}
	l.source = raw
	if decoder := decoderFor(head); decoder != transform.Nop {
		l.source = transform.NewReader(raw, decoder)
	}
	if bytes.HasPrefix(l.Peek(1), []byte(byteOrderMark)) {
		l.start += len(byteOrderMark)
	}
	return l
}

// Next returns the next line without its end. It is valid until the next call of a method.
func (l *Lines) Next() (line []byte, ok bool) {
	text := l.Peek(1)
	if len(text) == 0 {
		return nil, false
	}
	length := bytes.IndexByte(text, '\n')
	l.Skip(length+1, 1)
	return text[:length], true
}

// Peek returns the coming lines, each ending in LF, without taking them. They
// make up size bytes or more, unless the text ends first.
func (l *Lines) Peek(size int) []byte {
	for l.end-l.start < size && l.err == nil {
		l.fill()
	}
	return l.buffer[l.start:l.end]
}

// Skip takes the first size bytes that Peek returned, which are that many lines.
func (l *Lines) Skip(size, lines int) {
	l.start += size
	l.number += lines
}

// Number returns the number, from 1, of the last line taken.
func (l *Lines) Number() int { return l.number }

// Err returns the error that ended the text early, if one did.
func (l *Lines) Err() error {
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

func (l *Lines) fill() {
	kept := l.buffer[l.start:]
	if len(l.buffer)-l.end > MaxLine {
		l.err = fmt.Errorf("a line is longer than the limit of %d MiB", MaxLine>>20)
		return
	}
	if len(kept) > cap(l.buffer)/2 {
		l.buffer = make([]byte, 0, 2*cap(l.buffer))
	}
	l.buffer, l.start, l.end = append(l.buffer[:0], kept...), 0, l.end-l.start

	room := l.buffer[len(kept) : cap(l.buffer)-Slack-1] // one byte for a last LF
	size := 0
	for size < len(room) && l.err == nil {
		var n int
		n, l.err = l.source.Read(room[size:])
		size += n
	}
	endsInCR := size > 0 && room[size-1] == '\r'
	fresh := unifyLineEnds(room[:size], l.afterCR)
	l.buffer, l.afterCR = l.buffer[:len(kept)+len(fresh)], endsInCR
	if last := bytes.LastIndexByte(fresh, '\n'); last >= 0 {
		l.end = len(kept) + last + 1
	}
	if errors.Is(l.err, io.EOF) && l.end < len(l.buffer) {
		l.buffer = append(l.buffer, '\n')
		l.end = len(l.buffer)
	}
}
