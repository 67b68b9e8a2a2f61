package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/starbar-kernel/starbar/cmd/starbar/internal/paper"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/runner"
	"github.com/starbar-kernel/starbar/cmd/starbar/internal/terminal"
	"github.com/starbar-kernel/starbar/kernel"
	"github.com/starbar-kernel/starbar/kernelspec"
	"github.com/starbar-kernel/starbar/protocol"
)

func run(args []string, streams terminal.Streams) error {
	flags := new(flag.FlagSet)
	target := pathFlag(flags, "o")
	files, err := parse(flags, args)
	if err != nil {
		return err
	}
	if len(files) != 1 {
		return usageError("run takes one script or notebook, or - for stdin")
	}
	return interruptibly(func(ctx context.Context) error { return runner.Run(ctx, files[0], *target, streams) })
}

func latex(args []string, streams terminal.Streams) error {
	flags := new(flag.FlagSet)
	target, rerun, noCode := pathFlag(flags, "o"), flags.Bool("run", false, ""), flags.Bool("no-code", false, "")
	files, err := parse(flags, args)
	if err != nil {
		return err
	}
	if len(files) != 1 {
		return usageError("latex takes one notebook")
	}
	options := paper.Options{Target: *target, Run: *rerun, NoCode: *noCode}
	return interruptibly(func(ctx context.Context) error { return paper.Export(ctx, files[0], options, streams) })
}

// interruptibly ends the context of work at Ctrl-C.
func interruptibly(work func(context.Context) error) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	err := work(ctx)
	if err != nil && ctx.Err() != nil {
		return interruptedError{err}
	}
	return err
}

func install(args []string, streams terminal.Streams) error {
	flags := new(flag.FlagSet)
	flags.Bool("user", false, "")
	sysPrefix := flags.Bool("sys-prefix", false, "")
	prefix := pathFlag(flags, "prefix")
	rest, err := parse(flags, args)
	if err != nil {
		return err
	}
	if len(rest) > 0 || flags.NFlag() > 1 {
		return usageError("install takes at most one of --user, --sys-prefix and --prefix DIR")
	}
	binary, err := os.Executable()
	if err != nil {
		return err
	}
	var dir string
	switch {
	case *sysPrefix:
		dir, err = kernelspec.SysPrefixDir(binary)
	case *prefix != "":
		dir = kernelspec.PrefixDir(*prefix)
	default:
		dir, err = kernelspec.UserDir()
	}
	if err == nil {
		dir, err = kernelspec.Install(dir, binary)
	}
	if err != nil {
		return fmt.Errorf("cannot register the kernel: %w", err)
	}
	_, err = fmt.Fprintln(streams.Out, "Registered the kernel starbar in", dir)
	return err
}

func serve(args []string, streams terminal.Streams) error {
	flags := new(flag.FlagSet)
	file := pathFlag(flags, "f")
	// Operands are let pass: jupyter run and jupyter console hand on their own.
	if _, err := parse(flags, args); err != nil {
		return err
	}
	if *file == "" {
		return usageError("kernel needs -f FILE, the connection file that Jupyter writes")
	}
	connection, err := protocol.ReadConnection(*file)
	if err != nil {
		return err
	}
	signal.Ignore(syscall.SIGPIPE) // a log that nobody reads must not end the kernel
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	defer stop()
	return kernel.Serve(ctx, kernel.Config{
		Connection: connection,
		Interrupts: interrupts,
		Log:        log.New(streams.Err, "[starbar] ", log.LstdFlags|log.Lmsgprefix),
	})
}
