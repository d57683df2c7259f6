package safecsv

import (
	"strings"
	"testing"
)

func TestFormulasStayTextAndNumbersStayNumbers(t *testing.T) {
	var out strings.Builder
	err := Write(&out, [][]string{
		{"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1"},
		{Int(-3), Float(-1.5e-7), "a=b", "", "x,y"},
	})
	want := "'=1+1,'+A1,'-2+3,'@SUM(A1),'\t=1\n-3,-0.00000015,a=b,,\"x,y\"\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}
