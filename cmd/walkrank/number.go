package main

import (
	"errors"
	"math"
	"strconv"
)

// numberFlag is a flag for a finite number that may be absent.
type numberFlag struct {
	value float64
	given bool
}

func (f *numberFlag) Type() string { return "number" }

func (f *numberFlag) String() string {
	if !f.given {
		return ""
	}
	return strconv.FormatFloat(f.value, 'g', -1, 64)
}

func (f *numberFlag) Set(text string) error {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return errors.New("give a finite number, such as 0.1 or 1e-6")
	}
	f.value, f.given = v, true
	return nil
}
