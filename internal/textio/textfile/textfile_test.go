package textfile

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func readAll(r io.Reader) ([]string, error) {
	var all []string
	lines := NewLines(r)
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		all = append(all, string(line))
	}
	return all, lines.Err()
}

func TestEveryEncodingAndLineEnd(t *testing.T) {
	want := []string{"a = 1", "", "Zoë 李 🙂"}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 with a mark": unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"bare UTF-16LE":     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"bare UTF-16BE":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			raw, _ := e.NewEncoder().String(strings.Join(want, end))
			if text, err := Decode([]byte(raw)); err != nil || string(text) != strings.Join(want, "\n") {
				t.Errorf("Decode, %s, %q: %q, %v", name, end, text, err)
			}
			if lines, err := readAll(iotest.OneByteReader(strings.NewReader(raw))); err != nil || !slices.Equal(lines, want) {
				t.Errorf("Lines, %s, %q: %q, %v", name, end, lines, err)
			}
		}
	}
}

func TestLinesAcrossTheEndOfTheBuffer(t *testing.T) {
	for length := firstBuffer - 2*Slack; length < firstBuffer+Slack; length++ {
		want := []string{strings.Repeat("x", length), "", "y"}
		if lines, err := readAll(strings.NewReader(strings.Join(want, "\r\n"))); err != nil || !slices.Equal(lines, want) {
			t.Errorf("a first line of %d bytes gives %d lines and %v", length, len(lines), err)
		}
	}
}

func TestAFailedReadGivesNoHalfLine(t *testing.T) {
	broken := errors.New("broken")
	lines, err := readAll(io.MultiReader(strings.NewReader("1 2\n3 4"), iotest.ErrReader(broken)))
	if !errors.Is(err, broken) || !slices.Equal(lines, []string{"1 2"}) {
		t.Errorf("%q, %v", lines, err)
	}
}

type endlessLine struct{}

func (endlessLine) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat("x", min(len(p), 1<<16))), nil
}

func TestAnEndlessLineIsRefused(t *testing.T) {
	if _, err := readAll(endlessLine{}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("the error is %v", err)
	}
}

// FuzzLines compares Lines and Decode with the plain way to unify line ends.
func FuzzLines(f *testing.F) {
	f.Add("a\r\n\rb\n\n\r\r\nc")
	f.Fuzz(func(t *testing.T, text string) {
		raw := byteOrderMark + text
		want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
		if got, err := Decode([]byte(raw)); err != nil || string(got) != want {
			t.Errorf("Decode gives %q, %v", got, err)
		}
		if got, err := readAll(strings.NewReader(raw)); err != nil || strings.Join(got, "\n") != strings.TrimSuffix(want, "\n") {
			t.Errorf("Lines gives %q, %v", got, err)
		}
	})
}
