package generator

import (
	"bytes"
	"slices"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
)

// familiarFactors is the most factors that are named by letters, and so read in words.
const familiarFactors = 50

// newFamiliar makes the record of a design, relabelled if it is small and the set will take it.
func newFamiliar(set *records.Set, d design.Design, origin catalog.Origin) records.Record {
	old, had := set.Current(catalog.CellOf(d))
	if d.Factors() <= familiarFactors && (!had || d.Pattern().Compare(old.Design.Pattern()) < 0) {
		d = familiar(d)
	}
	return records.New(d, origin)
}

// familiar relabels a small design to have low generators, as textbooks give them:
// E = ABC before E = BCD. It picks basic factors one at a time so that the columns fill
// the lowest Yates numbers, and follows a limited number of ties.
func familiar(d design.Design) design.Design {
	const ties = 400
	columns, present := d.Columns(), make([]byte, d.Runs())
	for _, c := range columns {
		present[c] = 1
	}
	spans := [][]int{{0}} // each lists the old columns by their new numbers
	for range d.Basic() {
		var best []byte
		var longer [][]int
		for _, span := range spans {
			for _, c := range columns {
				if slices.Contains(span, c) {
					continue
				}
				grown, filled := slices.Concat(span, span), make([]byte, len(span))
				for i, x := range span {
					grown[len(span)+i], filled[i] = x^c, present[x^c]
				}
				if order := bytes.Compare(filled, best); order > 0 {
					best, longer = filled, [][]int{grown}
				} else if order == 0 {
					longer = append(longer, grown)
				}
			}
		}
		spans = spans[:0]
		for chunk := range slices.Chunk(longer, 1+len(longer)/ties) {
			spans = append(spans, chunk[0])
		}
	}
	for i, c := range columns {
		columns[i] = slices.Index(spans[0], c)
	}
	relabelled, _ := design.FromColumns(d.Runs(), columns) // a change of basis keeps a design one
	return relabelled
}
