package foreign

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starbar-kernel/starbar/internal/lazy"
)

// orders gives what follows "order" for each system's names. The default is empty.
var orders = map[string]string{
	"lp": "lex", "Lex": "lex", "plex": "lex", "lex": "lex", "Dp": "grlex", "GLex": "grlex", "grlex": "grlex", "glex": "grlex", "deglex": "grlex",
	"dp": "", "GRevLex": "", "tdeg": "", "grevlex": "", "degrevlex": "",
}

const noSuchCoefficients = "Starbar's coefficients lie in QQ, GF(p), GF(q, w) or QQ(a, b); for integers or floating point, use Singular or Macaulay2"

var (
	singularRing = lazy.Regexp(`^ring\s+\w+\s*=\s*(.+)$`)
	singularRun  = lazy.Regexp(`^(\w+)\((\d+)(?:\.\.(\w+))?\)$`)
	macaulayRing = lazy.Regexp(`^(?:\w+\s*=\s*|ring\s+)?(\(?ZZ\s*/\s*\d+\)?|\(?frac[\s(]*QQ\[[^\]]*\]\)*|GF[\s(]\s*\d+\)?|\w+)\s*\[(.+)\]$`)
	primeField   = lazy.Regexp(`^(\w+)\s*=\s*ZZ\s*/\s*(\d+)$`)
	sageField    = lazy.Regexp(`^\w+\.<(\w+)>\s*=\s*(?:GF|FiniteField)\(([^,()]+)\)$`)
	magmaRing    = lazy.Regexp(`^\w+<(.+)>\s*:=\s*PolynomialRing\((.+)\)$`)
	sympyRing    = lazy.Regexp(`\b(?:symbols|var|Symbol|x?ring|polynomial_ring)\((.*['"].*)\)$`)
	sympyRun     = lazy.Regexp(`^([a-z]+)(\d*):(\d+)$`)
	quotedText   = lazy.Regexp(`['"]([^'"]*)['"]`)
	finiteField  = lazy.Regexp(`\b(?:GF|FF|FiniteField)\((\d+)\)`)
	digits       = lazy.Regexp(`-?\d+`)
)

func ringText(field string, variables []string, order string) string {
	text := "ring " + field + "[" + strings.Join(variables, ", ") + "]"
	if order != "" {
		text += " order " + order
	}
	return text
}

// ringLine returns the advice for another system's declaration of a ring, or "".
func ringLine(line string, session Session) string {
	if m := singularRing().FindStringSubmatch(line); m != nil {
		if parts := arguments(m[1]); len(parts) == 3 {
			return singular(parts[0], parts[1], parts[2])
		}
		return cmp.Or(macaulay(m[1]), write("ring "+m[1]))
	}
	if m := primeField().FindStringSubmatch(line); m != nil {
		return write(m[1] + " = GF(" + m[2] + ")")
	}
	if m := magmaRing().FindStringSubmatch(line); m != nil {
		return write(ringText(fieldIn(m[2]), arguments(m[1]), orderIn(m[2], "lex")))
	}
	if m := sympyRing().FindStringSubmatch(line); m != nil {
		return sympy(m[1], strings.Contains(m[0], "ring(") && !strings.HasPrefix(m[0], "polynomial"))
	}
	if m := sageField().FindStringSubmatch(line); m != nil {
		return "the ring line names the generator, as in: ring GF(" + m[2] + ", " + m[1] + ")[x, y]"
	}
	if m := macaulayRing().FindStringSubmatch(line); m != nil && m[1] != "QQ" && !strings.HasPrefix(line, "ring") && session.TypeOf(m[1]) == "field" {
		return cmp.Or(macaulay(line), write(ringText(m[1], arguments(m[2]), "")))
	}
	return macaulay(line)
}

func fieldIn(text string) string {
	if m := finiteField().FindStringSubmatch(text); m != nil {
		return finite(m[1], "a")
	}
	return "QQ"
}

// finite gives a field whose order is no prime its generator.
func finite(order, generator string) string {
	if q, ok := new(big.Int).SetString(order, 10); !ok || !q.ProbablyPrime(0) {
		return "GF(" + order + ", " + generator + ")"
	}
	return "GF(" + order + ")"
}

func orderIn(text, otherwise string) string {
	for _, name := range word().FindAllString(text, -1) {
		if order, ok := orders[strings.Trim(name, `"'`)]; ok {
			return order
		}
	}
	return otherwise
}

