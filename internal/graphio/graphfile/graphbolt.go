package graphfile

import (
	"bytes"
	"slices"
)

// GraphBoltMark is a comment that declares a file to be GraphBolt's updates, whatever its ids are.
const GraphBoltMark = "# GraphBolt updates"

func graphBoltSyntax() *updateSyntax {
	return &updateSyntax{name: "GraphBolt", shape: `"a FROM TO" or "d FROM TO", and then at most a weight`,
		ends: [2]int{1, 2}, add: []string{"a", "A"}, remove: []string{"d", "D"}, weight: 3, columns: 4}
}

// isGraphBolt wants ids that are numbers, or else names that are found at both ends of edges.
// "a d 3" and "a bob friend" are edges of a vertex called a.
func isGraphBolt(s sample) bool {
	if slices.ContainsFunc(s.comments, func(l line) bool { return bytes.HasPrefix(trim(l.text), []byte(GraphBoltMark)) }) {
		return true
	}
	if !mayBeGraphBolt(s) {
		return false
	}
	syntax := graphBoltSyntax()
	found := syntax.split(s)
	if !found.nearlyAllFit() || found.hasNumberedEnds(syntax) {
		return found.nearlyAllFit()
	}
	sources := map[string]bool{}
	for _, r := range found.fitting {
		sources[string(r.field(1))] = true
	}
	return !mostlyNumbers(found.fitting, 2) && slices.ContainsFunc(found.fitting, func(r row) bool { return sources[string(r.field(2))] })
}

func mayBeGraphBolt(s sample) bool {
	startsWithNumber := len(s.rows) > 0 && isDigit(s.rows[len(s.rows)/2].text[0])
	return !startsWithNumber && graphBoltSyntax().split(s).mostFit()
}

func readGraphBolt(f *file, s sample) error {
	return f.readUpdates(*graphBoltSyntax(), s, nil)
}
