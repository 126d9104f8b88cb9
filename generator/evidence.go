package generator

import (
	"fmt"
	"math"
	"slices"

	"minab/catalog"
	"minab/catalog/design"
	"minab/catalog/records"
	"minab/generator/doubling"
)

// This file words the steps of evidence. A step on a best-known entry's page must not
// call that design minimum aberration.

const paper = "Xu and Cheng (2008), "

func originStep(origin catalog.Origin) catalog.Step {
	return catalog.Step{Kind: catalog.StepSearch, Command: origin.Command, Text: map[catalog.OriginKind]string{
		catalog.Searched:    "The design was found by minab's search, which by itself proves nothing.",
		catalog.Enumerated:  "The design was found by minab's enumeration.",
		catalog.Constructed: "The design was constructed by minab.",
		catalog.Contributed: "The design was contributed by " + origin.Credit + ". Its pattern was computed by minab.",
	}[origin.Kind]}
}

func supersededStep(pattern design.Pattern, current records.Record) catalog.Step {
	theirs := current.Design.Pattern()
	text := "Another design with the same pattern is the catalog's entry."
	if j := pattern.FirstDifference(theirs); j > 0 {
		text = fmt.Sprintf("A later design has less aberration: its A%d is %s, against %s here.", j, theirs.A(j), pattern.A(j))
	}
	return catalog.Step{Kind: catalog.StepComputation, Text: text, Entry: current.ID}
}

// bandStep says where theory puts the best design of a band.
func bandStep(band catalog.Band) catalog.Step {
	step := catalog.Step{Kind: catalog.StepTheorem}
	switch band {
	case catalog.BandTheorem4:
		step.Source = paper + "Theorem 3"
		step.Text = "From 17N/64 to 5N/16 factors, the best of all regular designs is a projection of the 5N/16 design."
	case catalog.BandEven:
		step.Source = "Butler (2003), Theorem 3; " + paper + "Example 2"
		step.Text = "Above 5N/16 factors and up to N/2, the best of all regular designs is the even design less a complement that is itself the best even design of its size."
	default:
		step.Source = "Chen and Hedayat (1996); Butler (2003); " + paper + "Example 1"
		step.Text = "Above N/2 factors, the best of all regular designs holds the N/2 columns off a hyperplane, and inside the hyperplane the best design with N/2 runs."
	}
	return step
}

func independentStep(columns int) catalog.Step {
	return catalog.Step{Kind: catalog.StepComputation, Text: fmt.Sprintf(
		"The hyperplane holds %d of the columns. They are independent and form no word, so no other choice is better.", columns)}
}

func inheritedStep(core *catalog.Entry) catalog.Step {
	return catalog.Step{Kind: catalog.StepInherited, Entry: core.ID, Text: fmt.Sprintf(
		"The columns in the hyperplane are the entry with %s. Its status, %s, carries over.", core.Describe(), core.Status)}
}

func publishedStep(c *catalog.Comparison) catalog.Step {
	return catalog.Step{Kind: catalog.StepPublication, Source: "FrF2 2.3-4, by Ulrike Grömping", Text: fmt.Sprintf(
		"The whole pattern equals that of FrF2's design %s, which FrF2 lists as minimum aberration. minab has not proved that itself.", c.Label)}
}

func proofSteps(r records.Record, proof records.Proof) ([]catalog.Step, error) {
	cell := r.Cell()
	if !slices.Contains(methods(cell), proof.Method) {
		return nil, fmt.Errorf("record %s has a proof by %q, which this minab does not apply to %s", r.ID, proof.Method, cell.Describe())
	}
	step := catalog.Step{Kind: catalog.StepEnumeration, Command: proof.Command, Nodes: proof.Nodes}
	listed := func(what string) string {
		return fmt.Sprintf("An enumeration that ran to its end listed, up to symmetry, %s that could match the incumbent (%s). None is better on the whole pattern.", what, proof.Incumbent)
	}
	switch proof.Method {
	case byColumns:
		step.Text = listed("every design with " + cell.Describe())
		return []catalog.Step{step}, nil
	case byEven:
		step.Text = listed(fmt.Sprintf("every even complement of size %d", cell.Runs/2-cell.Factors))
		return []catalog.Step{bandStep(cell.Band()), step}, nil
	}
	e, err := newEnumeration(r.Design, proof.Method)
	if err != nil {
		return nil, err
	}
	step.Text = listed(fmt.Sprintf("every complement of size %d", len(e.incumbent)))
	return []catalog.Step{bandStep(cell.Band()), frequencyStep(e), {
		Kind: catalog.StepTheorem, Source: paper + "Theorem 1",
		Text: "Among complements with the same frequencies, the designs rank by the complement's A4, then -A5, A6, -A7, and so on.",
	}, step}, nil
}

// frequencyStep says which unbalanced frequencies Corollary 1 rules out.
func frequencyStep(e enumeration) catalog.Step {
	parent, deleted := e.where.Parent, len(e.incumbent)
	term := parent.FrequencyTerm(parent.Balanced(deleted))
	words := design.Leading(parent.Runs(), parent.Complement(e.incumbent), 4).A(4).Int64() - term
	unbalanced := doubling.Splits(parent.Runs(), deleted, math.MaxInt64)[1:]
	within := len(doubling.Splits(parent.Runs(), deleted, words)) - 1
	text := fmt.Sprintf("A projection's A4 is its complement's A4 plus a term in the frequencies: here %d plus %d, with frequencies within 1 of each other. ", words, term)
	switch {
	case len(unbalanced) == 0:
		text += "No other frequencies are possible."
	case within == 0:
		text += fmt.Sprintf("Any other frequencies add at least %d to the term, which is more than %d, so they cannot match it.", unbalanced[0].Excess, words)
	default:
		text += fmt.Sprintf("Other frequencies add more than %d to the term and cannot match it, except for %d of them, which the enumeration covers too.", words, within)
	}
	return catalog.Step{Kind: catalog.StepComputation, Source: paper + "Corollary 1", Text: text}
}
