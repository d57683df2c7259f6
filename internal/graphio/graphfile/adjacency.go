package graphfile

import (
	"bytes"
	"slices"
	"strings"
)

// numberPunctuation may stand between the numbers of an adjacency list, as in "1: [2, 3]".
const numberPunctuation = " \t,;:[]"

// adjacencyHint ends the error for an edge list whose lines differ in length.
const adjacencyHint = "; if a line is a vertex and its neighbours, use -format adjacency"

// readAdjacency reads lines of a vertex and then its out-neighbours.
func readAdjacency(f *file, s sample) error {
	l := f.withListedVertices("adjacency list")
	f.step = 0
	split := adjacencySplitter(s)
	for text, ok := f.lines.Next(); ok; text, ok = f.lines.Next() {
		if isBlank(text) || isComment(text) {
			continue
		}
		ids := slices.DeleteFunc(withoutComment(split(text), 1), func(id []byte) bool { return len(id) == 0 })
		if len(ids) == 0 {
			continue
		}
		from, _, err := l.list(ids[0])
		if err != nil {
			return err
		}
		for _, id := range ids[1:] {
			to, err := f.key(id)
			if err != nil {
				return err
			}
			if err := f.add(from, to, 1); err != nil {
				return err
			}
		}
	}
	if l.settleIDs(); f.hasNames && f.keys.smallBits != 0 {
		f.note(0, "some ids are numbers and some, such as %s, are not, so all are taken as names", quote(f.keys.ids[0]))
	}
	return nil
}

// adjacencySplitter parts numbers at any punctuation. It parts names, which may hold
// spaces, at the first of the separators that the sample has.
func adjacencySplitter(s sample) func(text []byte) [][]byte {
	has := func(test func(text []byte) bool) bool {
		return slices.ContainsFunc(s.rows, func(l line) bool { return test(l.text) })
	}
	if !has(func(text []byte) bool { return len(bytes.Trim(text, numberPunctuation+"0123456789")) > 0 }) {
		return func(text []byte) [][]byte {
			return bytes.FieldsFunc(trim(text), func(r rune) bool { return strings.ContainsRune(numberPunctuation, r) })
		}
	}
	words := &splitter{separator: blanks}
	for _, separator := range []byte(separators) {
		if has(func(text []byte) bool { return bytes.IndexByte(trim(text), separator) >= 0 }) {
			words.separator = separator
			break
		}
	}
	hasColons := !has(func(text []byte) bool { _, _, found := cutAtColon(text); return !found })
	return func(text []byte) [][]byte {
		if vertex, rest, found := cutAtColon(text); hasColons && found {
			neighbours, _ := words.split(rest)
			return append([][]byte{vertex}, neighbours...)
		}
		ids, _ := words.split(text)
		return ids
	}
}

// cutAtColon parts "a: b c" after its vertex. A colon inside a word is part of a name.
func cutAtColon(text []byte) (vertex, rest []byte, found bool) {
	vertex, rest, found = bytes.Cut(text, []byte(":"))
	return trim(vertex), rest, found && (len(rest) == 0 || rest[0] == ' ' || rest[0] == '\t')
}
