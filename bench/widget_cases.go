package main

func init() {
	sections = append(sections, section{"Redrawing a widget", []string{"python", "bench/widgets.py", "starbar"}})
}
