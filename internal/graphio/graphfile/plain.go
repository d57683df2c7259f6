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
		size := p.parse(f, text)
		if size > 0 {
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
	size, padded := len(text), text[:len(text)+textfile.Slack]
	one, other := p.separator, p.separator
	if p.orTab {
		other = '\t'
	}
	edges, keyBits := f.edges, f.keys.smallBits
	for done < size {
		from, length := leadingNumber(binary.LittleEndian.Uint64(padded[done:]))
		at := done + length
		if c := padded[at]; length == 0 || c != one && c != other {
			break
		}
		to, length := leadingNumber(binary.LittleEndian.Uint64(padded[at+1:]))
		if at += 1 + length; length == 0 {
			break
		}
		weight := uint32(1)
		if p.weighted {
			if c := padded[at]; c != one && c != other {
				break
			}
			if length = 1; padded[at+1] != '1' || padded[at+2] != '\n' {
				if weight, length = leadingNumber(binary.LittleEndian.Uint64(padded[at+1:])); length == 0 {
					break
				}
			}
			at += 1 + length
		}
		if p.ignored > 0 {
			if at = skipNumbers(text, at, p.ignored, one, other); at == absent {
				break
			}
		}
		if padded[at] != '\n' {
			break
		}
		if weight != 1 || f.weights != nil {
			f.setWeight(len(edges), float64(weight))
		}
		edges, keyBits = append(edges, edgelist.Edge{From: from, To: to}), keyBits|from|to
		done = at + 1
	}
	f.edges, f.keys.smallBits = edges, keyBits
	return done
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
