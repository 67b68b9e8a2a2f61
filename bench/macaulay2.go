package main

// macaulay2 runs a script, which shows only what it passes to print.
func macaulay2(script string) program {
	return command("M2", "--script", "input.m2").withFile("input.m2", "printWidth = 0;\n"+script+"\n").labelled("Macaulay2")
}
