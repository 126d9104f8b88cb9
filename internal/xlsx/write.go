package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	relations   = schemas + "officeDocument/2006/relationships"
	spreadsheet = ` xmlns="` + schemas + `spreadsheetml/2006/main"`
	mediaType   = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Cell is a value to write. Text is never taken for a formula.
type Cell struct {
	Text     string // nothing is written for ""
	IsNumber bool
}

// Write makes a workbook of one sheet with a frozen first row. rows calls add for each row.
func Write(sheetName string, rows func(add func([]Cell))) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	relation := func(kind, target string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships"><Relationship Id="rId1" Type="` + relations + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	var part io.Writer
	for _, file := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + mediaType + `sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + mediaType + `worksheet+xml"/></Types>`},
		{"_rels/.rels", relation("officeDocument", "xl/workbook.xml")},
		{"xl/workbook.xml", `<workbook` + spreadsheet + ` xmlns:r="` + relations + `"><sheets><sheet name="` + escape(sheetName) + `" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")},
		{"xl/worksheets/sheet1.xml", `<worksheet` + spreadsheet + `><sheetViews><sheetView workbookViewId="0">` +
			`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetData>`},
	} {
		var err error
		if part, err = archive.Create(file[0]); err == nil {
			_, err = io.WriteString(part, declaration+file[1])
		}
		if err != nil {
			return nil, err
		}
	}
	sheet, number := bufio.NewWriter(part), 0
	rows(func(cells []Cell) {
		number++
		fmt.Fprintf(sheet, `<row r="%d">`, number)
		for i, c := range cells {
			if c.IsNumber {
				fmt.Fprintf(sheet, `<c r="%s%d"><v>%s</v></c>`, columnName(i+1), number, escape(c.Text))
			} else if c.Text != "" {
				fmt.Fprintf(sheet, `<c r="%s%d" t="inlineStr"><is><t>%s</t></is></c>`, columnName(i+1), number, escape(c.Text))
			}
		}
		fmt.Fprint(sheet, `</row>`)
	})
	fmt.Fprint(sheet, `</sheetData></worksheet>`)
	if err := sheet.Flush(); err != nil {
		return nil, err
	}
	err := archive.Close()
	return out.Bytes(), err
}

func escape(text string) string {
	var out bytes.Buffer
	_ = xml.EscapeText(&out, []byte(text)) // a buffer cannot fail
	return out.String()
}

func columnName(number int) string {
	if number == 0 {
		return ""
	}
	return columnName((number-1)/26) + string(rune('A'+(number-1)%26))
}
