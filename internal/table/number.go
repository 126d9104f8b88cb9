package table

import (
	"math/big"
	"regexp"
	"strings"
	"sync"
)

// A number has no leading zero, since 007 is more likely a code, and a short exponent.
var (
	numberSyntax = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[-+]?(?:(?:0|[1-9]\d{0,39})(?:[.,]\d{0,40})?|[.,]\d{1,40})(?:[eE][-+]?0?\d{1,2})?$`)
	})
	groupedSyntax = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`) })
)

// PlainMinus replaces a leading Unicode minus or dash by a hyphen.
func PlainMinus(cell string) string {
	for _, dash := range [...]string{"−", "–", "‐", "‑", "—"} {
		if rest, found := strings.CutPrefix(cell, dash); found {
			return "-" + rest
		}
	}
	return cell
}

// Number reads a cell exactly, with a point or comma for decimals. It returns nil for text.
func Number(cell string) *big.Rat {
	if cell = PlainMinus(cell); !numberSyntax().MatchString(cell) {
		return nil
	}
	number, _ := new(big.Rat).SetString(strings.Replace(cell, ",", ".", 1))
	return number
}

// Grouped reports whether a cell such as 1,234 might have a comma between thousands.
func Grouped(cell string) bool { return groupedSyntax().MatchString(PlainMinus(cell)) }

// Decimal writes a number from [Number], or a mean of two, in its shortest exact form.
func Decimal(number *big.Rat) string {
	digits, _ := number.FloatPrec()
	return number.FloatString(digits)
}
