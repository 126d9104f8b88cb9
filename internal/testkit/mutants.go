package testkit

import (
	"math/rand/v2"
	"slices"
)

// Mutants returns the seeds and, from a fixed seed, many slight corruptions of them.
func Mutants(count int, seeds ...string) []string {
	rng := rand.New(rand.NewPCG(1, 1))
	all := slices.Clone(seeds)
	for range count {
		text := []byte(seeds[rng.IntN(len(seeds))])
		for range 1 + rng.IntN(3) {
			const likely = "01-,;\t \n\"=*AIFa9.\xff"
			at := rng.IntN(len(text))
			text = slices.Replace(text, at, min(len(text), at+rng.IntN(3)), likely[rng.IntN(len(likely))])
		}
		all = append(all, string(text))
	}
	return all
}