func sympy(args string, isRing bool) string {
	var variables []string
	for _, quoted := range quotedText().FindAllStringSubmatch(args, -1) {
		for _, name := range strings.Fields(strings.ReplaceAll(quoted[1], ",", " ")) {
			if m := sympyRun().FindStringSubmatch(name); m != nil {
				end, _ := strconv.Atoi(m[3])
				name = fmt.Sprintf("%s%s..%[1]s%[3]d", m[1], cmp.Or(m[2], "0"), end-1)
			}
			if _, isOrder := orders[name]; !isOrder {
				variables = append(variables, name)
			}
		}
	}
	order := ""
	if isRing {
		order = orderIn(args, "lex")
	}
	return write(ringText(fieldIn(args), variables, order))
}

func singular(coefficients, variableList, ordering string) string {
	parts := arguments(unwrapped(coefficients))
	field := "QQ"
	switch first := parts[0]; {
	case first == "0" || first == "QQ":
	case strings.Trim(first, "0123456789^") != "":
		return noSuchCoefficients
	default:
		field = finite(first, parts[len(parts)-1])
	}
	if len(parts) > 1 && !strings.Contains(field, ",") {
		field += "(" + strings.Join(parts[1:], ", ") + ")"
	}
	variables := arguments(unwrapped(variableList))
	for i, variable := range variables {
		if m := singularRun().FindStringSubmatch(variable); m != nil {
			if variables[i] = m[1] + m[2]; m[3] != "" {
				variables[i] += ".." + m[1] + m[3]
			}
		}
	}
	var blocks []block
	for _, text := range arguments(unwrapped(ordering)) {
		name, _, _ := strings.Cut(text, "(")
		switch b := (block{kind: name, numbers: numbersIn(text)}); name {
		case "c", "C":
		case "lp", "dp", "Dp", "wp", "Wp", "a", "M":
			blocks = append(blocks, b)
		default:
			return "Starbar has global orders only: lex, grlex, grevlex, weight(w, tie) and matrix_order(rows); for local ones, use Singular"
		}
	}
	return write(ringText(field, variables, orderText(blocks, count(variables))))
}

func macaulay(line string) string {
	m := macaulayRing().FindStringSubmatch(line)
	if m == nil {
		return ""
	}
	field := m[1]
	switch {
	case field == "ZZ" || field == "RR" || field == "CC":
		return noSuchCoefficients
	case strings.Contains(field, "frac"):
		field = "QQ(" + strings.Join(arguments(field[strings.Index(field, "[")+1:strings.Index(field, "]")]), ", ") + ")"
	case strings.Contains(field, "/") || strings.HasPrefix(field, "GF") && digits().MatchString(field):
		field = finite(digits().FindString(field), "a")
	}
	var variables []string
	var blocks []block
	for _, part := range arguments(m[2]) {
		option, setting, isOption := strings.Cut(strings.ReplaceAll(part, " ", ""), "=>")
		switch {
		case !isOption:
			variables = append(variables, part)
		case option == "MonomialOrder":
			for _, text := range arguments(unwrapped(setting)) {
				blocks = append(blocks, macaulayBlock(text))
			}
		case option == "Weights":
			blocks = slices.Insert(blocks, 0, block{"a", numbersIn(setting)})
		default:
			return "Starbar's rings have no option " + option + ": each variable has degree 1, and the order is global"
		}
	}
	if field == m[1] && blocks == nil {
		return "" // it is Starbar's own
	}
	return write(ringText(field, variables, orderText(blocks, count(variables))))
}

func macaulayBlock(text string) block {
	numbers := numbersIn(text)
	switch name := word().FindString(text); {
	case strings.HasPrefix(text, "Eliminate"):
		return block{"a", slices.Repeat([]int{1}, min(max(cmp.Or(numbers...), 0), mostVariables))}
	case name == "Weights":
		return block{"a", numbers}
	case name == "Lex":
		return block{"lp", numbers}
	case name == "GLex":
		return block{"Dp", numbers}
	case len(numbers) > 1:
		return block{"wp", numbers}
	}
	return block{"dp", numbers}
}

func numbersIn(text string) (numbers []int) {
	for _, written := range digits().FindAllString(text, -1) {
		n, _ := strconv.Atoi(written)
		numbers = append(numbers, n)
	}
	return numbers
}
