package suggest

import "testing"

func TestHint(t *testing.T) {
	choices := []string{"chip.width", "chip.height", "network.buffer"}
	for typed, want := range map[string]string{
		"chip.widht":  `; did you mean "chip.width"?`,
		"Chip.Height": `; did you mean "chip.height"?`,
		"buffer":      `; did you mean "network.buffer"?`,
		"core.buffer": `; did you mean "network.buffer"?`,
		"voltage":     "; choose from chip.width, chip.height, network.buffer",
	} {
		if got := Hint(typed, choices); got != want {
			t.Errorf("Hint(%q) = %q, want %q", typed, got, want)
		}
	}
}
