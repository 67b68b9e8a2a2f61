// Package display turns mathematical values into text, HTML, LaTeX, SVG and TikZ.
//
// Every constructor returns a [View], which is a formula, a picture, or a page
// of tables, pictures and prose. A view computes no mathematics: it lays out
// what mathcore has found, when one of its forms is asked for.
//
// A view is named after what it shows, as [Basis] is, and the steps of an algorithm are
// Explain and its name, as in [ExplainFlip]. Each subject is laid out by a package under internal.
//
// A front end shows one entry of a [Bundle], so the entries depend on the view:
//
//   - A formula has LaTeX, unless its plain text says the same.
//   - A picture has SVG, and PNG for notebooks that are not trusted and show no
//     SVG. It has neither HTML nor LaTeX, which would be shown in its place.
//   - A page has HTML that reads without styles, scripts or MathJax.
//
// All have plain text. Large values are cut and say so; the forms meant for
// files and papers are cut far later than a bundle.
package display
