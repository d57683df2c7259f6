package digits

import "testing"

func TestFormats(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Count(0), "0"},
		{Count(999), "999"},
		{Count(-123456), "-123,456"},
		{Count(int64(1018039)), "1,018,039"},
		{Fixed(1234.5678, 2), "1,234.57"},
		{Fixed(50000, -1), "50,000"},
		{Measure(2947.9091), "2,947.909"},
		{Measure(0.00012345), "0.000123"},
		{Measure(0), "0.000"},
		{Percent(0.8382), "83.8%"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
