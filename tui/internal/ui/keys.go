package ui

import (
	"slices"
	"strings"
)

// Key is what one or two keys do. The footer, the help and the manual come from it.
type Key struct {
	// Press lists the key names, separated by spaces.
	Press string
	// Show is how the keys are written for people, where that differs from Press.
	Show string
	// Hint is the word in the footer; without one the key is only in the help.
	Hint string
	Help string
	// Blocked says why the key does nothing just now.
	Blocked string
	Do      func(pressed string)
}

// Bind declares a key with one action.
func Bind(press, hint, help string, do func()) Key {
	return Key{Press: press, Hint: hint, Help: help, Do: func(string) { do() }}
}

// BindPair declares keys that go two ways: the first half of press gives -1, the second 1.
func BindPair(press, show, hint, help string, do func(direction int)) Key {
	return Key{Press: press, Show: show, Hint: hint, Help: help, Do: func(pressed string) {
		names := strings.Fields(press)
		if slices.Index(names, pressed) < len(names)/2 {
			do(-1)
		} else {
			do(1)
		}
	}}
}

// Unless blocks the key, with a reason, while a condition holds.
func (k Key) Unless(condition bool, reason string) Key {
	if condition && k.Blocked == "" {
		k.Blocked = reason
	}
	return k
}

// Label is how the key is written for people.
func (k Key) Label() string {
	if k.Show != "" {
		return k.Show
	}
	return strings.Fields(k.Press)[0]
}

// Find returns the first of the keys that answers to a key name.
func Find(keys []Key, pressed string) (Key, bool) {
	i := slices.IndexFunc(keys, func(k Key) bool { return slices.Contains(strings.Fields(k.Press), pressed) })
	if i < 0 {
		return Key{}, false
	}
	return keys[i], true
}
