package bound

import (
	"testing"

	"pgregory.net/rapid"

	"minab/catalog/design"
	. "minab/internal/testkit"
)

func TestMomentsHoldForAnyDesignAndLength(t *testing.T) {
	Property(t, func(t *rapid.T) {
		even := rapid.Bool().Draw(t, "even")
		columns := rapid.SliceOfNDistinct(rapid.IntRange(1, 63), 8, 40, rapid.ID).Draw(t, "columns")
		for i := 0; even && i < len(columns); i++ {
			columns[i] = 2*columns[i] + 1
		}
		pattern := design.PatternOf(128, columns)
		for length := 3; length <= 8; length++ {
			if least, _ := Moments(128, len(columns), pattern, length, even); least.Cmp(pattern.A(length)) > 0 {
				t.Fatalf("A%d is %s, below the bound %s", length, pattern.A(length), least)
			}
		}
	})
}

func TestMomentsAreSharpForPerfectDesigns(t *testing.T) {
	for _, c := range []struct {
		d      design.Design
		length int
	}{{Design(8, 3, 5, 6, 7), 3}, {Design(16, 7, 11, 13, 14), 4}, {Design(16, 15), 5}} {
		pattern := c.d.Pattern()
		if least, sharp := Moments(c.d.Runs(), c.d.Factors(), pattern, c.length, false); least.Cmp(pattern.A(c.length)) != 0 || !sharp {
			t.Errorf("%v: the bound on A%d is %s (sharp: %v)", pattern, c.length, least, sharp)
		}
	}
}

func TestThinned(t *testing.T) {
	sevens := []int{7, 7, 7, 7, 7}
	for _, c := range []struct {
		frequencies []int
		want        int64
	}{{[]int{8, 8, 8, 8, 8}, 52}, {[]int{8, 7, 7, 7, 7}, 29}, {[]int{9, 9, 9, 9, 6}, 0}} { // 29 / (42/56)^2 is 51.6
		if got := Thinned(c.frequencies, sevens, 29); got != c.want {
			t.Errorf("%v: got %d, want %d", c.frequencies, got, c.want)
		}
	}
}
