package foreign

// The tables, from a name to what is said of it.
var Spelling, Workaround, Elsewhere = spelling, workaround, elsewhere
