// Starbar is a Jupyter kernel, a prompt and a script runner for Bar Codes,
// involutive divisions, Gröbner bases and Gröbner fans. See starbar --help.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/prompt"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/internal/version"
	"github.com/starbar-kernel/starbar/lang"
)

const usage = `Starbar computes Bar Codes, involutive divisions, Gröbner bases and Gröbner fans.

Usage:
  starbar                              start a prompt
  starbar run FILE.sb                  run a script; - is stdin
  starbar run FILE.ipynb               run a notebook and print its outputs
  starbar run FILE.ipynb -o OUT.ipynb  run a notebook and write it with its outputs
  starbar latex FILE.ipynb             write a notebook as FILE.tex, for pdflatex;
    [-o OUT.tex] [--run] [--no-code]   elsewhere, with new outputs, or without its code
  starbar install [--user]             register the Jupyter kernel for this user,
  starbar install --sys-prefix         or in the current Python environment,
  starbar install --prefix DIR         or in the environment at DIR
  starbar kernel -f FILE               serve a connection file, as Jupyter asks
  starbar --version
  starbar --help
`

const (
	exitFailed      = 1
	exitMisused     = 2
	exitInterrupted = 130 // as shells report SIGINT
)

// usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

// interruptedError is whatever a run ended with after Ctrl-C.
type interruptedError struct{ error }

func (e interruptedError) Unwrap() error { return e.error }

func main() {
	os.Exit(execute(os.Args[1:], terminal.Streams{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}))
}

// execute obeys a command line and returns the exit status.
func execute(args []string, streams terminal.Streams) int {
	err := dispatch(args, streams)
	if err == nil {
		return 0
	}
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprint(streams.Out, usage)
		return 0
	}
	if _, inCode := errors.AsType[*lang.Error](err); !inCode {
		fmt.Fprint(streams.Err, "starbar: ")
	}
	fmt.Fprintln(streams.Err, err)
	if _, misused := errors.AsType[usageError](err); misused {
		fmt.Fprintln(streams.Err, "starbar --help lists the commands")
		return exitMisused
	}
	if _, interrupted := errors.AsType[interruptedError](err); interrupted {
		return exitInterrupted
	}
	return exitFailed
}

func dispatch(args []string, streams terminal.Streams) error {
	if len(args) == 0 {
		return prompt.Run(streams)
	}
	switch args[0] {
	case "run":
		return run(args[1:], streams)
	case "latex":
		return latex(args[1:], streams)
	case "install":
		return install(args[1:], streams)
	case "kernel":
		return serve(args[1:], streams)
	case "--version", "-version", "version":
		_, err := fmt.Fprintln(streams.Out, "starbar", version.Number)
		return err
	case "--help", "-help", "-h", "help":
		return flag.ErrHelp
	}
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		return usageError("to run that file: starbar run " + args[0])
	}
	return usageError(fmt.Sprintf("there is no command %q", args[0]))
}

// parse reads flags wherever they stand, and returns the other arguments.
func parse(flags *flag.FlagSet, args []string) (operands []string, err error) {
	flags.SetOutput(io.Discard)
	for {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, usageError(err.Error())
		}
		if flags.NArg() == 0 {
			return operands, nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

// pathFlag declares a flag whose value may not be empty, as an unset shell
// variable would make it.
func pathFlag(flags *flag.FlagSet, name string) *string {
	path := new(string)
	flags.Func(name, "", func(value string) error {
		if *path = value; value == "" {
			return errors.New("the path is empty")
		}
		return nil
	})
	return path
}
