// Package table reads a table as people save it: text in the common encodings with
// any usual separator, gzipped or not, or an xlsx workbook.
// Matrices and factor files both come through here. All its errors are usage errors.
package table

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode"

	"github.com/klauspost/compress/gzip"

	"minab/internal/usage"
	"minab/internal/xlsx"
)

// The limits on a file. MaxBytes holds both before and after unpacking.
const (
	MaxBytes   = 256 << 20
	MaxRows    = 65000
	MaxColumns = 4200
)

// File is a table file, unpacked and decoded.
type File struct {
	Name    string
	Text    []byte   // in UTF-8 with LF line ends; nil for a workbook
	Guessed bool     // the text was not Unicode, and is taken for Windows-1252
	Notes   []string // for the user

	book  *xlsx.Workbook
	sheet xlsx.Sheet
}

// Row is a row that is not empty. Its cells are trimmed, and empty ones at the end are gone.
type Row struct {
	Number int // the line, or the workbook's row, from 1
	Cells  []string
	// DecimalComma says that the file's separator is a semicolon, so 1,234 is a fraction.
	DecimalComma bool
}

// Open reads the file at path, or standard input if path is "-".
func Open(path string) (*File, error) {
	if path == "-" {
		return Read("standard input", os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	return Read(path, file)
}

func unreadable(name string, err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return usage.Errorf("cannot read %s: %w", name, err)
}

func tooLarge(name string) error {
	return usage.Errorf("%s holds more than %d MB, the most that minab reads; give the design's generators instead", name, MaxBytes>>20)
}

func readAll(name string, r io.Reader) ([]byte, error) {
	var data bytes.Buffer
	if file, isFile := r.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.Size() > MaxBytes {
			return nil, tooLarge(name)
		} else if err == nil {
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(r, MaxBytes+1)); err != nil {
		return nil, unreadable(name, err)
	} else if data.Len() > MaxBytes {
		return nil, tooLarge(name)
	}
	return data.Bytes(), nil
}

// Read reads a file from r. The name is for messages.
func Read(name string, r io.Reader) (*File, error) {
	data, err := readAll(name, r)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		unpacked, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return nil, unreadable(name, err)
		}
		if data, err = readAll(name, unpacked); err != nil {
			return nil, err
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openWorkbook(name, data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, usage.Errorf("%s is an old or encrypted Excel file: save it as .xlsx without a password, or as CSV", name)
	}
	text, guessed := Decode(data)
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, usage.Errorf("%s is not text: save it as CSV, TSV or .xlsx", name)
	}
	return &File{Name: name, Text: text, Guessed: guessed}, nil
}

// Each calls visit with every row of a file that [Find] gave. It may reuse a row's slice
// of cells. With spaces set, text that has no other separator is split at spaces.
func (f *File) Each(spaces bool, visit func(Row) error) error {
	rows := 0
	tidy := func(row Row) error {
		for i, cell := range row.Cells {
			if cell != "" && (cell[0] <= ' ' || cell[0] > '~' || cell[len(cell)-1] <= ' ' || cell[len(cell)-1] > '~') {
				row.Cells[i] = strings.TrimFunc(cell, isBlank)
			}
		}
		for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
		if len(row.Cells) == 0 {
			return nil
		}
		if rows++; rows > MaxRows {
			return usage.Errorf("%s has more than %d rows, the most that minab reads", f.Name, MaxRows)
		}
		if len(row.Cells) > MaxColumns {
			return f.tooWide(row.Number)
		}
		return visit(row)
	}
	if f.book != nil {
		return f.eachInSheet(tidy)
	}
	return f.eachInText(spaces, tidy)
}

func (f *File) tooWide(row int) error {
	return usage.Errorf("%s, row %d, has more than %d columns, the most that minab reads", f.Name, row, MaxColumns)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\x1a' }
