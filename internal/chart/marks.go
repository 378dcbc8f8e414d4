package chart

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/walkrank/walkrank/internal/canvas"
)

// Past these numbers, shapes take more bytes than an image of them.
const (
	maxVectorPoints = 500
	maxVectorLinks  = 1500
	maxVectorCells  = 600
)

const (
	faintOpacity = 0.4  // of faint bars
	fillOpacity  = 0.18 // under a filled line
	bandOpacity  = 0.12
)

// marks is the plot.Plotter that draws everything inside the axes.
type marks struct {
	*frame
	compact bool

	c      draw.Canvas
	tx, ty func(float64) vg.Length
	raster *canvas.Raster // nil unless points and links are painted
}

// Plot implements plot.Plotter.
func (m *marks) Plot(c draw.Canvas, p *plot.Plot) {
	m.c = c
	m.tx, m.ty = p.Transforms(&c)
	m.guides(p)
	m.paintCrowds()
	for i := range m.Layers {
		switch l := &m.Layers[i]; {
		case l.Kind == Line:
			m.line(l)
		case l.Kind == Bars:
			m.bars(l)
		case l.Kind == Cells:
			m.cells(l)
		case m.raster != nil:
		case l.Kind == Points:
			m.points(l)
		case l.Kind == Links:
			m.links(l)
		}
	}
	rule := stroke(grey, 1)
	rule.Dashes = []vg.Length{4, 3}
	for _, r := range m.Rules {
		m.across(rule, r.Vertical, r.At)
	}
	for _, t := range m.tags {
		m.tag(t)
	}
}

func (m *marks) at(l *Layer, i int) (p vg.Point, ok bool) {
	return vg.Point{X: m.tx(l.X[i]), Y: m.ty(l.Y[i])}, m.x.shows(l.X[i]) && m.y.shows(l.Y[i])
}

func (m *marks) across(style draw.LineStyle, vertical bool, at float64) {
	if x := m.tx(at); vertical && m.c.ContainsX(x) {
		m.c.StrokeLine2(style, x, m.c.Min.Y, x, m.c.Max.Y)
	} else if y := m.ty(at); !vertical && m.c.ContainsY(y) {
		m.c.StrokeLine2(style, m.c.Min.X, y, m.c.Max.X, y)
	}
}

func (s *scale) gridded() bool { return !s.Hidden && s.Categories == nil }

// guides draws the grid and the bands.
func (m *marks) guides(p *plot.Plot) {
	grid := func(a *plot.Axis, s *scale, vertical bool) {
		for _, t := range a.Tick.Marker.Ticks(a.Min, a.Max) {
			if u := a.Norm(t.Value); s.gridded() && !t.IsMinor() && u > 1e-6 {
				m.across(stroke(faint, 1), vertical, t.Value)
			}
		}
	}
	grid(&p.X, &m.x, true)
	grid(&p.Y, &m.y, false)
	for _, b := range m.Bands {
		m.rectangle(m.tx(b.From), m.c.Min.Y, m.tx(b.To), m.c.Max.Y, translucent(rgb(grey), bandOpacity))
	}
}

func (m *marks) rectangle(x0, y0, x1, y1 vg.Length, fill color.Color) {
	m.c.FillPolygon(fill, m.c.ClipPolygonXY([]vg.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}))
}

// paintCrowds paints all points and links as one image, if they are many.
func (m *marks) paintCrowds() {
	points, links := 0, 0
	for _, l := range m.Layers {
		if links += len(l.Pairs); l.Kind == Points {
			points += len(l.X)
		}
	}
	if m.raster = nil; !m.compact || points <= maxVectorPoints && links <= maxVectorLinks {
		return
	}
	sharpness := 1.5
	if links > maxVectorLinks || points > 5000 {
		sharpness = 1.25
	}
	m.raster = canvas.NewRaster(m.c.Rectangle, sharpness)
	for i := range m.Layers {
		if l := &m.Layers[i]; l.Kind == Points {
			m.points(l)
		} else if l.Kind == Links {
			m.links(l)
		}
	}
	m.raster.DrawOn(m.c)
}

func (l *Layer) paint() color.NRGBA { return translucent(rgb(l.Color.hex()), l.opacity()) }

// dashes tell lines apart once the colours repeat.
func (l *Layer) dashes() []vg.Length {
	switch round := max(0, int(l.Color)) / len(seriesColors) % 3; {
	case l.Dashed || round == 1:
		return []vg.Length{6, 3}
	case round == 2:
		return []vg.Length{2, 2}
	}
	return nil
}

func (l *Layer) lineStyle() draw.LineStyle {
	return draw.LineStyle{Color: l.paint(), Width: vg.Length(l.lineWidth()), Dashes: l.dashes()}
}

// marker is a circle for markers too small or too many to tell by shape.
func (l *Layer) marker() marker {
	if l.Values != nil || l.Radius < 2.5 || len(l.X) > maxVectorPoints {
		return circle
	}
	return l.Color.marker()
}

