package value

import (
	"slices"
	"strings"
)

// Args are the arguments of a call, of which the last len(Names) have keywords.
type Args struct {
	Values []Value
	Names  []string
}

// Param is a parameter of a function.
type Param struct {
	Name    string
	Default Value // nil if the argument is required
	Rest    bool  // it gathers the other positional arguments in a tuple
	Named   bool  // it can only be given by keyword
	// Keywords marks **name, the last parameter, which gathers the other keyword arguments in a dict.
	Keywords bool
}

// Signature says how a function is called.
type Signature struct {
	Name   string
	Text   string // as in "divisor(w, U, division=janet)"
	Params []Param
}

// Bind returns the value of each parameter.
func (s *Signature) Bind(args Args) []Value {
	bound := make([]Value, len(s.Params))
	s.BindInto(bound, args)
	return bound
}

// BindInto is Bind into a slice that has a nil for each parameter.
func (s *Signature) BindInto(bound []Value, args Args) {
	positional := args.Values[:len(args.Values)-len(args.Names)]
	taken := 0
	var others *Dict
	for i := range s.Params {
		switch param := &s.Params[i]; {
		case param.Keywords:
			others = &Dict{}
			bound[i] = others
		case param.Rest:
			bound[i], taken = Tuple(positional[taken:]), len(positional)
		case !param.Named && taken < len(positional):
			bound[i] = positional[taken]
			taken++
		}
	}
	if taken < len(positional) {
		panic(s.misuse(taken+1, "%s takes at most %d unnamed arguments, and this call has %d", s.Name, taken, len(positional)))
	}
	for k, name := range args.Names {
		i, place := s.Place(name), len(positional)+k
		switch known := i >= 0 && !s.Params[i].Rest && !s.Params[i].Keywords; {
		case slices.Contains(args.Names[:k], name):
			panic(s.misuse(place+1, "%s is given twice", name))
		case known && bound[i] != nil && i > 0 && bound[i].Type() == "polynomial" && args.Values[place].Type() != "polynomial":
			panic(s.misuse(i+1, "%s takes no variables after its %s", s.Name, s.Params[i-1].Name))
		case known && bound[i] != nil:
			panic(s.misuse(i+1, "%s takes argument %d as its %s, which this call also gives by name", s.Name, i+1, name))
		case known:
			bound[i] = args.Values[place]
		case others != nil:
			others.members, others.values = append(others.members, String(name)), append(others.values, Entry{Boxed: args.Values[place]})
		default:
			panic(s.misuse(place+1, "%s has no parameter %s", s.Name, name))
		}
	}
	for i := range s.Params {
		if bound[i] == nil {
			if bound[i] = s.Params[i].Default; bound[i] == nil {
				panic(s.misuse(0, "%s needs the argument %s", s.Name, s.Params[i].Name))
			}
		}
	}
}

// Place returns the index of a parameter, or −1.
func (s *Signature) Place(name string) int {
	for i := range s.Params {
		if s.Params[i].Name == name {
			return i
		}
	}
	return -1
}

func (s *Signature) misuse(argument int, format string, details ...any) *Error {
	err := Errorf(TypeError, format, details...).WithHint("use it as %s", strings.Join(strings.Fields(s.Text), " "))
	err.Argument = argument
	return err
}

// Method is a function that a kind of value has.
type Method func(th *Thread, owner Value, args Args) Value

// Call calls a function with positional arguments.
func Call(th *Thread, function Value, args ...Value) Value {
	callable, ok := function.(Callable)
	if !ok {
		Fail(TypeError, "%s is not a function", Article(function))
	}
	return callable.Call(th, Args{Values: args})
}
