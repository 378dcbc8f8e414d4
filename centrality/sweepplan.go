package centrality

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/walkrank/walkrank/graphs"
)

// A method is what a sweep needs to know of a measure.
type method struct {
	call    string
	measure Measure
	solve   func(*graphs.Graph, ...Option) (*Result, error)
	// The rest is unset for a measure without α. axes lists the options that make one.
	axes string
	// defining lists the options, other than α, on which the true scores depend.
	defining string
	// admit refuses the first of these α that the run's graph does not allow.
	admit func(r *run, alphas []float64) error
	// pencil returns the systems for these α, or nil if they are best solved apart.
	pencil func(r *run, alphas []float64) (*pencil, error)
}

func (m method) defines(o Option) bool { return slices.Contains(strings.Fields(m.defining), o.name) }

// A plan is a sweep's options, checked and sorted.
type plan struct {
	method
	graph *graphs.Graph
	dims  []dimension
	// fixed are the options of every point, without those that steer the sweep itself.
	fixed []Option
	// varied reports that some axis comes from Vary.
	varied bool
	keep   int
}

// A job is a sweep under way.
type job struct {
	*plan
	ctx        context.Context
	iterations int
}

func refusedPoint(err error) Point { return Point{Err: err, Kendall: math.NaN()} }

func (m method) sweep(g *graphs.Graph, options []Option) (*Sweep, error) {
	p, r, err := m.newPlan(g, options)
	if err != nil {
		return nil, err
	}
	s := &Sweep{Measure: m.measure, Graph: g, Rho: r.Rho, plan: p}
	total := 1
	for _, d := range p.dims {
		d.Values, d.Labels = slices.Clone(d.Values), slices.Clone(d.Labels)
		s.Axes, total = append(s.Axes, d.Axis), total*len(d.Values)
	}
	s.Points = make([]Point, total)
	j, done := &job{plan: p, ctx: r.ctx}, 0
	report := progressKey.or(r.settings, func(int, int) {})
	deliver := func(i int, point Point) {
		if point.Result != nil && p.keep > 0 {
			point.Result.keepTop(p.keep)
		}
		s.Points[i] = point
		done++
		report(done, total)
	}
	report(0, total)
	switch {
	case p.thresholds():
		err = j.thresholded(s, deliver)
	case !p.varied:
		err = j.overAlphas(p.dims[0].Values, r.Rho, deliver)
	default:
		for i := 0; i < total && j.ctx.Err() == nil; i++ {
			deliver(i, j.alone(s.optionsAt(i)...))
		}
	}
	if err != nil && j.ctx.Err() == nil {
		return nil, err
	}
	s.Iterations, s.Time = j.iterations, time.Since(r.started)
	return s.conclude(j.ctx.Err())
}

// optionsAt returns the options that the axes give a point.
func (s *Sweep) optionsAt(point int) (options []Option) {
	for k, i := range s.indices(point) {
		options = append(options, s.plan.dims[k].options[i])
	}
	return options
}

// conclude marks the points that were never reached, and picks the sweep's error.
func (s *Sweep) conclude(cancelled error) (*Sweep, error) {
	for i, p := range s.Points {
		if p.Result == nil && p.Err == nil {
			s.Points[i] = refusedPoint(cancelled)
		}
	}
	if cancelled != nil {
		return s, cancelled
	}
	if !slices.ContainsFunc(s.Points, func(p Point) bool { return p.Result != nil }) {
		return nil, s.Points[0].Err
	}
	for i, p := range s.Points {
		if expected := s.plan.varied || s.plan.thresholds() && errors.Is(p.Err, ErrAlpha); p.Err != nil && !expected {
			return s, fmt.Errorf("at %s: %w", s.where(i), p.Err)
		}
	}
	return s, nil
}

// alone solves one point from scratch.
func (j *job) alone(options ...Option) Point {
	result, err := j.solve(j.graph, slices.Concat(j.fixed, options, []Option{Context(j.ctx)})...)
	if result != nil {
		j.iterations += result.Iterations
	}
	return Point{Result: result, Err: err, Kendall: math.NaN()}
}

