package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/value"
	"github.com/starbar-kernel/starbar/mathcore/groebner"
)

func init() {
	const summary = "Polynomials in the field's parameters. Where none of them vanishes, the basis specialises to that of the specialised generators."
	attribute("conditions", summary, func(th *value.Thread, G *Basis) value.Value { return conditions(th, G.Basis) })
	attribute("conditions", summary, func(th *value.Thread, B *InvolutiveBasis) value.Value { return conditions(th, B.Reduced()) })
}

func conditions(th *value.Thread, G *groebner.Basis) value.Value {
	list := value.NewList()
	for _, c := range value.Must(G.Conditions(th.Ctx)) {
		list.Items = th.Append(list.Items, value.Polynomial(G.Ring().Constant(c)))
	}
	return list
}
