package table

import (
	"archive/zip"
	"bytes"
	"fmt"

	"github.com/xuri/excelize/v2"

	"minab/internal/usage"
)

// eachInWorkbook reads the first visible sheet that has more than one row.
func (f *File) eachInWorkbook(visit func(Row) error) (err error) {
	damaged := func(cause error) error {
		return usage.Errorf("%s is not a readable .xlsx workbook (%w): save it again as .xlsx or CSV", f.Name, cause)
	}
	archive, err := zip.NewReader(bytes.NewReader(f.workbook), int64(len(f.workbook)))
	if err != nil {
		return damaged(err)
	}
	left := uint64(MaxBytes)
	for _, part := range archive.File { // the zip reader holds each part to its declared size
		if part.UncompressedSize64 > left {
			return tooLarge(f.Name + ", unpacked,")
		}
		left -= part.UncompressedSize64
	}
	defer func() { // the library panics on some malformed workbooks
		if cause := recover(); cause != nil {
			err = damaged(fmt.Errorf("%v", cause))
		}
	}()
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes}
	book, err := excelize.OpenReader(bytes.NewReader(f.workbook), options)
	if err != nil {
		return damaged(err)
	}
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(sheet); !visible {
			continue
		}
		rows, err := book.Rows(sheet)
		if err != nil {
			return damaged(err)
		}
		var held []Row // until the sheet proves to have a second row
		count := 0
		for number := 1; rows.Next() && number <= excelize.TotalRows; number++ {
			cells, err := rows.Columns(options)
			if err != nil {
				return damaged(err)
			}
			if len(cells) == 0 {
				continue
			}
			held = append(held, Row{Number: number, Cells: cells})
			for count++; count > 1 && len(held) > 0; held = held[1:] {
				if err := visit(held[0]); err != nil {
					return err
				}
			}
		}
		if err := rows.Close(); err != nil {
			return damaged(err)
		} else if count > 1 {
			return nil
		}
	}
	return nil
}
