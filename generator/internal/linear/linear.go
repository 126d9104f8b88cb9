// Package linear is linear algebra on vectors of bits.
package linear

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Map is a linear map: element i is the image of the vector 1<<i.
type Map []int

// Identity is the identity on vectors of this many bits.
func Identity(dimension int) Map {
	m := make(Map, dimension)
	for i := range m {
		m[i] = 1 << i
	}
	return m
}

// Random returns a uniformly random invertible map.
func Random(dimension int, rng *rand.Rand) Map {
	m := make(Map, 0, dimension)
	for len(m) < dimension {
		if grown := append(m, rng.IntN(1<<dimension)); grown.Invertible() {
			m = grown
		}
	}
	return m
}

// Apply returns the image of v.
func (m Map) Apply(v int) int {
	image := 0
	for ; v != 0; v &= v - 1 {
		image ^= m[bits.TrailingZeros(uint(v))]
	}
	return image
}

// Table lists the image of every vector.
func (m Map) Table() []int {
	table := make([]int, 1<<len(m))
	for i, image := range m {
		for v := range 1 << i {
			table[1<<i+v] = table[v] ^ image
		}
	}
	return table
}

// Then is m followed by next.
func (m Map) Then(next Map) Map {
	product := make(Map, len(m))
	for i, image := range m {
		product[i] = next.Apply(image)
	}
	return product
}

// Power is m applied this many times.
func (m Map) Power(times int) Map {
	result := Identity(len(m))
	for ; times > 0; times /= 2 {
		if times%2 == 1 {
			result = result.Then(m)
		}
		m = m.Then(m)
	}
	return result
}

// Order is the least positive power of an invertible map that is the identity.
func (m Map) Order() int {
	identity, now, table := Identity(len(m)), slices.Clone(m), m.Table()
	order := 1
	for ; !slices.Equal(now, identity); order++ {
		for i, v := range now {
			now[i] = table[v]
		}
	}
	return order
}

// Transpose is the map that acts on rows as m does on columns.
func (m Map) Transpose() Map {
	t := make(Map, len(m))
	for i, image := range m {
		for j := range m {
			t[j] |= image >> j & 1 << i
		}
	}
	return t
}

// Invertible reports whether the images are independent.
func (m Map) Invertible() bool {
	var pivots [64]int
	for _, v := range m {
		for v != 0 && pivots[bits.Len(uint(v))] != 0 {
			v ^= pivots[bits.Len(uint(v))]
		}
		if v == 0 {
			return false
		}
		pivots[bits.Len(uint(v))] = v
	}
	return true
}

// Add adds other to m in place.
func (m Map) Add(other Map) {
	for i := range m {
		m[i] ^= other[i]
	}
}

// Intertwiners returns a basis of the maps h for which a followed by h equals h followed by b.
func Intertwiners(a, b Map) []Map {
	type row struct{ h, defect Map }
	pivots := map[[2]int]row{}
	var basis []Map
	for unit := range len(a) * len(a) {
		h := make(Map, len(a))
		h[unit/len(a)] = 1 << (unit % len(a))
		defect := a.Then(h)
		defect.Add(h.Then(b))
		for {
			i := slices.IndexFunc(defect, func(v int) bool { return v != 0 })
			if i < 0 {
				basis = append(basis, h)
				break
			}
			key := [2]int{i, bits.Len(uint(defect[i]))}
			pivot, known := pivots[key]
			if !known {
				pivots[key] = row{h, defect}
				break
			}
			h.Add(pivot.h)
			defect.Add(pivot.defect)
		}
	}
	return basis
}

// Orbits partitions the vectors, which the maps must permute, under the group that they generate.
func Orbits(maps []Map, vectors []int) [][]int {
	tables := make([][]int, len(maps))
	for i, m := range maps {
		tables[i] = m.Table()
	}
	seen, flat := make([]bool, len(tables[0])), make([]int, 0, len(vectors))
	var orbits [][]int
	for _, v := range vectors {
		if seen[v] {
			continue
		}
		start := len(flat)
		seen[v], flat = true, append(flat, v)
		for next := start; next < len(flat); next++ {
			for _, table := range tables {
				if image := table[flat[next]]; !seen[image] {
					seen[image], flat = true, append(flat, image)
				}
			}
		}
		orbits = append(orbits, flat[start:len(flat):len(flat)])
	}
	return orbits
}
