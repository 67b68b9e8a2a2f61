package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// comparison is one row of the table.
type comparison struct {
	name string // the work, as the table and the filter know it; rows beside different peers may share it
	long bool   // takes many minutes, so runs only with -long

	// programs is called only for the rows that run, so it may build large inputs.
	programs func() (ours, peer program)
}

// section is a benchmark that prints its own report, below the table.
type section struct {
	name string
	argv []string // "starbar" and "python" stand for their paths
}

var (
	comparisons []comparison
	sections    = []section{{"The kernel beside ipykernel", []string{"python", "bench/kernel.py", "starbar"}}}
)

// add registers comparisons; the init function of each file of cases calls it.
func add(c ...comparison) { comparisons = append(comparisons, c...) }

// program is one process, run in an empty folder of its own.
type program struct {
	tool   string // the executable's name
	label  string // in the table
	args   []string
	env    []string
	stdin  string
	files  map[string]string
	result string                     // the file that holds the output; stdout if empty
	answer func(output string) string // the part of the output on which both sides must agree
	brief  bool                       // its answer is only the first words of Starbar's

	rivals []program // other peers or modes for the same row
}

// starbar runs a script.
func starbar(script string) program {
	return command("starbar", "run", "input.sb").withFile("input.sb", script)
}

// singular runs a script, to which it adds "quit;". Its parallel procedures get all cores.
func singular(script string) program {
	return command("Singular", "-q", "--no-rc", "--cpus="+strconv.Itoa(cores()), "input.sing").withFile("input.sing", script+"\nquit;\n")
}

// singularWithFLINT also tries FLINT's threads, except over QQ, where Singular 4.3.1 and 4.4.1 crash with them.
func singularWithFLINT(p int64, script string) program {
	plain := singular(script)
	if p == 0 {
		return plain
	}
	threaded := plain.labelled("Singular, threads")
	threaded.args = append([]string{"--flint-threads=" + strconv.Itoa(cores())}, plain.args...)
	return plain.or(threaded)
}

// newerSingular is that of "make bench". It runs whatever the one on PATH does.
const newerSingular = "Singular-4.4"

// giac runs statements on all cores, with probabilistic checks. The value of the last is its answer.
func giac(statements string) program {
	script := fmt.Sprintf("threads:=%d:; proba_epsilon:=1e-7:;\n%s\n", cores(), statements)
	p := command("giac", "input.giac").withFile("input.giac", script).answering(func(output string) string {
		output = strings.TrimSpace(output)
		return output[strings.LastIndex(output, "\n")+1:]
	})
	p.brief = true
	return p
}

// or adds rivals. The row shows the fastest, and the time of each bounds that of the next, so the likely one goes first.
func (p program) or(rivals ...program) program {
	p.rivals = slices.Concat(p.rivals, rivals)
	return p
}

// entrants returns a peer and its rivals.
func (p program) entrants() []program {
	all := []program{p}
	if p.tool == "Singular" {
		newer := p.labelled(strings.Replace(p.label, "Singular", "Singular 4.4", 1))
		newer.tool = newerSingular
		all = append(all, newer)
	}
	for _, rival := range p.rivals {
		all = append(all, rival.entrants()...)
	}
	return all
}

// gfan gives its input to gfan, whose first argument may be a subprogram such as "_bases".
func gfan(input string, args ...string) program {
	return command("gfan", args...).withStdin(input)
}

// frobby gives its input to an action of Frobby.
func frobby(input string, args ...string) program {
	return command("frobby", args...).withStdin(input)
}

// msolve runs msolve on its input, with as many threads as Starbar takes. Its linear algebra 44 takes random
// combinations of rows, as Starbar's does, and is the faster modulo a prime. The default, 2, is exact.
func msolve(input string, args ...string) program {
	mode := func(algebra string) program {
		options := []string{"-t", strconv.Itoa(cores()), "-l", algebra, "-f", "input.ms", "-o", "output.ms"}
		return command("msolve", append(options, args...)...).withFile("input.ms", input).reading("output.ms").labelled("msolve -l " + algebra)
	}
	return mode("44").or(mode("2"))
}

// command runs any tool on PATH.
func command(tool string, args ...string) program {
	return program{tool: tool, label: tool, args: args}
}

func (p program) withStdin(text string) program {
	p.stdin = text
	return p
}

func (p program) withFile(name, content string) program {
	files := map[string]string{name: content}
	maps.Copy(files, p.files)
	p.files = files
	return p
}

// reading takes the output from a file that the program writes.
func (p program) reading(name string) program {
	p.result = name
	return p
}

// answering reduces the output to the answer, which is not timed. Without it the
// answer is the whole output. White space between words never counts. It holds for the rivals so far.
func (p program) answering(answer func(output string) string) program {
	p.answer, p.rivals = answer, slices.Clone(p.rivals)
	for i, rival := range p.rivals {
		p.rivals[i] = rival.answering(answer)
	}
	return p
}

// labelled names a peer in the table.
func (p program) labelled(label string) program {
	p.label = label
	return p
}

// onOneThread holds Starbar to one thread.
func (p program) onOneThread() program {
	p.env = append(slices.Clip(p.env), "GOMAXPROCS=1")
	return p.labelled("Starbar, one thread")
}

func (p program) answerIn(output string) string {
	if p.answer != nil {
		output = p.answer(output)
	}
	return strings.Join(strings.Fields(output), " ")
}
