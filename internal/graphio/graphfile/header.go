package graphfile

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// The words of headers, as [heading] gives them.
const (
	sourceWords = "source src from origin sender"
	targetWords = "target dst dest destination to tgt trg receiver recipient"
	weightWords = "weight weights edgeweight wt w cost length distance dist value"
	timeWords   = "time timestamp date datetime t ts unixts at year"
	serialWords = "id index idx no key edge edgeid link linkid rowid rownumber unnamed0"
	typeWords   = "type direction edgetype directed"
	// These pairs of words can head source and target too, but might also be ids or head other columns.
	loosePairs = "source:sink start:end init:term parent:child head:tail tail:head u:v i:j row:col row:column " +
		"citing:cited follower:followee follower:followed caller:callee"
)

func among(words, word string) bool { return slices.Contains(strings.Fields(words), word) }

// heading reduces a cell to its letters and digits, in lower case.
func heading(cell []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(cell))
}

func headings(r row) []string {
	names := make([]string, len(r.fields))
	for c, cell := range r.fields {
		names[c] = heading(cell)
	}
	return names
}

func (l *layout) headings() []string {
	names := make([]string, len(l.header))
	for c, cell := range l.header {
		names[c] = heading([]byte(cell))
	}
	return names
}

// isIncidental reports whether a heading is known to be of something other than a vertex.
func isIncidental(name string) bool {
	return name == "" || among(serialWords, name) || among(timeWords, name) || among(weightWords, name) || among(typeWords, name)
}

// endColumns finds source and target in a header. below are the rows under it.
func endColumns(header row, below []row) (ends [2]int, ok bool) {
	if len(header.fields) > 1000 || slices.ContainsFunc(header.fields, isNumber) {
		return ends, false
	}
	names := headings(header)
	if ends, ok = exactEnds(names); ok {
		// Two words that do not belong together count for less than from_id and to_id.
		if qualified, ok := matchingPair(names, idQualifiers(names)); ok && matchingEnds(names, "") == nil {
			return qualified, true
		}
		return ends, true
	}
	if ends, ok = looseEnds(names); !ok {
		return ends, false
	}
	// In a list of names, "node1 node2" may be the first edge.
	stem := func(cell []byte) string { return strings.TrimRight(heading(cell), "0123456789") }
	for _, r := range below {
		_, alike := looseEnds(headings(r))
		if (alike || stem(r.field(ends[0])) == stem(header.field(ends[0]))) && !bytes.Equal(r.text, header.text) {
			return ends, false
		}
	}
	return ends, !recurs(header, ends, below)
}

func exactEnds(names []string) (ends [2]int, ok bool) {
	return sourceAndTarget(names, []string{""})
}

// sourceAndTarget prefers two headings that belong together, so from,to,source leads from "from".
func sourceAndTarget(names, qualifiers []string) (ends [2]int, ok bool) {
	if ends, ok = matchingPair(names, qualifiers); ok {
		return ends, true
	}
	return pairOf(names, sourceWords, targetWords, qualifiers)
}

func matchingPair(names, qualifiers []string) (ends [2]int, ok bool) {
	for _, qualifier := range qualifiers {
		if found := matchingEnds(names, qualifier); found != nil {
			return found[0], true
		}
	}
	return ends, false
}

// idQualifiers are the header's qualifiers, after those that surely mark an id.
func idQualifiers(names []string) []string {
	return append([]string{"id", "nodeid", "ip"}, qualifiers(names)...)
}

// looseEnds finds pairs such as FromNodeId and ToNodeId, u and v, or user1 and user2.
func looseEnds(names []string) (ends [2]int, ok bool) {
	if ends, ok = sourceAndTarget(names, idQualifiers(names)); ok {
		return ends, true
	}
	first := slices.IndexFunc(names, func(name string) bool { return !isIncidental(name) })
	if first < 0 || first+1 == len(names) {
		return ends, false
	}
	for pair := range strings.FieldsSeq(loosePairs) {
		source, target, _ := strings.Cut(pair, ":")
		if ends, ok = pairOf(names, source, target, []string{"", "id", "node", "nodeid", "vertex"}); ok && min(ends[0], ends[1]) == first {
			return ends, true
		}
	}
	a, b := names[first], names[first+1]
	numbered := strings.Count(a, "1") == 1 && strings.Replace(a, "1", "2", 1) == b && !strings.ContainsAny(a, "023456789")
	lettered := len(a) > 3 && strings.HasSuffix(a, "a") && a[:len(a)-1]+"b" == b
	lettered = lettered || len(a) > 3 && strings.HasSuffix(a, "x") && a[:len(a)-1]+"y" == b
	return [2]int{first, first + 1}, numbered && len(a) > 1 || lettered
}

// qualifiers returns what follows a source word in the names, as "ip" does in src_ip.
func qualifiers(names []string) (found []string) {
	for _, name := range names {
		for word := range strings.FieldsSeq(sourceWords) {
			rest, ok := strings.CutPrefix(name, word)
			if !ok {
				rest, ok = strings.CutSuffix(name, word)
			}
			if ok && rest != "" && !among(timeWords, rest) {
				found = append(found, rest)
			}
		}
	}
	return found
}

// pairOf finds one of sources and one of targets, with the same qualifier before or after each.
func pairOf(names []string, sources, targets string, qualifiers []string) (ends [2]int, ok bool) {
	find := func(words, qualifier string) int {
		for word := range strings.FieldsSeq(words) {
			if c := headed(names, word, qualifier); c >= 0 {
				return c
			}
		}
		return -1
	}
	for _, qualifier := range qualifiers {
		if ends = [2]int{find(sources, qualifier), find(targets, qualifier)}; min(ends[0], ends[1]) >= 0 && ends[0] != ends[1] {
			return ends, true
		}
	}
	return ends, false
}

// recurs reports whether a supposed header's ends are also ids in the rows below it.
func recurs(header row, ends [2]int, below []row) bool {
	isEnd := func(cell []byte) bool {
		return len(cell) > 0 && (bytes.Equal(cell, header.field(ends[0])) || bytes.Equal(cell, header.field(ends[1])))
	}
	return slices.ContainsFunc(below, func(r row) bool {
		return !bytes.Equal(r.text, header.text) && (isEnd(r.field(ends[0])) || isEnd(r.field(ends[1])))
	})
}

// looksLikeHeader reports whether a row of unknown words stands over a column of numbers.
func looksLikeHeader(header row, below []row) bool {
	startsAsNumber := func(cell []byte) bool { return isNumber(cell) || len(cell) > 0 && isDigit(cell[0]) }
	if slices.ContainsFunc(header.fields, startsAsNumber) || recurs(header, [2]int{0, 1}, below) {
		return false
	}
	for c, cell := range header.fields {
		if len(cell) > 0 && mostlyNumbers(below, c) {
			return true
		}
	}
	return false
}
