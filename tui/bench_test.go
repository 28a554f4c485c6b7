package tui

import (
	"testing"

	tea "charm.land/bubbletea/v2"
)

func BenchmarkFirstFrame(b *testing.B) {
	for b.Loop() {
		a := newApp(b.Context(), Options{})
		a.Update(tea.WindowSizeMsg{Width: 220, Height: 60})
		a.View()
	}
}

// BenchmarkFrame draws each screen of chp192 in a large window, with six runs, a comparison and a heat map.
func BenchmarkFrame(b *testing.B) {
	u := start(b, "chp192", "gs", "2", "ls", "1")
	u.resize(220, 60)
	u.press("+ + + + +")
	for range 5 {
		u.rests()
		u.press("end right r")
	}
	u.rests()
	for _, study := range []string{"4 down enter 200 enter r", "5 down down right down down enter 200 enter r"} {
		u.press(study)
		u.rests()
	}
	for _, screen := range u.app.work.tabs {
		b.Run(screen.Title(), func(b *testing.B) {
			u.app.screen = screen
			for b.Loop() {
				u.app.View()
			}
		})
	}
}
