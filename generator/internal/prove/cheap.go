package prove

import (
	"math/bits"
	"slices"
)

// maxPoints is the largest subset that the enumeration handles.
const maxPoints = 16

// lanes holds a count below 128 for each of 64 vectors, eight to a word.
type lanes [8]uint64

const (
	lowBits  = 0x0101010101010101
	highBits = 0x8080808080808080
)

// add sets l to a plus b, with b translated by 8 times high.
func (l *lanes) add(a, b *lanes, high int) {
	high &= 7
	l[0], l[1], l[2], l[3] = a[0]+b[high], a[1]+b[1^high], a[2]+b[2^high], a[3]+b[3^high]
	l[4], l[5], l[6], l[7] = a[4]+b[4^high], a[5]+b[5^high], a[6]+b[6^high], a[7]+b[7^high]
}

// cheapFinder lists the subsets that add few words to those already chosen.
//
// A pair of points costs the load on its difference: the number of chosen pairs
// with that difference. Each subset is built in the order that is the reverse of
// always removing its dearest point. A dearest point of j carries at least 2/j of
// the cost, which bounds the cost of every prefix.
type cheapFinder struct {
	*visit
	universe mask
	group    stabiliser
	shifted  [8]lanes   // the load, translated by 0..7
	keys     [64]uint32 // the load above a hash of the difference, to break ties

	size   int
	stop   int                  // the size at which to list what has been built
	limits [][maxPoints + 1]int // by own words and by points: the most that a prefix may cost

	points  [maxPoints]int
	degrees [maxPoints + 1][maxPoints]uint32
	gains   [maxPoints + 1]lanes
	pairs   [64]uint8
	found   []mask
}

// load sets the costs, for subsets of up to size points. Costs too high for a lane
// are lowered, which can only let more subsets through. The group must keep the load.
func (f *cheapFinder) load(load *[64]uint8, size int, group stabiliser) {
	f.group = group
	ceiling := uint8(127 / max(1, size-1))
	var plain lanes
	for d, cost := range load {
		cost = min(cost, ceiling)
		hash := mix(uint64(d))
		if group.tables != nil { // the order of building must look the same across an orbit
			hash = group.colours[d%len(group.colours)]
		}
		f.keys[d] = uint32(cost)<<16 | uint32(hash&0xfff)
		plain[d/8] |= uint64(cost) << (d % 8 * 8)
	}
	f.shifted[0] = plain
	for bit, keep := range [3]uint64{0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff} {
		for shift := range 1 << bit {
			for i, word := range f.shifted[shift] {
				f.shifted[1<<bit+shift][i] = word&keep<<(8<<bit) | word>>(8<<bit)&keep
			}
		}
	}
}

// find returns, in normal form, the subsets of this size whose pairs cost at most
// allowed[w], where w counts the subset's own words. allowed must not rise. Of the
// prefixes with thinAt points, it extends one from each orbit of the group.
func (f *cheapFinder) find(size int, allowed []int, thinAt int) []mask {
	if size < 2 {
		return []mask{mask(size)}
	}
	f.size, f.limits = size, f.limits[:0]
	for _, limit := range allowed {
		var limits [maxPoints + 1]int
		for j := size; j >= 2; j-- {
			limits[j] = limit
			limit -= (2*limit + j - 1) / j
		}
		f.limits = append(f.limits, limits)
	}
	prefixes := []mask{1}
	if f.group.tables == nil || thinAt >= size {
		return f.extend(prefixes, size)
	}
	all := f.extend(prefixes, thinAt)
	prefixes = f.group.thin(all)
	// A large group leaves many ties, and each tie builds a subset once more. So go on
	// a point at a time, and sort out equivalent prefixes for as long as that pays.
	large, pays := len(all) >= 6*len(prefixes), len(all) >= 40*len(prefixes)
	for points := thinAt + 1; large && points < size; points++ {
		prefixes = f.extend(prefixes, points)
		if before := len(prefixes); pays {
			prefixes = distinct(prefixes, f.group.chosen, len(f.group.colours))
			pays = before >= 3*len(prefixes)
		}
	}
	return f.extend(prefixes, size)
}

// extend lists, sorted, what the prefixes grow to at this size.
func (f *cheapFinder) extend(prefixes []mask, stop int) []mask {
	f.found, f.stop = nil, stop
	for _, prefix := range prefixes {
		var s subset
		s.reset(prefix)
		points, cost, floor := prefix.points(f.points[:0]), 0, 0
		f.pairs, f.gains[s.size] = s.pairs, lanes{}
		for i, p := range points {
			f.gains[s.size].add(&f.gains[s.size], &f.shifted[p&7], p>>3)
			degree := -f.keys[0]
			for _, q := range points {
				degree += f.keys[p^q]
			}
			f.degrees[s.size][i], cost, floor = degree, cost+int(degree>>16), max(floor, int(degree>>16))
		}
		f.grow(s.size, prefix, f.options(s.size, &f.gains[s.size], cost/2, s.words, floor)&^prefix, cost/2, s.words)
	}
	slices.Sort(f.found)
	return slices.Compact(f.found)
}

// options returns the points that may follow a prefix whose dearest point costs floor.
// The next must cost at least as much, even without its pair with that point; before
// holds the gains without it.
func (f *cheapFinder) options(count int, before *lanes, cost, words, floor int) mask {
	most := f.limits[words][count+1] - cost
	if most < floor || !f.count() {
		return 0
	}
	up, down := uint64(128-floor)*lowBits, uint64(127-min(most, 127))*lowBits
	var found uint64
	for i, gain := range &f.gains[count] {
		// The top bit of each lane holds the answer, and the product gathers the eight.
		found = found>>8 | (before[i]+up)&^(gain+down)&highBits*0x0002040810204081&(0xff<<56)
	}
	return mask(found) & f.universe
}

// grow tries each option as the next of count points, whose pairs cost cost.
func (f *cheapFinder) grow(count int, have, options mask, cost, words int) {
	points, before, after := f.points[:count], &f.degrees[count], &f.degrees[count+1]
next:
	for ; options != 0; options &= options - 1 {
		p := bits.TrailingZeros64(uint64(options))
		var degree, highest uint32
		closed := 0
		for i, q := range points {
			key := f.keys[(p^q)&63]
			after[i&15] = before[i&15] + key
			degree, highest = degree+key, max(highest, after[i&15])
			closed += int(f.pairs[(p^q)&63])
		}
		gain, grown := int(degree>>16), words+closed/3
		if degree < highest || grown >= len(f.limits) {
			continue
		}
		if limits := &f.limits[grown]; cost+gain > limits[count+1] || cost+gain*(f.size-count) > limits[f.size] {
			continue
		}
		if count <= 2 { // small subsets are their own translates, so they would come twice
			for _, q := range points[1:] {
				if p^q < p {
					continue next
				}
			}
		}
		f.points[count], after[count] = p, degree
		if count+1 == f.stop {
			f.found = append(f.found, normal(f.points[:f.stop]))
			continue
		}
		f.gains[count+1].add(&f.gains[count], &f.shifted[p&7], p>>3)
		further := f.options(count+1, &f.gains[count], cost+gain, grown, gain) &^ (have | 1<<p)
		if further == 0 {
			continue
		}
		for _, q := range points {
			f.pairs[(p^q)&63]++
		}
		f.grow(count+1, have|1<<p, further, cost+gain, grown)
		for _, q := range points {
			f.pairs[(p^q)&63]--
		}
	}
}
