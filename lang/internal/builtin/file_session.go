package builtin

import (
	"github.com/starbar-kernel/starbar/lang/internal/archive"
	"github.com/starbar-kernel/starbar/lang/internal/value"
)

func init() {
	declare(onFiles, function{
		signature: "save_session(path)",
		summary: "Writes the variables, the functions and the current ring to a .starbar file, whole or not at all. " +
			"It names in a warning the variables that it must leave out, such as generators and pictures.",
		example: "ring QQ[x, y]\nG = groebner(ideal(x^2 - y, x*y - 1))\nsave_session(\"monday.starbar\")",
		run:     saveSession,
	}, function{
		signature: "load_session(path)",
		summary:   "Brings back the ring, the variables and the functions that save_session wrote, and runs no code. Other variables stay as they are.",
		example:   "def twice(n): return 2*n\nsave_session(\"monday.starbar\")\ndel twice\nload_session(\"monday.starbar\")\ntwice(21)",
		run:       loadSession,
	})
}

func saveSession(c *call) value.Value {
	session := &savedSession{ring: c.th.CurrentRing()}
	path := c.arg("path").filePath()
	var leftOut []string
	for _, variable := range c.th.Variables() {
		if obstacle := archive.Obstacle(c.th, value.Tuple{variable.Value}); obstacle != "" {
			leftOut = append(leftOut, variable.Name+" ("+obstacle+")")
		} else {
			session.variables = append(session.variables, variable)
		}
	}
	c.arg("path").checkFile(archive.Save(c.th, path, session))
	if leftOut != nil {
		c.warn("the session is saved without "+sentenceList(leftOut, "and"), "after load_session, run again the lines that made them")
	}
	return value.None
}

func loadSession(c *call) value.Value {
	path := c.arg("path")
	loaded := path.loadFile(starbarFormat)
	session, ok := loaded.(*savedSession)
	if !ok {
		panic(path.fail(value.FileError, "%s holds %s, not a session", path.text(), value.Article(loaded)).WithHint("read it with load(path)"))
	}
	c.th.Restore(session.ring, session.variables)
	return value.None
}
