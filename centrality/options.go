package centrality

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
)

// An Option changes how a measure is computed. If one is given twice, the later wins.
type Option struct {
	name  string
	value any
	err   error // why the value is not allowed
}

// A key names an option and fixes the type of its value.
type key[T any] string

const (
	alphaKey         key[float64]               = "Alpha"
	fractionKey      key[float64]               = "AlphaFraction"
	betaKey          key[float64]               = "Beta"
	betaByNodeKey    key[map[string]float64]    = "BetaByNode"
	incomingKey      key[bool]                  = "Incoming"
	epsilonKey       key[float64]               = "Epsilon"
	toleranceKey     key[float64]               = "Tolerance"
	stepKey          key[float64]               = "StopAtStep"
	residualKey      key[float64]               = "StopAtResidual"
	maxIterationsKey key[int]                   = "MaxIterations"
	routeKey         key[Route]                 = "Via"
	solverKey        key[SolverKind]            = "Solver"
	restartKey       key[int]                   = "Restart"
	startKey         key[*Result]               = "StartFrom"
	startVectorKey   key[[]float64]             = "StartVector"
	contextKey       key[context.Context]       = "Context"
	progressKey      key[func(done, total int)] = "OnProgress"
)

// iterativeOptions are those that every iterative measure accepts.
const iterativeOptions = "Tolerance StopAtStep StopAtResidual MaxIterations Via Solver Restart StartFrom StartVector Context OnProgress"

// is returns the option with the given value.
func (k key[T]) is(value T) Option { return Option{name: string(k), value: value} }

// check returns the option, which is an error unless ok.
func (k key[T]) check(value T, ok bool, rule string) Option {
	o := k.is(value)
	if !ok {
		o.err = fmt.Errorf("%s must be %s, not %v", k, rule, value)
	}
	return o
}

// in returns the option's value, and whether it was given.
func (k key[T]) in(s settings) (T, bool) {
	value, ok := s[string(k)].(T)
	return value, ok
}

// or returns the option's value, or else the default.
func (k key[T]) or(s settings, fallback T) T {
	if value, ok := k.in(s); ok {
		return value
	}
	return fallback
}

// settings are the options of one call, by name.
type settings map[string]any

// configure checks the options of a call against the names that it accepts.
func configure(call string, options []Option, accepted []string) (settings, error) {
	s := make(settings, len(options))
	for _, o := range options {
		switch {
		case o.name == "":
			return nil, errors.New("an option is empty: make options with functions such as Alpha")
		case !slices.Contains(accepted, o.name):
			return nil, fmt.Errorf("the option %s does not apply to %s", o.name, call)
		case o.err != nil:
			return nil, o.err
		}
		s[o.name] = o.value
	}
	for _, rivals := range [][]string{
		{"Alpha", "AlphaFraction"}, {"Tolerance", "StopAtStep", "StopAtResidual"}, {"StartFrom", "StartVector"},
	} {
		if given := slices.DeleteFunc(rivals, func(name string) bool { return s[name] == nil }); len(given) > 1 {
			return nil, fmt.Errorf("the options %s and %s exclude each other: give one", given[0], given[1])
		}
	}
	return s, nil
}

func finite(v float64) bool   { return !math.IsNaN(v) && !math.IsInf(v, 0) }
func positive(v float64) bool { return finite(v) && v > 0 }

// Alpha sets α, the weight of each further step of a walk. The default is
// 0.85/ρ for Katz centrality and 0.85 for PageRank.
func Alpha(alpha float64) Option { return alphaKey.check(alpha, finite(alpha), "a finite number") }

// AlphaFraction sets the Katz parameter to α = fraction/ρ, or to the fraction
// itself if ρ is 0.
func AlphaFraction(fraction float64) Option {
	return fractionKey.check(fraction, finite(fraction), "a finite number")
}

// Beta sets β, the score that Katz centrality gives a node without edges. The default is 1.
func Beta(beta float64) Option { return betaKey.check(beta, positive(beta), "positive") }

// BetaByNode gives some nodes a positive β of their own. The rest keep that of [Beta].
func BetaByNode(beta map[string]float64) Option { return betaByNodeKey.is(maps.Clone(beta)) }

// Incoming counts the walks that reach a node, not those that leave it.
func Incoming() Option { return incomingKey.is(true) }

// Epsilon makes Katz centrality cheaper and approximate, by thresholding the
// graph or its complement first; see [Threshold].
func Epsilon(epsilon float64) Option {
	return epsilonKey.check(epsilon, epsilon >= 0 && epsilon < 1, "at least 0 and below 1")
}

// Tolerance sets the largest relative error of any score. The default is 1e-10.
// For eigenvectors and negative α, whose scores can be zero, the error is
// relative to the largest score.
func Tolerance(tolerance float64) Option {
	return toleranceKey.check(tolerance, tolerance > 0 && tolerance < 1, "between 0 and 1")
}

// StopAtStep replaces [Tolerance] by the textbook rule for a plain iteration:
// stop once the 1-norm of a step is at most size. The result still carries its true bound.
func StopAtStep(size float64) Option { return stepKey.check(size, positive(size), "positive") }

// StopAtResidual replaces [Tolerance] by the textbook rule for a Krylov method:
// stop once the 2-norm of the residual is at most ratio times that of the right
// side. The result still carries its true bound.
func StopAtResidual(ratio float64) Option {
	return residualKey.check(ratio, positive(ratio), "positive")
}

// MaxIterations limits the number of iterations. The default is 100,000.
func MaxIterations(limit int) Option { return maxIterationsKey.check(limit, limit > 0, "at least 1") }

// Via chooses the route to the scores. The default, [Auto], is the fastest.
func Via(route Route) Option { return routeKey.is(route) }

// Solver chooses the iterative method. The default is the fastest that suits the route.
func Solver(solver SolverKind) Option { return solverKey.is(solver) }

// Restart makes [GMRES] start afresh after so many iterations. By default it
// does not restart until it holds 300 vectors or about a gigabyte.
func Restart(iterations int) Option {
	return restartKey.check(iterations, iterations > 0, "at least 1")
}

// StartFrom starts the iteration at the scores of an earlier result, matched by
// node name. That saves iterations when the graph or α has changed little.
func StartFrom(earlier *Result) Option {
	o := startKey.is(earlier)
	if earlier == nil || earlier.scores == nil {
		o.err = errors.New("StartFrom needs a result that holds every score")
	}
	return o
}

// StartVector starts the iteration at x, which has one entry for each node.
func StartVector(x []float64) Option {
	o := startVectorKey.is(slices.Clone(x))
	if i := slices.IndexFunc(x, func(v float64) bool { return !finite(v) }); i >= 0 {
		o.err = fmt.Errorf("entry %d of the start vector is %v", i+1, x[i])
	}
	return o
}

// Context ends the computation, with the context's error, once ctx is done.
func Context(ctx context.Context) Option { return contextKey.check(ctx, ctx != nil, "a context") }

// OnProgress has report called as the work advances, on the caller's goroutine.
func OnProgress(report func(done, total int)) Option {
	return progressKey.check(report, report != nil, "a function")
}
