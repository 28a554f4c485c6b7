package theme

import (
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// A block is a cell that is filled with its ink's colour. Its glyph lies beyond Unicode, so that no text can hold one.
const (
	firstBlock     = unicode.MaxRune + 1
	firstEngraving = 2 * firstBlock
	firstSliver    = 3 * firstBlock
)

// Block is the glyph of a filled cell. A terminal with too few colours to tell blocks apart shows the texture.
func Block(texture rune) rune { return firstBlock + texture }

// Eighths fill the foot of a cell.
var Eighths = []rune(" ▁▂▃▄▅▆▇")

// Sliver is a Block that fills so many eighths of its cell. A texture fills all of it or nothing.
func Sliver(texture rune, eighths int) rune {
	if texture == '█' || eighths == 0 {
		return Eighths[eighths]
	}
	return firstSliver + texture*8 + rune(eighths)
}

func splitSliver(glyph rune) (texture rune, eighths int) {
	return (glyph - firstSliver) / 8, int(glyph-firstSliver) % 8
}

// Texture is the character that gives the shape of a Block or a Sliver. Any other glyph stays as it is.
func Texture(glyph rune) rune {
	if glyph >= firstSliver {
		_, eighths := splitSliver(glyph)
		return Eighths[eighths]
	}
	if firstBlock <= glyph && glyph < firstEngraving {
		return glyph - firstBlock
	}
	return glyph
}

// Engraved is the glyph of a filled cell with a character cut out of it.
func Engraved(character rune) rune { return firstEngraving + character }

// firstSwatch begins the glyphs of a key to blocks. Unicode keeps them free for a program's own use.
const firstSwatch = '\ufdd0'

var textures = []rune("█▒▓░")

// Swatch is the text that stands for a Block in a key: a square, or the texture where blocks show that.
func Swatch(texture rune) string { return string(firstSwatch + rune(slices.Index(textures, texture))) }

// WriteGlyph writes a character or a block.
func (t *Theme) WriteGlyph(b *strings.Builder, glyph rune) {
	isSwatch := firstSwatch <= glyph && glyph < firstSwatch+rune(len(textures))
	switch {
	case isSwatch && t.textured:
		b.WriteRune(textures[glyph-firstSwatch])
	case isSwatch:
		b.WriteRune('■')
	case glyph < firstBlock:
		b.WriteRune(glyph)
	case glyph >= firstSliver:
		b.WriteRune(t.sliver(glyph))
	case glyph < firstEngraving && t.textured:
		b.WriteRune(glyph - firstBlock)
	case glyph < firstEngraving:
		b.WriteRune('█')
	case t.textured:
		b.WriteRune(glyph - firstEngraving)
	default:
		b.WriteString(reverseOn)
		b.WriteRune(glyph - firstEngraving)
		b.WriteString(reverseOff)
	}
}

func (t *Theme) sliver(glyph rune) rune {
	texture, eighths := splitSliver(glyph)
	switch {
	case !t.textured:
		return Eighths[eighths]
	case eighths >= 4:
		return texture
	}
	return ' '
}

var reverseOn, reverseOff = ansi.Style{}.Reverse(true).String(), ansi.Style{}.Reverse(false).String()
