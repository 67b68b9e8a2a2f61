package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const surveyPrime = 32003

// system is the content of a file in msolve's format. Its variables are renamed
// x1, x2, …, since each program reserves some names.
type system struct {
	name           string
	variables      []string
	characteristic int64
	polynomials    string
}

var (
	identifier = regexp.MustCompile(`[A-Za-z_]\w*`)
	arithmetic = regexp.MustCompile(`^[\w+\-*/^,]+$`)
)

func readSystem(path string) (system, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return system{}, err
	}
	s, err := parseSystem(string(text))
	s.name = strings.TrimSuffix(filepath.Base(path), ".ms")
	return s, err
}

func parseSystem(text string) (s system, err error) {
	lines := strings.SplitN(strings.TrimSpace(text), "\n", 3)
	if len(lines) < 3 {
		return s, errors.New("expected a line of variables, a line with the characteristic, and polynomials")
	}
	if s.characteristic, err = strconv.ParseInt(strings.TrimSpace(lines[1]), 10, 32); err != nil {
		return s, fmt.Errorf("line 2 must be the characteristic: %w", err)
	}
	names := identifier.FindAllString(lines[0], -1)
	for i := range names {
		s.variables = append(s.variables, "x"+strconv.Itoa(i+1))
	}
	body := strings.TrimSuffix(strings.Join(strings.Fields(lines[2]), ""), ",")
	if !arithmetic.MatchString(body) {
		return s, errors.New("the polynomials must be expanded, with commas between them")
	}
	s.polynomials = identifier.ReplaceAllStringFunc(body, func(name string) string {
		i := slices.Index(names, name)
		if i < 0 {
			err = fmt.Errorf("%s is not among the variables of line 1", name)
			return name
		}
		return s.variables[i]
	})
	return s, err
}

// problem is a system with a field and an order.
type problem struct {
	system
	order string
}

// problems takes a system over QQ modulo surveyPrime too.
func (s system) problems() (all []problem) {
	fields := []int64{s.characteristic}
	if s.characteristic == 0 {
		fields = append(fields, surveyPrime)
	}
	for _, order := range []string{"grevlex", "lex"} {
		for _, s.characteristic = range fields {
			all = append(all, problem{s, order})
		}
	}
	return all
}

func (p problem) field() string {
	if p.characteristic == 0 {
		return "QQ"
	}
	return fmt.Sprintf("GF(%d)", p.characteristic)
}

func (p problem) String() string { return p.name + " " + p.order + " " + p.field() }

func (p problem) forStarbar() string {
	const script = "ring %s[%s] order %s\nfor f in groebner(ideal(%s)):\n    print(f)\n"
	return fmt.Sprintf(script, p.field(), strings.Join(p.variables, ", "), p.order, p.polynomials)
}

func (p problem) forSingular() string {
	const script = "option(redSB); option(redTail); ring R = %d, (%s), %s; short = 0; ideal I = %s; string(std(I)); quit;\n"
	order := map[string]string{"grevlex": "dp", "lex": "lp"}[p.order]
	return fmt.Sprintf(script, p.characteristic, strings.Join(p.variables, ","), order, p.polynomials)
}
