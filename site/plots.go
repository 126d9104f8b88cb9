package site

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"minab/catalog"
)

// plot is the geometry of a figure; templates/html/plots.html draws it.
type plot struct {
	Label          string // for those who cannot see it
	XTitle, YTitle string
	X, Y           []tick
	Marks          []mark
	x, y           [2]float64 // the ranges of the data
}

type tick struct {
	At       int
	Text     string
	Exponent string // of Text, if not ""
}

// mark is a path with a CSS class, and a name for the legend if there is one.
type mark struct{ Class, Path, Name string }

// The drawing area within the 420 by 250 picture.
const plotLeft, plotRight, plotTop, plotBottom = 56.0, 408.0, 12.0, 206.0

func (p *plot) atX(x float64) float64 {
	return plotLeft + (x-p.x[0])/(p.x[1]-p.x[0])*(plotRight-plotLeft)
}

func (p *plot) atY(y float64) float64 {
	return plotBottom - (y-p.y[0])/(p.y[1]-p.y[0])*(plotBottom-plotTop)
}

// steps returns round whole numbers within a range, about this many of them.
func steps(span [2]float64, about float64) (values []int) {
	step := 1
	for i := 0; float64(step)*about < span[1]-span[0]; i++ {
		step = step * []int{4, 5, 4}[i%3] / 2
	}
	for v := int(math.Ceil(span[0]/float64(step))) * step; float64(v) <= span[1]; v += step {
		values = append(values, v)
	}
	return values
}

func newPlot(label, xTitle, yTitle string, x, y [2]float64) *plot {
	p := &plot{Label: label, XTitle: xTitle, YTitle: yTitle, x: x, y: y}
	for _, v := range steps(x, 8) {
		p.X = append(p.X, tick{At: int(math.Round(p.atX(float64(v)))), Text: strconv.Itoa(v)})
	}
	for _, v := range steps(y, 6) {
		p.Y = append(p.Y, tick{At: int(math.Round(p.atY(float64(v)))), Text: strconv.Itoa(v)})
	}
	return p
}

// stems draws a vertical line from the axis to each point.
func (p *plot) stems(points [][2]float64) {
	var path strings.Builder
	for _, point := range points {
		fmt.Fprintf(&path, "M%.1f %.0fV%.0f", p.atX(point[0]), plotBottom, min(plotBottom-2, p.atY(point[1])))
	}
	class := "stems"
	if p.x[1]-p.x[0] > 40 {
		class = "stems thin"
	}
	p.Marks = append(p.Marks, mark{Class: class, Path: path.String()})
}

func (p *plot) line(class, name string, points [][2]float64) {
	var path []string
	for _, point := range points {
		path = append(path, fmt.Sprintf("%.1f %.1f", p.atX(point[0]), p.atY(point[1])))
	}
	if path != nil {
		p.Marks = append(p.Marks, mark{class, "M" + strings.Join(path, "L"), name})
	}
}

func log10(a *big.Int) float64 {
	extra := max(0, a.BitLen()-53)
	return math.Log10(float64(new(big.Int).Rsh(a, uint(extra)).Int64())) + float64(extra)*math.Log10(2)
}

// PatternPlot shows the nonzero counts on a log scale.
func (v *entryView) PatternPlot() *plot {
	var points [][2]float64
	top := 1.0
	for i, a := range v.Pattern {
		if a.Sign() > 0 {
			points = append(points, [2]float64{float64(i + 1), log10(a)})
			top = max(top, log10(a))
		}
	}
	p := newPlot("The number of defining words of each length, on a logarithmic scale", "word length", "words",
		[2]float64{0, float64(v.Factors) + 0.8}, [2]float64{-0.06 * top, math.Ceil(top)})
	p.Y = slices.DeleteFunc(p.Y, func(t tick) bool { return t.Text[0] == '-' })
	for i, t := range p.Y {
		p.Y[i].Text, p.Y[i].Exponent = "10", t.Text
	}
	if len(points) <= 80 {
		p.stems(points)
		return p
	}
	var few [][2]float64 // the curve is smooth, and the page must stay small
	for chunk := range slices.Chunk(points, 1+len(points)/120) {
		few = append(few, chunk[0])
	}
	p.line("curve", "", append(few, points[len(points)-1]))
	return p
}

