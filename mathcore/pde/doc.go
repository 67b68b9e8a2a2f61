// Package pde has systems of linear partial differential equations, and Janet's way to complete them.
//
// The unknowns are functions of a ring's variables, and the coefficients are
// rational functions of them. A derivative, such as u_xxy, is an unknown with a
// term that says how often it is differentiated by each variable. A ranking
// orders all derivatives as a term order does terms, so each equation has a
// leading one. An orderly ranking puts higher derivatives first, and an
// elimination ranking puts every derivative of one unknown above the others.
//
// Differentiating an equation is a prolongation. Where two prolongations have the
// same leading derivative, their difference may be a new equation, an
// integrability condition. A system with none left is passive, and it is a Janet
// basis if its leading derivatives are complete for Janet's division. It suffices
// to look at the prolongations by non-multiplicative variables.
//
// A derivative of a leading derivative is principal, and the others are parametric.
// At a point where no denominator vanishes, the parametric derivatives of a
// solution can be chosen freely, and they determine its Taylor series.
package pde
