package traces

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// flushCycles bounds how much of a run is lost if the process is killed.
const flushCycles = 4096

// Writer writes a trace as a run goes, in constant memory. After a failed write
// it records nothing more, and Close returns the error.
type Writer struct {
	out *gzip.Writer
	err error

	stride  int64
	growAt  int64 // the cycle at which the stride doubles; negative if it is fixed
	cycle   int64 // the next to be recorded
	due     int64 // the next whose states are kept
	flushed int64

	pending Sample // its Increment counts those ended since the last record
	states  []State
	packed  []byte
	record  []byte
}

// NewWriter starts a trace that keeps the states of every stride-th cycle. With
// stride 0 it keeps every cycle at first, and half as many each time the run's
// length doubles, so that the file grows with the logarithm of that length.
func NewWriter(w io.Writer, header Header, stride int64) (*Writer, error) {
	if err := header.validate(); err != nil {
		return nil, err
	}
	if stride < 0 {
		return nil, fmt.Errorf("the stride is %d; it cannot be negative", stride)
	}
	format, layout := byte(plainVersion), []byte(nil)
	if sides := max(slices.Index(sidesByCode(), header.Sides), 0); sides+header.DieWidth+header.DieHeight > 0 {
		format, layout = version, appendNumbers(nil, int64(sides), int64(header.DieWidth), int64(header.DieHeight))
	}
	if _, err := w.Write(append([]byte(magic), format)); err != nil {
		return nil, err
	}
	t := &Writer{
		out: gzip.NewWriter(w), stride: min(stride, maxCycles), growAt: -1,
		states: make([]State, header.states()), packed: make([]byte, (header.states()+1)/2),
	}
	if stride == 0 {
		t.stride, t.growAt = 1, 2*framesPerDoubling(header)
	}
	title := header.Title
	if half := maxTitleBytes / 2; len(title) > maxTitleBytes {
		title = strings.ToValidUTF8(title[:half-len("…")]+"…"+title[len(title)-half:], "")
	}
	t.write(append(appendNumbers(nil, int64(header.Width), int64(header.Height), int64(len(title))), title...))
	t.write(layout)
	t.flush()
	return t, t.err
}

// framesPerDoubling is a power of two, and is lower for chips whose frames are large.
func framesPerDoubling(header Header) int64 {
	frames := int64(512)
	for frames > 64 && frames*int64(header.Width*header.Height) > 1<<25 {
		frames /= 2
	}
	return frames
}

// Record adds the next cycle, after which active compute cells were active. Only
// if the cycle is kept does it call fill, which sets the states as in [Sample].
func (t *Writer) Record(active int, fill func([]State)) {
	s := &t.pending
	if s.Cycles == 0 {
		s.MinActive, s.MaxActive = active, active
	}
	s.Cycles++
	s.MinActive, s.MaxActive = min(s.MinActive, active), max(s.MaxActive, active)
	s.ActiveCellCycles += int64(active)
	if t.cycle == t.due && t.err == nil {
		t.writeFrame(fill)
	}
	t.cycle++
}

func (t *Writer) writeFrame(fill func([]State)) {
	fill(t.states)
	pack(t.packed, t.states)
	t.writePending(frameRecord)
	t.write(t.packed)
	if t.cycle == t.growAt {
		t.stride, t.growAt = 2*t.stride, 2*t.growAt
	}
	t.due += t.stride
	if t.due-t.flushed > flushCycles {
		t.flush()
	}
}

// EndIncrement makes the cycles that follow belong to the next increment.
func (t *Writer) EndIncrement() {
	t.writePending(spanRecord)
	t.pending.Increment++
}

// Close ends the trace. It does not close the underlying writer.
func (t *Writer) Close() error {
	t.writePending(spanRecord)
	t.write([]byte{endRecord})
	if t.err == nil {
		t.err = t.out.Close()
	}
	return t.err
}

func (t *Writer) writePending(kind byte) {
	if s := t.pending; s.Cycles > 0 {
		t.record = appendNumbers(append(t.record[:0], kind),
			s.Increment, s.Cycles, int64(s.MinActive), int64(s.MaxActive), s.ActiveCellCycles)
		t.write(t.record)
		t.pending = Sample{}
	}
}

func (t *Writer) write(b []byte) {
	if t.err == nil {
		_, t.err = t.out.Write(b)
	}
}

func (t *Writer) flush() {
	if t.flushed = t.cycle; t.err == nil {
		t.err = t.out.Flush()
	}
}

func appendNumbers(b []byte, numbers ...int64) []byte {
	for _, number := range numbers {
		b = binary.AppendUvarint(b, uint64(number))
	}
	return b
}
