package textfile

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWhatIsNotTextIsNamed(t *testing.T) {
	noise := make([]byte, headBytes)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for head, want := range map[string]string{
		"PK\x03\x04\x14\x00":                   "workbook",
		"\xd0\xcf\x11\xe0\xa1\xb1":             "workbook",
		"\x1f\x8b\x08":                         "compressed",
		string(noise):                          "binary",
		strings.Repeat("\x00", 100):            "binary",
		"":                                     "",
		"BZh,to,flow\n":                        "",
		strings.Repeat("1\x00,\x00", 50):       "",
		"a,b,1\n" + strings.Repeat("\x00", 99): "",
	} {
		if err := checkText([]byte(head)); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", head, err, want)
		}
	}
}
