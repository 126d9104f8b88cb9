package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"minab/internal/usage"
)

// Decode returns text as UTF-8 with LF line ends and no byte-order mark. It knows
// UTF-16 by its mark or its zero bytes, and guesses that invalid UTF-8 is Windows-1252.
func Decode(data []byte) (text []byte, guessed bool) {
	var zeros [2]int
	head := data[:min(len(data), 64)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	var from encoding.Encoding
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), 4*zeros[1] > len(head) && zeros[0] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), 4*zeros[0] > len(head) && zeros[1] == 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		if data = bytes.TrimPrefix(data, []byte("\ufeff")); !utf8.Valid(data) {
			from, guessed = charmap.Windows1252, true
		}
	}
	if from != nil {
		data, _ = from.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	return data, guessed
}

// separators are tried in this order: a comma beside a semicolon or tab is a decimal one.
const separators = "\t;,|"

// separator returns the first that at least half of the opening lines hold outside
// quotes and between two cells, or 0.
func separator(text []byte) byte {
	lines, with := 0, map[byte]int{}
	for line := range bytes.Lines(text) {
		if line = bytes.TrimSpace(line); len(bytes.Trim(line, separators)) == 0 || line[0] == '#' {
			continue
		}
		var seen [256]bool
		quoted := false
		for _, b := range line[:min(len(line), 2000)] {
			quoted = quoted != (b == '"')
			seen[b] = seen[b] || !quoted
		}
		for _, b := range []byte(separators) {
			if seen[b] {
				with[b]++
			}
		}
		if lines++; lines == 40 {
			break
		}
	}
	for _, b := range []byte(separators) {
		if with[b] > 0 && 2*with[b] >= lines {
			return b
		}
	}
	return 0
}

func (f *File) eachInText(spaces bool, visit func(Row) error) error {
	text, comma := f.Text, separator(f.Text)
	if first, _, _ := bytes.Cut(text, []byte("\n")); len(first) == 5 && bytes.HasPrefix(first, []byte("sep=")) && strings.IndexByte(separators, first[4]) >= 0 {
		text, comma = text[5:], first[4] // Excel's hint
	}
	if comma == 0 {
		if comma = '\t'; spaces {
			comma = ' '
		}
	}
	number := 0
	for line := range bytes.Lines(text) { // before the parser spends memory on them
		if number++; len(line) > MaxColumns && (len(line) > 4<<20 || comma != ' ' && bytes.Count(line, []byte{comma}) > 4*MaxColumns) {
			return f.tooWide(number)
		}
	}
	if comma != ' ' && bytes.IndexByte(text, '"') < 0 {
		return eachUnquoted(text, comma, visit)
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = rune(comma), -1, true, true
	reader.TrimLeadingSpace = comma == ' ' || comma != '\t' && bytes.Contains(text, []byte(` "`))
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return usage.Errorf("%s: %w", f.Name, err)
		}
		line, _ := reader.FieldPos(0)
		if err := visit(Row{line, cells, comma == ';'}); err != nil {
			return err
		}
	}
}

// eachUnquoted is several times quicker than the CSV parser on the many tiny cells of a matrix.
func eachUnquoted(text []byte, comma byte, visit func(Row) error) error {
	row := Row{DecimalComma: comma == ';'}
	for data := range bytes.Lines(text) {
		line, start := string(bytes.TrimSuffix(data, []byte("\n"))), 0
		row.Number, row.Cells = row.Number+1, row.Cells[:0]
		for i := range len(line) {
			if line[i] == comma {
				row.Cells, start = append(row.Cells, line[start:i]), i+1
			}
		}
		row.Cells = append(row.Cells, line[start:])
		if err := visit(row); err != nil {
			return err
		}
	}
	return nil
}
