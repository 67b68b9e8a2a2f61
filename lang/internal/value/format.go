package value

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

// specPattern is [[fill]align][sign][0][width][,][.precision][type].
var specPattern = lazy.Regexp(`^(?:(.)?([<>^]))?([-+ ])?(0)?(\d{1,6})?([,_])?(?:\.(\d{1,5}))?([sdfbx%])?$`)

type formatSpec struct{ fill, align, sign, zero, width, grouping, precision, kind string }

// Format writes v as the specification in an f-string's field says.
func Format(th *Thread, v Value, specification string) string {
	if specification == "" {
		return Str(th, v)
	}
	m := specPattern().FindStringSubmatch(specification)
	if m == nil {
		panic(Errorf(ValueError, "%q is not a format", specification).WithHint("formats look like >10, 05d, ',' and .3f"))
	}
	spec := formatSpec{m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]}
	if exact, ok := v.(Exact); ok && spec.kind == "f" {
		v = exact.Round(th, spec.places())
	}
	if n, ok := v.(Number); ok && spec.kind != "s" {
		return spec.number(n)
	}
	if spec.sign+spec.zero+spec.grouping != "" || spec.kind != "" && spec.kind != "s" {
		Fail(TypeError, "the format %q is for numbers, not for %s", specification, Article(v))
	}
	text := Str(th, v)
	if most, err := strconv.Atoi(spec.precision); err == nil && utf8.RuneCountInString(text) > most {
		text = string([]rune(text)[:most])
	}
	return spec.pad(text, "<")
}

func (spec formatSpec) number(n Number) string {
	sign := strings.TrimPrefix(spec.sign, "-")
	if n.Sign() < 0 {
		sign, n = "-", n.Neg()
	}
	text := spec.digits(n)
	if spec.grouping != "" {
		text = groupDigits(text, spec.grouping)
	}
	if spec.zero != "" && spec.align == "" {
		width, _ := strconv.Atoi(spec.width)
		text = strings.Repeat("0", max(0, width-len(sign)-len(text))) + text
	}
	return spec.pad(sign+text, ">")
}

func (spec formatSpec) places() int {
	places, err := strconv.Atoi(spec.precision)
	if err != nil {
		return 6
	}
	return places
}

func (spec formatSpec) digits(n Number) string {
	switch places := spec.places(); {
	case spec.kind == "%":
		return decimal(arithmetic("*", n, Int(100)).(Number), places) + "%"
	case spec.kind == "f":
		return decimal(n, places)
	case spec.precision != "":
		panic(Errorf(ValueError, "a precision needs the type f, as in .%sf", spec.precision))
	case spec.kind == "":
		return n.String()
	case !n.IsInt():
		panic(Errorf(TypeError, "the format %q is for integers, not for a fraction", spec.kind))
	}
	return n.Rat().Num().Text(map[string]int{"d": 10, "b": 2, "x": 16}[spec.kind])
}

func decimal(n Number, places int) string {
	digits := arithmetic("*", n, power(Int(10), Int(places))).(Number).Round().String()
	if places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// groupDigits groups the digits with which text starts in threes.
func groupDigits(text, separator string) string {
	count := len(text) - len(strings.TrimLeft(text, "0123456789"))
	var grouped strings.Builder
	for i := range count {
		if i > 0 && (count-i)%3 == 0 {
			grouped.WriteString(separator)
		}
		grouped.WriteByte(text[i])
	}
	return grouped.String() + text[count:]
}

func (spec formatSpec) pad(text, align string) string {
	width, _ := strconv.Atoi(spec.width)
	room, fill := max(0, width-utf8.RuneCountInString(text)), " "
	if spec.fill != "" {
		fill = spec.fill
	}
	if spec.align != "" {
		align = spec.align
	}
	before := map[string]int{"<": 0, "^": room / 2, ">": room}[align]
	return strings.Repeat(fill, before) + text + strings.Repeat(fill, room-before)
}
