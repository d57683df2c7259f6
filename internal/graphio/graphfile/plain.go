package graphfile

import (
	"encoding/binary"
	"math/bits"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// plainLines is the parser's fast path, for what large edge lists are made of: lines of nothing but
// whole numbers, one separator apart. It reads those exactly as [edgeReader.readLine] would, and
// leaves every other line to that method.
type plainLines struct {
	separator byte
	orTab     bool // a tab will do as well
	weighted  bool // by the third column
	ignored   int  // the columns after those
}

// plainLines returns the fast path for the file, or nil if its layout does not allow one.
func (r *edgeReader) plainLines() *plainLines {
	if !r.numeric || r.ends != [2]int{0, 1} || r.weight > 2 || r.time != absent || r.kind != absent || r.attributes {
		return nil
	}
	p := &plainLines{separator: r.separator, orTab: r.separator == blanks, weighted: r.weight == 2, ignored: r.columns - 2}
	if p.weighted {
		p.ignored--
	}
	return p
}

// read takes lines until it meets one that is not plain.
func (p *plainLines) read(f *file) {
	for len(f.edges) < edgelist.MaxEdges-textfile.MaxLine {
		text, before := f.lines.Peek(1), len(f.edges)
		size, keyBits := p.parse(f, text), uint32(0)
		for _, edge := range f.edges[before:] {
			keyBits |= edge.From | edge.To
		}
		if f.keys.smallBits |= keyBits; size > 0 {
			f.mark(before, f.lines.Number()+1)
			f.lines.Skip(size, len(f.edges)-before)
		}
		if size == 0 || size < len(text) {
			return
		}
	}
}

// parse adds the plain lines that start text, and returns their size.
func (p *plainLines) parse(f *file, text []byte) (done int) {
	padded, one, other := text[:len(text)+textfile.Slack], p.separator, p.separator
	if p.orTab {
		other = '\t'
	}
	for done < len(text) {
		from, length := leadingNumber(binary.LittleEndian.Uint64(padded[done:]))
		at := done + length
		separator := padded[at]
		if length == 0 || separator != one && separator != other {
			break
		}
		to, length := leadingNumber(binary.LittleEndian.Uint64(padded[at+1:]))
		if at += 1 + length; length == 0 {
			break
		}
		rest, weight := at, uint32(1)
		if p.weighted {
			weight, length = leadingNumber(binary.LittleEndian.Uint64(padded[at+1:]))
			if c := padded[at]; c != one && c != other || length == 0 {
				break
			}
			at += 1 + length
		}
		if at = skipNumbers(text, at, p.ignored, one, other); at == absent || padded[at] != '\n' {
			break
		}
		if weight != 1 || f.weights != nil {
			f.setWeight(len(f.edges), float64(weight))
		}
		f.edges, done = append(f.edges, edgelist.Edge{From: from, To: to}), at+1
		if f.weights == nil && done-rest <= longestRest {
			size, lines := newLineShape(separator, padded[rest:done]).parseAll(f.edges[len(f.edges):cap(f.edges)], text[done:])
			f.edges, done = f.edges[:len(f.edges)+lines], done+size
		}
	}
	return done
}

// lineShape is a plain line but for its two ends. Most files have only one, which takes few instructions to match.
type lineShape struct {
	separator      byte
	rest, restMask uint64 // what follows the second end
	restBytes      int
}

const longestRest = 8 // bytes, as in a word

func newLineShape(separator byte, rest []byte) *lineShape {
	mask := ^uint64(0) >> (8 * (longestRest - len(rest)))
	return &lineShape{separator, binary.LittleEndian.Uint64(rest[:longestRest]) & mask, mask, len(rest)}
}

// parseAll fills edges from the lines of this shape that start text. It returns their size and their number.
func (s *lineShape) parseAll(edges []edgelist.Edge, text []byte) (size, lines int) {
	for ; lines < len(edges) && size < len(text); lines++ {
		line := text[size : size+textfile.Slack : size+textfile.Slack]
		from, first := leadingNumber(binary.LittleEndian.Uint64(line[:]))
		if edges[lines].From = from; first == 0 || line[first] != s.separator {
			break
		}
		to, second := leadingNumber(binary.LittleEndian.Uint64(line[first+1:]))
		rest := first + 1 + second
		if edges[lines].To = to; second == 0 || binary.LittleEndian.Uint64(line[rest:])&s.restMask != s.rest {
			break
		}
		size += rest + s.restBytes
	}
	return size, lines
}

// leadingNumber is [smallNumber] for the digits that start the eight bytes of
// word, all at once. Its length is 0 if there are none, or a leading zero.
func leadingNumber(word uint64) (value uint32, length int) {
	const ones = 0x0101010101010101
	word ^= '0' * ones
	length = bits.TrailingZeros64(((word+0x76*ones)|word)&(0x80*ones)) >> 3 // the first byte above 9
	if uint8(word) == 0 && length > 1 {
		length = 0
	}
	word <<= uint(-8*length) & 63
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return uint32(word * (10000<<32 + 1) >> 32), length
}

// skipNumbers passes n columns of digits, or returns absent.
func skipNumbers(text []byte, at, n int, one, other byte) int {
	for range n {
		if text[at] != one && text[at] != other || !isDigit(text[at+1]) {
			return absent
		}
		for at++; isDigit(text[at]); at++ {
		}
	}
	return at
}
