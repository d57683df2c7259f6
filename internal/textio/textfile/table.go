package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// AsUTF8 reads the fields of a table that are not UTF-8 as Windows-1252, in which spreadsheets
// save, and a no-break space as the space that it looks like. The notes tell the user of the first such field.
func AsUTF8(path, text string) (decoded string, notes []string) {
	if !utf8.ValidString(text) {
		const ends = ",;|\t\n"
		var all strings.Builder
		decoder := charmap.Windows1252.NewDecoder()
		for start := 0; start < len(text); {
			field := text[start:]
			if end := strings.IndexAny(field, ends); end >= 0 {
				field = field[:end+1]
			}
			start += len(field)
			if !utf8.ValidString(field) {
				field, _ = decoder.String(field) // it has a character for every byte
				if notes == nil {
					line := 1 + strings.Count(all.String(), "\n")
					notes = []string{fmt.Sprintf("%s:%d: the text is not UTF-8, and is read as Windows-1252: %.40q", path, line, strings.TrimRight(field, ends))}
				}
			}
			all.WriteString(field)
		}
		text = all.String()
	}
	return strings.ReplaceAll(text, "\u00a0", " "), notes
}