func drawMarker(c draw.Canvas, shape marker, at vg.Point, radius float64, fill color.Color) {
	r := vg.Length(radius)
	var path vg.Path
	corners := func(scale vg.Length, xy ...vg.Length) {
		path.Move(at.Add(vg.Point{X: xy[0], Y: xy[1]}.Scale(r * scale)))
		for i := 2; i < len(xy); i += 2 {
			path.Line(at.Add(vg.Point{X: xy[i], Y: xy[i+1]}.Scale(r * scale)))
		}
	}
	switch shape {
	case circle:
		path.Move(at.Add(vg.Point{X: r}))
		path.Arc(at, r, 0, 2*math.Pi)
	case square:
		corners(vg.Length(shape.size()), -1, -1, 1, -1, 1, 1, -1, 1)
	case triangle:
		corners(vg.Length(shape.size()), -1, -1, 1, -1, 0, 1)
	case diamond:
		corners(vg.Length(shape.size()), -1, 0, 0, -1, 1, 0, 0, 1)
	}
	path.Close()
	c.SetColor(fill)
	c.Fill(path)
}

// size gives each shape about the area of the circle.
func (m marker) size() float64 { return [...]float64{1, 0.9, 1.15, 1.25}[m] }

func (m *marks) line(l *Layer) {
	var stretches [][]vg.Point
	open := false
	for i := range l.X {
		p, ok := m.at(l, i)
		if ok && !open {
			stretches = append(stretches, nil)
		}
		if open = ok; ok {
			stretches[len(stretches)-1] = append(stretches[len(stretches)-1], p)
		}
	}
	for _, s := range stretches {
		if l.Filled {
			under := append(slices.Clone(s), vg.Point{X: s[len(s)-1].X, Y: m.ty(0)}, vg.Point{X: s[0].X, Y: m.ty(0)})
			m.c.FillPolygon(translucent(l.paint(), fillOpacity), m.c.ClipPolygonXY(under))
		}
		m.c.StrokeLines(l.lineStyle(), m.c.ClipLinesXY(s)...)
		for _, p := range s {
			if (l.Radius > 0 || len(s) == 1) && m.c.Contains(p) {
				drawMarker(m.c, l.Color.marker(), p, max(l.Radius, 1.5), l.paint())
			}
		}
	}
}

// color is that of a layer's point or cell i. An image gets few colours, to stay small.
func (m *marks) color(l *Layer, i int, few bool) color.NRGBA {
	if l.Values == nil {
		return l.paint()
	}
	if !m.colors.shows(l.Values[i]) {
		return rgb(pale)
	}
	t := m.colors.clamped(l.Values[i])
	if few {
		t = math.Round(t*16) / 16
	}
	return translucent(m.Colors.at(t), l.opacity())
}

func (m *marks) points(l *Layer) {
	order := indices(len(l.X), func(i int) bool {
		p, ok := m.at(l, i)
		return ok && m.c.Contains(p)
	})
	if l.Values != nil { // the strongest on top
		strength := make([]float64, len(l.X))
		for _, i := range order {
			if strength[i] = -1; m.colors.shows(l.Values[i]) {
				strength[i] = m.Colors.strength(m.colors.clamped(l.Values[i]))
			}
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(strength[a], strength[b]) })
	}
	for _, i := range order {
		p, _ := m.at(l, i)
		r := m.radius(l, i)
		dot := func(r float64, c color.NRGBA) {
			if m.raster != nil {
				m.raster.Dot(p, r, c)
			} else {
				drawMarker(m.c, l.marker(), p, r, c)
			}
		}
		if l.Values != nil && r >= 3 { // a rim parts it from its neighbours
			dot(r+0.7, rgb(paper))
		}
		dot(r, m.color(l, i, m.raster != nil))
	}
}

func (m *marks) links(l *Layer) {
	// Strokes of one path do not darken each other, so neighbours go to different paths.
	paths := make([]vg.Path, 1+len(l.Pairs)/200)
	for i, pair := range l.Pairs {
		a, okA := m.at(l, int(pair[0]))
		b, okB := m.at(l, int(pair[1]))
		if !okA || !okB {
			continue
		}
		if !m.c.Contains(a) || !m.c.Contains(b) {
			inside := m.c.ClipLinesXY([]vg.Point{a, b})
			if len(inside) == 0 || len(inside[0]) < 2 {
				continue
			}
			a, b = inside[0][0], inside[0][1]
		}
		if m.raster != nil {
			m.raster.Stroke(a, b, l.lineWidth(), l.paint())
		} else {
			paths[i%len(paths)].Move(a)
			paths[i%len(paths)].Line(b)
		}
	}
	m.c.SetLineStyle(l.lineStyle())
	for _, path := range paths {
		if path != nil {
			m.c.Stroke(path)
		}
	}
	for _, pair := range l.Arrows {
		x, y, angle := m.arrow(l, pair)
		sin, cos := math.Sincos(angle)
		corner := func(along, across float64) vg.Point {
			return vg.Point{X: m.tx(x) + vg.Length(along*cos-across*sin), Y: m.ty(y) + vg.Length(along*sin+across*cos)}
		}
		m.c.FillPolygon(rgb(grey), []vg.Point{corner(arrowHalfLength, 0), corner(-arrowHalfLength, arrowHalfWidth), corner(-arrowHalfLength, -arrowHalfWidth)})
	}
}

