package prompt

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

	"github.com/starbar-kernel/starbar/internal/textfile"
)

// historyFile is the path of the file of typed lines; empty if none is kept.
// The prompt works without it, so its failures are not reported.
type historyFile string

func findHistory() historyFile {
	if path, set := os.LookupEnv("STARBAR_HISTORY"); set {
		return historyFile(path)
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return historyFile(filepath.Join(home, ".starbar_history"))
}

// load returns the latest lines, and shortens a file that has grown long.
func (h historyFile) load() []string {
	file, err := textfile.Read(string(h))
	if err != nil {
		return nil
	}
	all := strings.FieldsFunc(file.Text, func(r rune) bool { return r == '\n' })
	latest := all[max(0, len(all)-liner.HistoryLimit):]
	if len(all) > 2*liner.HistoryLimit {
		_ = textfile.Write(string(h), []byte(strings.Join(latest, "\n")+"\n"))
	}
	return latest
}

// add appends at once, so that neither a crash nor a second prompt loses a line.
func (h historyFile) add(line string) {
	file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return
	}
	fmt.Fprintln(file, line)
	_ = file.Close()
}
