package builtin

import (
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/starbar-kernel/starbar/lang/internal/value"
)

var clockStart = time.Now()

func init() {
	declare(onExperiments, function{
		signature: "product(*collections, repeat=1)",
		summary:   "The tuples of one item from each collection, with the last changing fastest. They are made as they are asked for.",
		example:   "list(product([0, 1], repeat=2))",
		run:       cartesianProduct,
	}, function{
		signature: "counts(items)",
		summary:   "A dict from each item to how often it occurs, in the order of first occurrence.",
		example:   "counts(k^2 % 5 for k in range(10))",
		run:       counts,
	}, function{
		signature: "timeout(seconds, function, *arguments, **keywords)",
		summary:   "The function's value at the arguments, or a TimeoutError if that takes longer.",
		example:   "try:\n    timeout(1/100, sum, range(10^12))\nexcept TimeoutError:\n    print(\"too slow\")",
		run:       timeout,
	}, function{
		signature: "clock()",
		summary:   "The seconds since Starbar started, as a fraction, to the microsecond. f\"{t:.2f}\" writes it as a decimal.",
		example:   "start = clock()\nclock() - start < 60",
		run:       func(*call) value.Value { return value.Rat(big.NewRat(time.Since(clockStart).Microseconds(), 1e6)) },
	}, function{
		signature: `progress(items, label="")`,
		summary:   "The same items, for a loop or a comprehension that then shows how far it is and how long the rest will take.",
		example:   "sum(k^2 for k in progress(range(1000)))",
		run:       newProgress,
	}, function{
		signature: "parallel_map(function, items)",
		summary: "As map, on all cores. The function may read any value and have its own ring line, but cannot change what was made outside it. " +
			"Results, output, errors and random numbers are the same for any number of threads.",
		example: "ring QQ[x, y]\nparallel_map(lambda k: degree(ideal(x^k - y, y^2 - x)), range(1, 5))",
		run: func(c *call) value.Value {
			return value.NewList(c.th.ParallelMap(c.arg("function").callable(), c.arg("items").items())...)
		},
	})
}

// cartesian is the value of product.
type cartesian struct {
	lazyList
	factors []value.Value // each a Tuple or a Range
}

func (p *cartesian) Held() []value.Value { return p.factors }

func cartesianProduct(c *call) value.Value {
	factors := each(c.arg("collections"), func(a argument) value.Value {
		if r, ok := a.value.(value.Range); ok {
			return r
		}
		return value.Tuple(a.items())
	})
	if repeat := c.arg("repeat"); repeat.written() {
		times := repeat.intIn(0, value.MaxItems)
		c.th.ReserveItems(times * int64(len(factors)))
		factors = slices.Repeat(factors, int(times))
	} else if len(factors) == 1 && factors[0].(value.Sequence).Len() > 0 && value.IsArithmetic(factors[0].(value.Sequence).At(c.th, 0)) {
		c.warn("product makes tuples, and multiplies nothing", "to multiply the items, write prod(…); for tuples of one item, add repeat=1")
	}
	count := 1
	for _, factor := range factors {
		length := factor.(value.Sequence).Len()
		if length > 0 && count > math.MaxInt/2/length {
			value.Fail(value.LimitError, "this product has too many tuples to count")
		}
		count *= length
	}
	return &cartesian{lazyList{count, func(th *value.Thread, i int) value.Value {
		tuple := make(value.Tuple, len(factors))
		for place, factor := range slices.Backward(factors) {
			items := factor.(value.Sequence)
			tuple[place], i = items.At(th, i%items.Len()), i/items.Len()
		}
		return tuple
	}}, factors}
}

func counts(c *call) value.Value {
	tally := &value.Dict{}
	for item := range value.Each(c.th, c.arg("items").iterable()) {
		count, _ := value.Unbox(tally.Get(c.th, item))
		tally.Put(c.th, item, value.Box(count+1))
	}
	return tally
}

// duration takes a positive number of seconds, or inf.
func (a argument) duration() time.Duration {
	if a.value == value.Value(value.Inf) {
		return math.MaxInt64
	}
	seconds, _ := a.number().Rat().Float64()
	if seconds <= 0 {
		panic(a.mustBe("above 0"))
	}
	return max(1, time.Duration(min(seconds, 1e9)*float64(time.Second)))
}

func timeout(c *call) (result value.Value) {
	limit := c.arg("seconds").duration()
	f, keywords := c.arg("function").callable(), c.arg("keywords").value.(*value.Dict)
	args := value.Args{Values: append(c.arg("arguments").items(), keywords.Values()...)}
	for _, name := range keywords.Keys() {
		args.Names = append(args.Names, string(name.(value.String)))
	}
	c.th.Timeout(limit, func() {
		if _, isBuiltin := f.(*builtin); isBuiltin {
			defer blameLaterArgument(2)
		}
		result = f.Call(c.th, args)
	})
	return result
}
