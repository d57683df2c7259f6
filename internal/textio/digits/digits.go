// Package digits writes numbers for people to read.
package digits

import (
	"math"
	"strconv"
	"strings"
)

// Count writes n with commas between thousands.
func Count[N ~int | ~int64](n N) string {
	return group(strconv.FormatInt(int64(n), 10))
}

// Of writes a count with its noun.
func Of[N ~int | ~int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Count(n) + " " + many
}

// Fixed writes x with commas between thousands and the given number of
// decimals; -1 means as many as it needs.
func Fixed(x float64, decimals int) string {
	return group(strconv.FormatFloat(x, 'f', decimals, 64))
}

// Measure writes x with three decimals, or more if it takes more to show three digits.
func Measure(x float64) string {
	if size := math.Abs(x); size > 0 && size < 0.1 {
		return Fixed(x, 2-int(math.Floor(math.Log10(size))))
	}
	return Fixed(x, 3)
}

// Percent writes a share from 0 to 1 as a percentage.
func Percent(share float64) string {
	return Fixed(100*share, 1) + "%"
}

func group(number string) string {
	end := strings.IndexByte(number+".", '.')
	start := len(number) - len(strings.TrimLeft(number, "+-"))
	for i := end - 3; i > start; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}
