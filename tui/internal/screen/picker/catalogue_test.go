package picker

import (
	"slices"
	"testing"

	"dispatchlab/cases"
	"dispatchlab/internal/describe"
	"dispatchlab/tui/internal/ui"
)

func TestTheCatalogueListsEveryBuiltInCaseAtItsSize(t *testing.T) {
	var names []string
	for _, shelf := range newShelves() {
		for _, b := range shelf.cases {
			names = append(names, b.name)
			if size := describe.Size(b.open()); b.size != size {
				t.Errorf("%s is listed with %s, but has %s", b.name, b.size, size)
			}
		}
	}
	slices.Sort(names)
	if want := slices.Sorted(slices.Values(cases.Names())); !slices.Equal(names, want) {
		t.Errorf("the catalogue has %v; the built-in cases are %v", names, want)
	}
}

func TestTheFirstFrameReadsOnlyTheChosenCase(t *testing.T) {
	s := New(&ui.Overlay{}, Actions{})
	var frame ui.Frame
	s.Draw(frame.Begin(220, 60))
	s.Keys()
	var read []string
	for _, shelf := range s.shelves {
		for _, b := range shelf.cases {
			if b.read != nil {
				read = append(read, b.name)
			}
		}
	}
	if !slices.Equal(read, []string{"tang27"}) {
		t.Errorf("it read %v", read)
	}
}
