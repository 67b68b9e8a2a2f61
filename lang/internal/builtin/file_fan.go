package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/formats"
)

// fanFormat is gfan's for polyhedral fans, which is only written.
const fanFormat formats.Format = "fan"

// isFanFile reports whether a value is to be written in that format. A fan has no other form for gfan.
func (a argument) isFanFile(format formats.Format) bool {
	switch a.value.(type) {
	case *Fan, *PolyhedralFan:
		return format == fanFormat || format == formats.Gfan
	}
	return format == fanFormat
}

func (a argument) fanText() []byte {
	if F, ok := a.value.(*Fan); ok {
		a.value = &PolyhedralFan{must(F.Polyhedral(a.c.ctx))}
	}
	return must(formats.WriteFan(a.c.ctx, as[*PolyhedralFan](a, "a fan").Fan))
}
