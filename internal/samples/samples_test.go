package samples

import (
	"slices"
	"strings"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/testcases"
)

func TestTable6IsWhatCheckReads(t *testing.T) {
	system := testcases.Open(t, "tang27").System
	for _, p := range Table6() {
		want, _, err := cases.ReadDispatch("table6/"+strings.ToLower(p.Algorithm)+".csv", system, cases.Options{})
		if err != nil || !slices.Equal(p.Dispatch, want) {
			t.Errorf("%s: %v", p.Algorithm, err)
		}
	}
}
