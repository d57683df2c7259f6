package traces

import (
	"bufio"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Reader reads a trace sample by sample, in constant memory.
type Reader struct {
	header    Header
	in        *bufio.Reader
	err       error // the first; io.EOF at the end
	cutShort  bool
	cycles    int64 // read so far
	increment int64
	states    []State
	packed    []byte
}

// NewReader reads the header of a trace written by this release or an earlier one.
func NewReader(r io.Reader) (*Reader, error) {
	var start [len(magic) + 1]byte
	if _, err := io.ReadFull(r, start[:]); err != nil && !endsEarly(err) {
		return nil, err
	} else if err != nil || string(start[:len(magic)]) != magic {
		return nil, errors.New("not a ccasim trace")
	}
	format := start[len(magic)]
	if format < plainVersion || format > version {
		return nil, fmt.Errorf("the trace has format %d; this release reads formats %d and %d", format, plainVersion, version)
	}
	t := &Reader{}
	if err := t.readHeader(r, format); endsEarly(err) {
		return nil, errors.New("the trace ends within its header")
	} else if err != nil {
		return nil, fmt.Errorf("the trace's header is damaged: %w", err)
	}
	t.states, t.packed = make([]State, t.header.states()), make([]byte, (t.header.states()+1)/2)
	return t, nil
}

func (t *Reader) readHeader(r io.Reader, format byte) error {
	body, err := gzip.NewReader(r)
	if err != nil {
		return err
	}
	body.Multistream(false)
	t.in = bufio.NewReader(body)
	t.header.Width, t.header.Height = int(t.number("the width", 1, maxSide)), int(t.number("the height", 1, maxSide))
	title := make([]byte, t.number("the title's length", 0, maxTitleBytes))
	if t.read(title); format > plainVersion {
		t.header.Sides = sidesByCode()[t.number("the code of the sides", 0, int64(len(sidesByCode())-1))]
		t.header.DieWidth, t.header.DieHeight = int(t.number("a die's width", 0, maxSide)), int(t.number("a die's height", 0, maxSide))
	}
	if t.err != nil {
		return t.err
	}
	t.header.Title = string(title)
	return t.header.validate()
}

// Header returns what the trace is of.
func (t *Reader) Header() Header { return t.header }

// CutShort reports, once Next has returned io.EOF, whether the trace lacks its end.
func (t *Reader) CutShort() bool { return t.cutShort }

// Next returns the next sample, whose States are valid until the next call. It
// returns io.EOF at the end, and also after the last whole sample of a trace
// that was cut short.
func (t *Reader) Next() (Sample, error) {
	if t.err != nil {
		return Sample{}, t.err
	}
	var sample Sample
	kind := t.number("the kind of record", endRecord, frameRecord)
	if t.err == nil && kind == endRecord {
		// Reading on makes gzip compare its checksum.
		if _, t.err = t.in.ReadByte(); errors.Is(t.err, io.EOF) {
			return Sample{}, io.EOF
		} else if t.err == nil {
			t.err = errors.New("data follows its end")
		}
	} else if sample = t.readSample(kind); t.err == nil {
		t.cycles, t.increment = sample.Cycle+1, sample.Increment
		return sample, nil
	}
	if endsEarly(t.err) {
		t.cutShort, t.err = true, io.EOF
	} else {
		t.err = fmt.Errorf("the trace is damaged after %d cycles: %w", t.cycles, t.err)
	}
	return Sample{}, t.err
}

func (t *Reader) readSample(kind int64) Sample {
	cells := int64(t.header.Width * t.header.Height)
	var s Sample
	s.Increment = t.increment + t.number("the number of increments ended", 0, maxCycles-t.increment)
	s.Cycles = t.number("the number of cycles", 1, maxCycles-t.cycles)
	s.Cycle = t.cycles + s.Cycles - 1
	least := t.number("the least number of active cells", 0, cells)
	greatest := t.number("the greatest number of active cells", least, cells)
	s.MinActive, s.MaxActive = int(least), int(greatest)
	times := func(active int64) int64 {
		if active > 0 && s.Cycles > math.MaxInt64/active {
			return math.MaxInt64
		}
		return active * s.Cycles
	}
	s.ActiveCellCycles = t.number("the sum of active cells", times(least), times(greatest))
	if kind == frameRecord {
		t.read(t.packed)
		unpack(t.states, t.packed)
		s.States = t.states
	}
	return s
}

// number returns low once there has been an error.
func (t *Reader) number(name string, low, high int64) int64 {
	if t.err != nil {
		return low
	}
	var value uint64
	if value, t.err = binary.ReadUvarint(t.in); t.err == nil && (value < uint64(low) || value > uint64(high)) {
		t.err = fmt.Errorf("%s is %d, not from %d to %d", name, value, low, high)
	}
	if t.err != nil {
		return low
	}
	return int64(value)
}

func (t *Reader) read(b []byte) {
	if t.err == nil {
		_, t.err = io.ReadFull(t.in, b)
	}
}

func endsEarly(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
}
