package columns

import (
	"fmt"
	"strings"
	"testing"
)

func read(text string) (string, error) {
	var got strings.Builder
	err := Read("t.csv", text, []Column{{"from", "source"}, {"flow_mw"}}, func(row Row) error {
		fmt.Fprintf(&got, "%d:%s ", row.Line, strings.Join(row.Fields, "/"))
		return nil
	})
	return strings.TrimSpace(got.String()), err
}

func TestLayouts(t *testing.T) {
	for text, want := range map[string]string{
		"a,1\nb,2":                   "1:a/1 2:b/2",
		"  a   1 \n\n# note\nb\t2\n": "1:a/1 4:b/2",
		"Lines\n;;\nFlow (MW);note;Source\n1,5;;a;\n": "4:a/1,5",
		"sep=|\nfrom|flow_mw\na|1\n":                  "3:a/1",
		"\"from\",\"flow_mw\"\n\"a, b\", \"1\"\n":     "2:a, b/1",
		"from\tflow_mw\tnote\nNew Town\t1\n":          "2:New Town/1",
	} {
		if got, err := read(text); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"a,1\nb\n":              "t.csv:2: expected 2 fields and found 1; the table needs the columns from, flow_mw",
		"from,flow_mw\na,1,5\n": "t.csv:2: expected 2 fields and found 3",
		"a,1\n,2\n":             "t.csv:2: from is empty",
		"\"a,1\n":               "t.csv:1: a quotation mark",
		"#N/A,1\n":              `t.csv:1: from is "#N/A"`,
		"K\xf6ln,1\n":           "t.csv:1: the text is not UTF-8",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
