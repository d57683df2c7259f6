package graphfile

import (
	"bytes"
	"math"
	"slices"
)

func konectSyntax() *updateSyntax {
	return &updateSyntax{name: "KONECT", shape: `"FROM TO +1" or "FROM TO -1", and then at most a time`,
		operation: 2, ends: [2]int{0, 1}, add: []string{"+1", "1"}, remove: []string{"-1", "−1"}, weight: absent, columns: 4}
}

// isKONECTDynamic looks for a banner such as "% asym dynamic".
func isKONECTDynamic(s sample) bool {
	return slices.ContainsFunc(s.comments, func(l line) bool {
		text := trim(l.text)
		words := bytes.Fields(bytes.ToLower(bytes.TrimLeft(text, "%")))
		return text[0] == '%' && len(words) >= 2 && among(konectKinds, string(words[0])) && string(bytes.TrimRight(words[1], ",;")) == "dynamic" &&
			(len(s.rows) == 0 || l.number < s.rows[0].number)
	})
}

// mayBeKONECTDynamic wants a third column of nothing but ±1, and with it a time or a plus sign.
// A list of signed edges looks the same.
func mayBeKONECTDynamic(s sample) bool {
	found := konectSyntax().split(s)
	return found.nearlyAllFit() && slices.ContainsFunc(found.fitting, func(r row) bool { return string(r.field(2)) == "+1" || len(r.fields) == 4 })
}

func readKONECTDynamic(f *file, s sample) error {
	b, err := f.readBanner(s)
	if err != nil {
		return err
	}
	const timeColumn = 3
	latest := math.Inf(-1)
	checkOrder := func(fields [][]byte) {
		if f.options.Time != "" || len(fields) <= timeColumn {
			return
		}
		if time, ok := parseNumber(fields[timeColumn]); ok && time >= latest {
			latest = time
		} else if ok {
			f.note(f.lines.Number(), "the time goes back here, and updates are taken in the file's order; -time 4 sorts them")
		}
	}
	if err := f.readUpdates(*konectSyntax(), s, checkOrder); err != nil || b.edgesLine == 0 {
		return err
	}
	f.noteUpdateCount(b.edgesLine, b.edges)
	return f.checkDeclaredIDs(b)
}