// newPlan checks every option and value. The run has the options that steer the sweep.
func (m method) newPlan(g *graphs.Graph, options []Option) (*plan, *run, error) {
	p := &plan{method: m, graph: g}
	var steering []Option
	for _, o := range options {
		d, isAxis := o.value.(dimension)
		switch {
		case o.err != nil:
			return nil, nil, o.err
		case isAxis && o.name != "Vary" && !slices.Contains(strings.Fields(m.axes), o.name):
			return nil, nil, fmt.Errorf("the option %s does not apply to %s", o.name, m.call)
		case isAxis:
			p.dims, p.varied = append(p.dims, d), p.varied || o.name == "Vary"
		case steers(o):
			steering = append(steering, o)
		default:
			if p.fixed = append(p.fixed, o); o.name == string(incomingKey) {
				steering = append(steering, o)
			}
		}
	}
	r, err := newRun(m.call, m.measure, g, steering, "Context OnProgress KeepTop Incoming")
	if err != nil {
		return nil, nil, err
	}
	if p.keep = keepTopKey.or(r.settings, 0); len(p.dims) == 0 {
		if m.admit == nil {
			return nil, nil, fmt.Errorf("%s needs something to vary, as in Vary(Tolerance, 1e-4, 1e-8)", m.call)
		}
		p.dims = []dimension{{}}
	}
	for k, d := range p.dims {
		if len(d.Values) == 0 {
			p.dims[k] = m.defaultAlphas()
		}
	}
	if err := p.checkOptions(); err != nil {
		return nil, nil, err
	}
	return p, r, p.checkAlphas(r)
}

func steers(o Option) bool {
	return o.name == string(contextKey) || o.name == string(progressKey) || o.name == string(keepTopKey)
}

func (m method) defaultAlphas() dimension {
	values := Steps(0.01, 0.99, 50)
	if m.measure == MeasureKatz {
		return AlphaFractions(values...).value.(dimension)
	}
	return Alphas(values...).value.(dimension)
}

// checkOptions refuses a parameter that is set twice, and whatever the measure
// itself would say of the options' names.
func (p *plan) checkOptions() error {
	all, points := slices.Clone(p.fixed), 1
	for _, d := range p.dims {
		first := d.options[0]
		if _, nested := first.value.(dimension); nested || steers(first) {
			return fmt.Errorf("the option %s cannot be varied", first.name)
		}
		if slices.ContainsFunc(all, func(o Option) bool { return o.name == first.name }) {
			return fmt.Errorf("%s sweeps over %s, so no other option may set it", p.call, d.Name)
		}
		if points *= len(d.Values); points > maxPoints {
			return tooManyPoints()
		}
		all = append(all, first)
	}
	// A measure checks its options before it looks at its context.
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := p.solve(p.graph, append(all, Context(ctx))...); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// checkAlphas turns an axis of fractions into one of α, and refuses an α that
// the graph does not allow.
func (p *plan) checkAlphas(r *run) error {
	alphaOf := func(o Option) (float64, bool) {
		value, _ := o.value.(float64)
		if o.name == string(fractionKey) {
			if r.Rho = r.Graph.SpectralRadius(); r.Rho > 0 {
				value /= r.Rho
			}
		}
		return value, o.name == string(alphaKey) || o.name == string(fractionKey)
	}
	var alphas []float64
	for _, o := range p.fixed {
		if alpha, ok := alphaOf(o); ok {
			alphas = []float64{alpha}
		}
	}
	for k, d := range p.dims {
		if _, ok := alphaOf(d.options[0]); !ok {
			continue
		}
		for _, o := range d.options {
			alpha, _ := alphaOf(o)
			alphas = append(alphas, alpha)
		}
		p.dims[k].Name, p.dims[k].Values = "α", alphas
	}
	if len(alphas) == 0 {
		return nil
	}
	if slices.Min(alphas) < 0 && p.sets(string(epsilonKey)) {
		return errors.New("thresholding needs an alpha of 0 or more: its bound does not hold for a negative one")
	}
	return p.admit(r, alphas)
}

// sets reports whether the named option is given, with one value or many.
func (p *plan) sets(name string) bool {
	return slices.ContainsFunc(p.fixed, func(o Option) bool { return o.name == name }) || p.axisOf(name) >= 0
}

// axisOf returns the axis of one of the named options, or −1.
func (p *plan) axisOf(names ...string) int {
	return slices.IndexFunc(p.dims, func(d dimension) bool { return slices.Contains(names, d.options[0].name) })
}

// thresholds reports whether this is a sweep over ε, or over α at a fixed ε.
func (p *plan) thresholds() bool { return !p.varied && p.sets(string(epsilonKey)) }
