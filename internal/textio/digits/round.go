package digits

import "math"

// RoundStep returns the least of 1, 2 or 5 times a power of ten that is at least rough.
func RoundStep(rough float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= rough {
			return digit * power
		}
	}
	return 10 * power
}
