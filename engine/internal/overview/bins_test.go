package overview

import (
	"math"
	"testing"
)

func TestAnyRangeOfNumbersHasFewBins(t *testing.T) {
	for name, c := range map[string]struct {
		value       func(i float64) float64
		least, most int
	}{
		"counts":        {func(i float64) float64 { return i * i }, 6, 11},
		"probabilities": {func(i float64) float64 { return 0.4 + i/170 }, 4, 10},
		"years":         {func(i float64) float64 { return 1900 + i }, 4, 10},
		"p-values":      {func(i float64) float64 { return math.Pow(10, -3*i) }, 6, 11},
		"huge":          {func(i float64) float64 { return math.MaxFloat64 / (1 + i/100) }, 1, 10},
		"tiny":          {func(i float64) float64 { return math.SmallestNonzeroFloat64 * (100 + i) }, 1, 10},
		"nearly equal":  {func(i float64) float64 { return 1 + i*0x1p-52 }, 1, 10},
	} {
		bins := group(100, func(i int) (float64, int) { return c.value(float64(i)), 1 })
		total := 0
		for _, bin := range bins {
			total += bin.Count
		}
		if total != 100 || len(bins) < c.least || len(bins) > c.most {
			t.Errorf("%s: %v", name, bins)
		}
	}
}
