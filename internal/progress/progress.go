// Package progress decides when a progress line is shown, and what it says.
// Notebooks and terminals differ only in how they draw it.
package progress

import (
	"fmt"
	"sync"
	"time"
)

const (
	// delay keeps quick work from flashing a line.
	delay = 500 * time.Millisecond
	// period is the time between two drawings.
	period = 200 * time.Millisecond
)

// Line is the progress line of one cell or script. Its methods may be called
// concurrently.
type Line struct {
	draw  func(text string)
	start time.Time

	mu     sync.Mutex
	status string
	over   time.Time // when the status ceased to hold; zero while it does
	drawn  string
	timer  *time.Timer // nil while there is nothing to draw
}

// Start begins timing. The line calls draw, never concurrently, with the text
// that replaces the last one; an empty text removes it.
func Start(draw func(text string)) *Line {
	return &Line{draw: draw, start: time.Now()}
}

// Set says how far the work is. An empty status says that it is over. The line
// then stays a moment, so that it does not flicker in a loop of short works.
func (l *Line) Set(status string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if status == "" {
		l.over = time.Now()
		return
	}
	l.status, l.over = status, time.Time{}
	if l.timer == nil {
		l.timer = time.AfterFunc(max(delay-time.Since(l.start), period), l.tick)
	}
}

// Stop removes the line before it returns.
func (l *Line) Stop() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.timer != nil && l.timer.Stop() {
		l.timer = nil // it would keep the line, and all that draw refers to
	}
	l.status = ""
	l.show("")
}

func (l *Line) tick() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.status == "" || !l.over.IsZero() && time.Since(l.over) >= period/2 {
		l.timer = nil
		l.show("")
		return
	}
	l.show(fmt.Sprintf("%s (%s)", l.status, elapsed(time.Since(l.start))))
	l.timer.Reset(period)
}

func (l *Line) show(text string) {
	if text != l.drawn {
		l.drawn = text
		l.draw(text)
	}
}

func elapsed(d time.Duration) string {
	seconds := int(d.Round(time.Second) / time.Second)
	switch {
	case seconds < 60:
		return fmt.Sprintf("%d s", seconds)
	case seconds < 3600:
		return fmt.Sprintf("%d min %d s", seconds/60, seconds%60)
	}
	return fmt.Sprintf("%d h %d min", seconds/3600, seconds/60%60)
}