// AliasPlot shows how many alias sets hold each number of two-factor interactions.
func (v *entryView) AliasPlot() *plot {
	var points [][2]float64
	top := 1.0
	for i, sets := range v.AliasLengths {
		if sets > 0 {
			points, top = append(points, [2]float64{float64(i + 1), float64(sets)}), max(top, float64(sets))
		}
	}
	p := newPlot("The number of alias sets that hold each number of two-factor interactions", "two-factor interactions in the set", "alias sets",
		[2]float64{0, 1.03*float64(len(v.AliasLengths)) + 0.8}, [2]float64{0, 1.05 * top})
	p.stems(points)
	return p
}

// groups is the picture of a complement: a row of copies for each group.
type groups struct {
	Copies int
	Rows   []groupRow
}

type groupRow struct {
	Y, Frequency int
	Path         string // of the deleted copies
}

// GroupsPlot shows which copies of each of the five columns the design leaves out.
func (v *entryView) GroupsPlot() groups {
	g := groups{Copies: v.Runs / 16}
	for i, frequency := range v.Complement.Frequencies {
		row, width := groupRow{Y: 6 + 22*i, Frequency: frequency}, 352/float64(g.Copies)
		for _, number := range v.Complement.Columns {
			if (number-1)%5 == i {
				row.Path += fmt.Sprintf("M%.1f %dh%.1fv16h%.1fz", 28+width*float64((number-1)/5), row.Y, width*0.9, -width*0.9)
			}
		}
		g.Rows = append(g.Rows, row)
	}
	return g
}

// RivalsPlot sets the entries' A4 against the paper's bounds, at the largest run size of
// the default catalog that has them. It is nil without two such entries.
func (x *index) RivalsPlot() *plot {
	var entries []*catalog.Entry
	for _, size := range x.Sizes {
		with := slices.DeleteFunc(slices.Clone(size.Entries), func(e *catalog.Entry) bool { return e.Rivals == nil })
		if len(with) > 1 && (size.Runs <= catalog.DefaultMaxRuns || entries == nil) {
			entries = with
		}
	}
	if entries == nil {
		return nil
	}
	var guaranteed, nine, even, own [][2]float64
	top := 0.0
	for _, e := range entries {
		above := func(words int64) [2]float64 {
			percent := 100 * (float64(words)/float64(e.Pattern.A(4).Int64()) - 1)
			top = max(top, percent)
			return [2]float64{float64(e.Factors), percent}
		}
		own, guaranteed, even = append(own, [2]float64{float64(e.Factors), 0}), append(guaranteed, above(e.Rivals.Guaranteed)), append(even, above(e.Rivals.Even))
		if e.Rivals.Nine > 0 {
			nine = append(nine, above(e.Rivals.Nine))
		}
	}
	runs := entries[0].Runs
	p := newPlot(fmt.Sprintf("At %d runs, the lower bounds for the even and 9N/32 designs lie above the entries' A4", runs),
		fmt.Sprintf("factors, with %d runs", runs), "% above the entry's A4", [2]float64{own[0][0] - 0.5, own[len(own)-1][0] + 0.5}, [2]float64{-1, top + 2})
	p.line("curve even", "Even design, at least (Lemma 6)", even)
	p.line("curve nine", "9N/32 design, at least (Lemma 4)", nine)
	p.line("curve guaranteed", "5N/16 design, at most (Corollary 2)", guaranteed)
	p.line("curve", "The catalog's entries", own)
	return p
}
