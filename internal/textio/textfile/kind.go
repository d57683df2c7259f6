package textfile

import (
	"bytes"
	"errors"
	"slices"
)

// headBytes is how much of a file [checkText] needs.
const headBytes = 4096

// checkText says what a file is, from its start, if it is not text.
func checkText(head []byte) error {
	starts := func(marks ...string) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) })
	}
	switch {
	case starts("PK\x03\x04"):
		return errors.New("this is a workbook, such as .xlsx or .ods, or a zip archive; save the sheet as CSV, or unpack the archive")
	case starts("\xd0\xcf\x11\xe0"):
		return errors.New("this is an Excel workbook or another Office file; save the sheet as CSV")
	case starts("\x1f\x8b", "\x28\xb5\x2f\xfd", "\xfd7zXZ") || starts("BZh") && bytes.Contains(head, []byte("1AY&SY")):
		return errors.New("the file is compressed; unpack it first")
	case isBinary(head):
		return errors.New("this is a binary file, not text")
	}
	return nil
}

// isBinary allows for a few stray control characters, and for zeros that pad the end of a text.
func isBinary(head []byte) bool {
	text, err := Decode(bytes.Clone(head))
	if err != nil || len(text) == 0 {
		return false
	}
	text = bytes.TrimRight(text, "\x00")
	controls := 0
	for _, b := range text {
		if b < '\t' || b > '\r' && b < '\x1a' {
			controls++
		}
	}
	return len(text) == 0 || controls > 4+len(text)/32
}
