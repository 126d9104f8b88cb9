package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	. "minab/internal/testkit"
)

func readAll(data []byte) (text string, err error) {
	book, err := Open(data, 1<<20)
	for i := 0; err == nil && i < len(book.Sheets); i++ {
		err = book.Rows(book.Sheets[i], func(number int, cells []string) error {
			if cells != nil {
				text += fmt.Sprintf("%d:%s\n", number, strings.Join(cells, "|"))
			}
			return nil
		})
	}
	return text, err
}

func excelizeSample(t *testing.T) []byte {
	book := excelize.NewFile()
	Must(book.NewSheet("Secret"))
	Check(t, book.SetCellValue("Secret", "A1", "hidden"))
	Check(t, book.SetSheetVisible("Secret", false))
	Check(t, book.SetSheetRow("Sheet1", "B2", &[]any{"é & <b>", -1, nil, 0.1 + 0.2 + 1e-16, true}))
	Check(t, book.SetCellRichText("Sheet1", "A4", []excelize.RichTextRun{{Text: "two "}, {Text: "runs", Font: &excelize.Font{Bold: true}}}))
	Check(t, book.SetCellValue("Sheet1", "B4", 7))
	Check(t, book.SetCellFormula("Sheet1", "B4", "3+4"))
	return Must(book.WriteToBuffer()).Bytes()
}

func TestReadsWhatExcelizeWrites(t *testing.T) {
	if got, want := Must(readAll(excelizeSample(t))), "2:|é & <b>|-1||0.3|TRUE\n4:two runs|7\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestExcelizeReadsWhatIsWritten(t *testing.T) {
	var row []Cell
	var want []string
	for i := range 800 {
		row, want = append(row, Cell{fmt.Sprint(i), i%2 == 0}), append(want, fmt.Sprint(i))
	}
	data := Must(Write("A & B", func(add func([]Cell)) { add([]Cell{{}, {Text: "<x>"}}); add(row) }))
	if got := Must(Must(excelize.OpenReader(bytes.NewReader(data))).GetRows("A & B")); len(got) != 2 || fmt.Sprint(got[0]) != "[ <x>]" || !slices.Equal(got[1], want) {
		t.Errorf("excelize reads %.80v", got)
	}
}

func TestDamagedSheetsAreErrorsNotShorterTables(t *testing.T) {
	sample := excelizeSample(t)
	for _, change := range [][2]string{{"</sheetData></worksheet>", ""}, {`t="s"><v>`, `t="s"><v>-9`}, {`r="B4"`, `r="ZZZZZ4"`}} {
		var out bytes.Buffer
		archive := zip.NewWriter(&out)
		for _, part := range Must(zip.NewReader(bytes.NewReader(sample), int64(len(sample)))).File {
			Must(io.WriteString(Must(archive.Create(part.Name)), strings.ReplaceAll(string(Must(io.ReadAll(Must(part.Open())))), change[0], change[1])))
		}
		Check(t, archive.Close())
		if text, err := readAll(out.Bytes()); err == nil {
			t.Errorf("with %q for %q, it read %q", change[1], change[0], text)
		}
	}
}
