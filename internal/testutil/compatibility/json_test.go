package compatibility

import (
	"strings"
	"testing"
)

func TestWhatIsLostIsNamed(t *testing.T) {
	sample := []byte(`{"a": 1, "b": [{"c": true}]}`)
	for _, c := range []struct{ today, fields, values string }{
		{`{"b":[{"c":true,"new":0}],"a":1}`, "", ""},
		{`{"a":-2,"b":[{"c":false},{}]}`, "", ".a .b .b[0].c"},
		{`{"a":"1","b":[{}]}`, ".a .b[0].c", ".a .b[0].c"},
		{`{"a":1,"b":null}`, ".b .b[0] .b[0].c", ".b .b[0] .b[0].c"},
	} {
		fields, values := strings.Join(LostFields(sample, []byte(c.today)), " "), strings.Join(LostValues(sample, []byte(c.today)), " ")
		if fields != c.fields || values != c.values {
			t.Errorf("%s lost the fields %q and the values %q, want %q and %q", c.today, fields, values, c.fields, c.values)
		}
	}
}
