package runsheet

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// CSV writes the sheet. Text that a spreadsheet would run as a formula gets a leading
// apostrophe, and a sheet with more than ASCII gets the byte-order mark that Excel needs.
func (s *Sheet) CSV() []byte {
	var out []byte
	_ = s.rows(func(row []Value) error { // appending cannot fail
		for _, v := range row {
			out = append(append(out, v.csv()...), ',')
		}
		out[len(out)-1] = '\n'
		return nil
	})
	if bytes.ContainsFunc(out, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return append([]byte("\ufeff"), out...)
	}
	return out
}

func (v Value) csv() string {
	text := v.Text
	if v.number != nil {
		return text
	}
	if len(text) > 1 && strings.IndexByte("=+-@", text[0]) >= 0 { // a lone + or - is a level, and inert
		text = "'" + text
	}
	if strings.ContainsAny(text, "\",;\t\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// XLSX writes the sheet as a workbook, in which text is text and numbers are numbers.
func (s *Sheet) XLSX() (data []byte, err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	const name = "Run sheet"
	if err := book.SetSheetName(book.GetSheetName(0), name); err != nil {
		return nil, err
	}
	stream, err := book.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	if err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return nil, err
	}
	line := 0
	err = s.rows(func(row []Value) error {
		cells := make([]any, len(row))
		for i, v := range row {
			if v.number != nil {
				cells[i], _ = v.number.Float64()
			} else if v.Text != "" {
				cells[i] = v.Text
			}
		}
		line++
		first, err := excelize.CoordinatesToCellName(1, line)
		return errors.Join(err, stream.SetRow(first, cells))
	})
	if err = errors.Join(err, stream.Flush()); err != nil {
		return nil, err
	}
	buffer, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}
