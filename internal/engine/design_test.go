package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/mesh"
)

func TestADesignThatTheFastEngineLacksTakesTheReferenceOrIsRefused(t *testing.T) {
	var design engine.Design
	design.Needs("express links")
	for _, c := range []struct {
		asked        string
		kernel       mesh.Kernel
		chosen, said string
	}{
		{"", "", engine.Reference, "using the reference engine, because the fast one does not have express links"},
		{engine.Auto, mesh.Auto, engine.Reference, "because the fast one does not have express links"},
		{engine.Reference, "", engine.Reference, "<nil>"},
		{engine.Fast, "", "", "the fast engine does not have express links"},
		{engine.Auto, mesh.Portable, "", "the portable kernel is part of the fast engine, which does not have express links"},
	} {
		chosen, notice, err := design.Choose(c.asked, c.kernel)
		if chosen != c.chosen || !strings.Contains(fmt.Sprint(notice, err), c.said) || (err != nil) != (chosen == "") {
			t.Errorf("%+v: got %q, %q, %v", c, chosen, notice, err)
		}
	}
}
