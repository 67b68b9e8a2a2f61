// Package version holds Starbar's version, for the binary and the wheel alike.
package version

// Number is the version of this source tree. pyproject.toml reads it from here.
const Number = "0.2.0"
