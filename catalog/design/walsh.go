package design

// Walsh replaces v, whose length is a power of two, by its Walsh-Hadamard
// transform. Overflow wraps, so the result is exact modulo the type's range.
func Walsh[T int | int32 | int64 | uint64](v []T) {
	h := 1
	if len(v) >= 4 {
		for rest := v; len(rest) >= 4; rest = rest[4:] {
			p, q, r, s := rest[0]+rest[1], rest[0]-rest[1], rest[2]+rest[3], rest[2]-rest[3]
			rest[0], rest[1], rest[2], rest[3] = p+r, q+s, p-r, q-s
		}
		h = 4
	}
	for ; 4*h <= len(v); h *= 4 { // two levels a pass halve the loads and stores
		for i := 0; i < len(v); i += 4 * h {
			a, b, c, d := v[i:][:h], v[i+h:][:h], v[i+2*h:][:h], v[i+3*h:][:h]
			for j := range a {
				p, q, r, s := a[j]+b[j], a[j]-b[j], c[j]+d[j], c[j]-d[j]
				a[j], b[j], c[j], d[j] = p+r, q+s, p-r, q-s
			}
		}
	}
	if h < len(v) {
		a, b := v[:h], v[h:][:h]
		for j := range a {
			a[j], b[j] = a[j]+b[j], a[j]-b[j]
		}
	}
}

// RowSums returns the sum of each row of the columns' matrix, in the coding
// where row r of column c is -1 when r&c has an odd number of bits.
func RowSums(runs int, columns []int) []int {
	sums := make([]int, runs)
	for _, c := range columns {
		sums[c]++
	}
	Walsh(sums)
	return sums
}