const arrowHalfLength, arrowHalfWidth = 4.5, 3

// arrow returns the place and the angle of an arrowhead. It stands past the
// middle of its link, clear of the node and of an arrow the other way.
func (f *frame) arrow(l *Layer, pair [2]int32) (x, y, angle float64) {
	x0, y0, x1, y1 := l.X[pair[0]], l.Y[pair[0]], l.X[pair[1]], l.Y[pair[1]]
	px0, py0 := f.pixel(x0, y0)
	px1, py1 := f.pixel(x1, y1)
	return x0 + 0.66*(x1-x0), y0 + 0.66*(y1-y0), math.Atan2(py0-py1, px1-px0)
}

func (m *marks) bars(l *Layer) {
	thickness, offset := m.barSlot(l)
	half, shift := vg.Length(thickness/2), vg.Length(offset)
	style, written := canvas.Style(tagSize, rgb(ink)), l.Texts != nil && m.barTextsFit()
	for i := range l.X {
		tip, ok := m.at(l, i)
		if !ok {
			continue
		}
		fill := l.paint()
		if l.Faint != nil && l.Faint[i] {
			fill = translucent(fill, faintOpacity)
		}
		var beyond vg.Point
		if m.lying() {
			tip.Y -= shift
			m.rectangle(m.tx(0), tip.Y-half, tip.X, tip.Y+half, fill)
			if beyond, style.XAlign = (vg.Point{X: 5, Y: -4}), text.XLeft; l.X[i] < 0 {
				beyond.X, style.XAlign = -5, text.XRight
			}
		} else {
			tip.X += shift
			m.rectangle(tip.X-half, m.ty(0), tip.X+half, tip.Y, fill)
			if beyond, style.XAlign = (vg.Point{Y: 5}), text.XCenter; l.Y[i] < 0 {
				beyond.Y = -tagHeight
			}
		}
		if written && m.c.Contains(tip) {
			m.c.FillText(style, tip.Add(beyond), l.Texts[i])
		}
	}
}

func (m *marks) cells(l *Layer) {
	if len(l.X) > maxVectorCells {
		m.cellImage(l)
		return
	}
	for i, x := range l.X {
		if m.colors.shows(l.Values[i]) {
			const seam = 0.4
			x0, x1, y0, y1 := m.tx(x-0.5), m.tx(x+0.5), m.ty(l.Y[i]-0.5), m.ty(l.Y[i]+0.5)
			m.rectangle(min(x0, x1)+seam, min(y0, y1)+seam, max(x0, x1)-seam, max(y0, y1)-seam, m.color(l, i, false))
		}
	}
}

// cellImage gives each cell a block of dots, because viewers blur an image that they enlarge.
func (m *marks) cellImage(l *Layer) {
	columns, rows := len(m.x.Categories), len(m.y.Categories)
	dots := 2000
	if m.compact {
		dots = 500
	}
	w, h := max(1, dots/columns), max(1, dots/rows)
	palette := color.Palette{color.NRGBA{R: 255, G: 255, B: 255}}
	const levels = 64
	for i := range levels + 1 {
		palette = append(palette, m.Colors.at(float64(i)/levels))
	}
	img := image.NewPaletted(image.Rect(0, 0, columns*w, rows*h), palette)
	for i, v := range l.Values {
		if !m.colors.shows(v) {
			continue
		}
		level := uint8(1 + math.Round(levels*m.colors.clamped(v)))
		column, row := int(m.x.unit(l.X[i])*float64(columns)), int((1-m.y.unit(l.Y[i]))*float64(rows))
		for y := row * h; y < (row+1)*h; y++ {
			for x := column * w; x < (column+1)*w; x++ {
				img.SetColorIndex(x, y, level)
			}
		}
	}
	m.c.DrawImage(m.c.Rectangle, img)
}

func (m *marks) tag(t tag) {
	anchor := vg.Point{X: m.tx(t.x), Y: m.ty(t.y)}
	if !m.c.Contains(anchor) {
		return
	}
	middle := anchor.Add(vg.Point{X: vg.Length(t.dx), Y: vg.Length(-t.dy)})
	half := vg.Point{X: vg.Length(widthOf(t.text, tagSize)/2 + 1), Y: tagHeight/2 - 1}
	patch := vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
	if t.leader {
		nearest := vg.Point{X: min(max(anchor.X, patch.Min.X), patch.Max.X), Y: min(max(anchor.Y, patch.Min.Y), patch.Max.Y)}
		m.c.StrokeLines(stroke(ink, 0.7), []vg.Point{anchor, nearest})
	}
	if t.halo {
		m.c.SetColor(translucent(rgb(paper), 0.75))
		m.c.Fill(patch.Path())
	}
	style := canvas.Style(tagSize, rgb(t.color))
	style.XAlign = text.XCenter
	m.c.FillText(style, middle.Add(vg.Point{Y: -4}), t.text)
}
