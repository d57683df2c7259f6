// Package textfile reads text as people and their editors save it.
package textfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Read returns a file as UTF-8 with LF line ends. It refuses a file of more
// than limit bytes, and one that is not text.
func Read(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	source := bufio.NewReaderSize(file, headBytes)
	head, _ := source.Peek(headBytes) // an error comes again below
	if err := checkText(head); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	raw, err := io.ReadAll(io.LimitReader(source, limit+1))
	if err != nil {
		return nil, err
	}
	if int64(len(raw)) > limit {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d bytes", path, limit)
	}
	text, err := Decode(raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// Decode drops a byte-order mark, converts UTF-16 and UTF-32 to UTF-8, and turns CRLF and
// a bare CR into LF.
func Decode(raw []byte) ([]byte, error) {
	text, _, err := transform.Bytes(decoderFor(raw), raw)
	if err != nil {
		return nil, err
	}
	return unifyLineEnds(bytes.TrimPrefix(text, []byte(byteOrderMark)), false), nil
}

const byteOrderMark = "\ufeff"

// decoderFor chooses by a file's first four bytes. It leaves the byte-order mark
// in. UTF-16 without one shows by the zero half of its first two characters.
func decoderFor(head []byte) transform.Transformer {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	zeroHalves := func(i int) bool {
		return len(head) >= 4 && head[i] == 0 && head[i+2] == 0 && head[1-i] != 0 && head[3-i] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder()
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder()
	case starts("\xff\xfe") || zeroHalves(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case starts("\xfe\xff") || zeroHalves(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return transform.Nop
}

// unifyLineEnds turns CRLF and CR into LF, in place. afterCR says that the text
// before this ended in CR.
func unifyLineEnds(text []byte, afterCR bool) []byte {
	kept := text[:0]
	for found := true; found; afterCR = true {
		if afterCR {
			text = bytes.TrimPrefix(text, []byte("\n"))
		}
		end := bytes.IndexByte(text, '\r')
		if found = end >= 0; found {
			text[end] = '\n'
		} else {
			end = len(text) - 1
		}
		kept, text = append(kept, text[:end+1]...), text[end+1:]
	}
	return kept
}
