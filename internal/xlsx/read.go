// Package xlsx reads the cell values of a workbook, and writes a workbook of one sheet.
//
// It exists because a full spreadsheet library spends more on initialising itself than
// minab check may spend on a whole run. The tests hold it to excelize in both directions.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// maxColumns is the format's own limit.
const maxColumns = 16384

// Workbook is an open .xlsx file.
type Workbook struct {
	Sheets []Sheet // the visible ones, in order

	archive *zip.Reader
	strings []string
}

// Sheet is one worksheet.
type Sheet struct{ Name, part string }

// ErrTooLarge means that a workbook unpacks to more than the limit.
var ErrTooLarge = errors.New("the workbook is too large")

// Open reads a workbook's index and shared strings, unless it would unpack past limit bytes.
func Open(data []byte, limit uint64) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	for _, part := range archive.File { // the zip reader holds each part to its declared size
		if part.UncompressedSize64 > limit {
			return nil, ErrTooLarge
		}
		limit -= part.UncompressedSize64
	}
	w, targets := &Workbook{archive: archive}, map[string]string{}
	err = w.each("xl/_rels/workbook.xml.rels", "Relationship", func(_ *xml.Decoder, e xml.StartElement) error {
		target, absolute := strings.CutPrefix(attribute(e, "Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch path.Base(attribute(e, "Type")) {
		case "worksheet":
			targets[attribute(e, "Id")] = target
		case "sharedStrings":
			targets[""] = target
		}
		return nil
	})
	err = cmp.Or(err, w.each("xl/workbook.xml", "sheet", func(_ *xml.Decoder, e xml.StartElement) error {
		if id := attribute(e, "id"); id != "" && targets[id] != "" && cmp.Or(attribute(e, "state"), "visible") == "visible" {
			w.Sheets = append(w.Sheets, Sheet{attribute(e, "name"), targets[id]})
		}
		return nil
	}))
	if err == nil && targets[""] != "" {
		err = w.each(targets[""], "si", func(d *xml.Decoder, _ xml.StartElement) error {
			text, err := content(d)
			w.strings = append(w.strings, text)
			return err
		})
	}
	return w, err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// each calls visit at the start of every element of this name in a part.
func (w *Workbook) each(part, name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	file, err := w.archive.Open(part)
	if err != nil {
		return err
	}
	defer file.Close()
	for d := xml.NewDecoder(file); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if e, starts := token.(xml.StartElement); starts && e.Name.Local == name {
			err = visit(d, e)
		}
		if err != nil {
			return err
		}
	}
}

// content reads to the end of a cell or shared string, and joins its values and runs of
// text. It leaves out formulas and phonetic guides.
func content(d *xml.Decoder) (string, error) {
	var text []byte
	for depth, wanted := 1, false; depth > 0; {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "rPh" {
				err = d.Skip()
			} else {
				depth, wanted = depth+1, token.Name.Local == "t" || token.Name.Local == "v"
			}
		case xml.EndElement:
			depth, wanted = depth-1, false
		case xml.CharData:
			if wanted {
				text = append(text, token...)
			}
		}
		if err != nil {
			return "", err
		}
	}
	return string(text), nil
}

// Rows calls visit with each row's number, from 1, and the text of its cells.
func (w *Workbook) Rows(sheet Sheet, visit func(number int, cells []string) error) error {
	number := 0
	return w.each(sheet.part, "row", func(d *xml.Decoder, e xml.StartElement) error {
		given, _ := strconv.Atoi(attribute(e, "r")) // it is optional
		number = max(number+1, given)
		var cells []string
		for place := 0; ; {
			token, err := d.Token()
			switch e := token.(type) {
			case xml.EndElement:
				return visit(number, cells)
			case xml.StartElement:
				var text string
				text, err = w.cell(d, e)
				if place = max(place+1, columnNumber(attribute(e, "r"))); place > maxColumns {
					err = fmt.Errorf("row %d has a cell past the last column", number)
				} else if text != "" && e.Name.Local == "c" {
					cells = append(append(cells, make([]string, place-1-len(cells))...), text)
				}
			}
			if err != nil {
				return err
			}
		}
	})
}

// columnNumber reads the letters of a reference such as AB7.
func columnNumber(reference string) (number int) {
	for _, letter := range strings.TrimRight(reference, "0123456789") {
		number = min(26*number+int(letter-'A')+1, maxColumns+1)
	}
	return number
}

func (w *Workbook) cell(d *xml.Decoder, e xml.StartElement) (string, error) {
	text, err := content(d)
	if err != nil || text == "" {
		return "", err
	}
	switch attribute(e, "t") {
	case "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(w.strings) {
			return "", fmt.Errorf("cell %.12s refers to text that is not there", attribute(e, "r"))
		}
		return w.strings[index], nil
	case "b":
		return map[string]string{"0": "FALSE", "1": "TRUE"}[text], nil
	case "", "n": // 0.1 is stored as 0.10000000000000001, and Excel shows 15 digits
		if number, err := strconv.ParseFloat(text, 64); err == nil && len(text) > 15 {
			return strconv.FormatFloat(number, 'g', 15, 64), nil
		}
	}
	return text, nil
}
