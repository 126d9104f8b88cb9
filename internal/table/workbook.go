package table

import (
	"cmp"
	"errors"
	"fmt"

	"minab/internal/usage"
	"minab/internal/xlsx"
)

// Absent marks an error as meaning that a table is not the one sought, rather than faulty.
type Absent struct{ error }

// Absentf formats an Absent usage error.
func Absentf(format string, args ...any) error { return Absent{usage.Errorf(format, args...)} }

func (a Absent) Unwrap() error { return a.error }

// Find calls read on a text file. In a workbook it tries each visible sheet until one is
// not [Absent], so that a cover sheet does no harm.
func Find[T any](f *File, read func(*File) (T, error)) (result T, err error) {
	if f.book == nil {
		return read(f)
	}
	var first error
	for _, sheet := range f.book.Sheets {
		view := &File{Name: f.Name, book: f.book, sheet: sheet}
		if len(f.book.Sheets) > 1 {
			view.Name += fmt.Sprintf(", sheet %q", sheet.Name)
		}
		if result, err = read(view); !errors.As(err, new(Absent)) {
			if err == nil && view.Name != f.Name {
				f.Notes = append(f.Notes, "read "+view.Name)
			}
			return result, err
		}
		first = cmp.Or(first, err)
	}
	return result, cmp.Or(first, usage.Errorf("%s has no visible sheet", f.Name))
}

func openWorkbook(name string, data []byte) (*File, error) {
	book, err := xlsx.Open(data, MaxBytes)
	if errors.Is(err, xlsx.ErrTooLarge) {
		return nil, tooLarge(name + ", unpacked,")
	}
	return &File{Name: name, book: book}, damaged(name, err)
}

func damaged(name string, err error) error {
	if err == nil || usage.Is(err) {
		return err
	}
	return usage.Errorf("%s is not a readable .xlsx workbook (%w): save it again as .xlsx or CSV", name, err)
}

func (f *File) eachInSheet(visit func(Row) error) error {
	return damaged(f.Name, f.book.Rows(f.sheet, func(number int, cells []string) error { return visit(Row{Number: number, Cells: cells}) }))
}
