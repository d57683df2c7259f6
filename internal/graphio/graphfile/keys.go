package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// Until every file is read, a vertex is known by a key. A small number, which
// most ids are, is its own key. Any other id has inTable set in its key, and the
// rest is its place in the file's keyTable.
const (
	smallDigits = 8
	inTable     = 1 << 31
	maxIDBytes  = 4096
)

// smallNumber parses up to smallDigits digits with no leading zero.
func smallNumber(text []byte) (n uint32, ok bool) {
	if len(text) == 0 || len(text) > smallDigits || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		n = 10*n + uint32(c-'0')
	}
	return n, true
}

type keyTable struct {
	smallBits uint32 // all the small keys ORed together, which is an upper bound on them
	keys      map[string]uint32
	ids       []string
	vertices  []uint32 // the index of each of ids, once they are numbered
}

// key returns the key of an id on the line just read.
func (f *file) key(id []byte) (uint32, error) {
	t := &f.keys
	if n, ok := smallNumber(id); ok {
		t.smallBits |= n
		return n, nil
	}
	if key, ok := t.keys[string(id)]; ok {
		return key, nil
	}
	if err := checkID(id, len(t.ids)); err != nil {
		return 0, f.errorf("%w", err)
	}
	if t.keys == nil {
		t.keys = map[string]uint32{}
	}
	text, key := string(id), inTable|uint32(len(t.ids))
	t.keys[text] = key
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // it has a character for every byte
		f.note(f.lines.Number(), "the text is not UTF-8, and is read as Windows-1252: %s", quote(text))
	}
	t.ids = append(t.ids, strings.ReplaceAll(text, "\u00a0", " ")) // a no-break space looks the same as a space
	return key, nil
}

func checkID(id []byte, before int) error {
	switch {
	case len(id) == 0:
		return errors.New("the source or the target is empty")
	case isSpreadsheetError(id):
		return fmt.Errorf("the id %s is a spreadsheet's error", quote(id))
	case len(id) > maxIDBytes:
		return fmt.Errorf("the id %s is longer than the limit of %d bytes", quote(id), maxIDBytes)
	case slices.ContainsFunc(id, func(c byte) bool { return c < ' ' }) || bytes.ContainsRune(id, 0x7f):
		return fmt.Errorf("the id %s has a tab, a line end or another control character in it", quote(id))
	}
	return edgelist.CheckSize(before+1, 0)
}

// wholeNumber returns in plain digits the value of an id such as 007, 7.0 or
// 1e+05, which is how some tools write whole numbers. padding is how many zeros
// the exponent added.
func wholeNumber(id string) (plain string, padding int, ok bool) {
	sign, text := "", strings.TrimPrefix(id, "+")
	if rest, negative := strings.CutPrefix(id, "-"); negative {
		sign, text = "-", rest
	}
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		var err error
		// An exponent with no sign is more likely part of a hash, such as 12e4.
		if exponent, err = strconv.Atoi(text[at+1:]); err != nil || text[at+1] != '+' || exponent > 40 {
			return "", 0, false
		}
		text = text[:at]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	padding = max(exponent-len(fraction), 0)
	fraction += strings.Repeat("0", padding)
	whole += fraction[:exponent]
	if !isDigits([]byte(whole)) || strings.Trim(fraction[exponent:], "0") != "" {
		return "", 0, false
	}
	if whole = strings.TrimLeft(whole, "0"); whole == "" {
		return "0", 0, true
	}
	return sign + whole, padding, true
}
