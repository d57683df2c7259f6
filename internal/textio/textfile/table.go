package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// AsUTF8 reads the lines of a table that are not UTF-8 as Windows-1252, in which spreadsheets
// save, and a no-break space as the space that it looks like. The notes tell the user of the first such line.
func AsUTF8(path, text string) (decoded string, notes []string) {
	if !utf8.ValidString(text) {
		var all strings.Builder
		decoder, number := charmap.Windows1252.NewDecoder(), 0
		for line := range strings.Lines(text) {
			if number++; !utf8.ValidString(line) {
				line, _ = decoder.String(line) // it has a character for every byte
				if notes == nil {
					notes = []string{fmt.Sprintf("%s:%d: the text is not UTF-8, and is read as Windows-1252: %.40q", path, number, strings.TrimSpace(line))}
				}
			}
			all.WriteString(line)
		}
		text = all.String()
	}
	return strings.ReplaceAll(text, "\u00a0", " "), notes
}
