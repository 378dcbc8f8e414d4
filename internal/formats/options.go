package formats

import (
	"fmt"
	"slices"
)

// Direction says whether edges point one way.
type Direction uint8

// The zero Direction leaves the matter to the file.
const (
	Unstated Direction = iota
	Directed
	Undirected
	bySymmetry // a matrix: undirected if it is symmetric
)

// Negative says what becomes of a negative weight.
type Negative uint8

// The zero Negative makes a negative weight an error.
const (
	Refuse Negative = iota
	Clip
	Abs
)

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	Direction  Direction
	Unweighted bool
	Negative   Negative

	Format   string // one of [Names]
	Member   string // the file to take from an archive
	Encoding string // the code page of text that is not Unicode

	Source, Target string // columns, by name or by number from 1
	Weight         string // a column or an edge attribute
	Label          string // the node attribute or variable that holds names
	Variable       string // the matrix or network, where a file has several

	Header    *bool // whether a table's first row names its columns
	Separator byte  // between a table's columns; ' ' stands for any blanks
	Decimal   byte  // '.' or ','
}

// CheckSeparator refuses a character that cannot stand between the columns of a table.
func CheckSeparator(c rune) error {
	if c != '\t' && (c < ' ' || c > '~' || c == '"' || isDigit(byte(c))) {
		return fmt.Errorf("%q cannot separate columns; give a character such as a comma, a semicolon, a tab or a space", c)
	}
	return nil
}

// Messages reach both notebooks and the command, so they name an option in both spellings.
const (
	useDirected   = "datasets.Directed() or --directed"
	useUndirected = "datasets.Undirected() or --undirected"
	useUnweighted = "datasets.Unweighted() or --unweighted"
	useNegative   = "datasets.ClipNegative() or --negative clip to drop such edges, datasets.AbsNegative() or --negative abs to take absolute values"
	useFormat     = "datasets.Format or --input-format"
	useMember     = "datasets.Member or --member"
	useEncoding   = "datasets.Encoding or --encoding"
	useColumns    = "datasets.Columns or --source and --target"
	useWeight     = "datasets.Weight or --weight"
	useLabel      = "datasets.Label or --label"
	useVariable   = "datasets.Variable or --variable"
	useHeader     = "datasets.Header(true) or --header"
	useNoHeader   = "datasets.Header(false) or --header=false"
	useSeparator  = "datasets.Separator or --separator"
	useDecimal    = "datasets.Decimal or --decimal"
)

// choice is an option that only some formats have a use for.
type choice string

const (
	columnChoice    choice = useColumns
	weightChoice    choice = useWeight
	labelChoice     choice = useLabel
	variableChoice  choice = useVariable
	headerChoice    choice = "datasets.Header or --header"
	separatorChoice choice = useSeparator
	decimalChoice   choice = useDecimal
)

// only refuses the choices that are set but not allowed: ignoring one would
// give another graph than the one that was asked for.
func (o Options) only(what string, allowed ...choice) error {
	for _, c := range []struct {
		choice
		set bool
	}{
		{columnChoice, o.Source != "" || o.Target != ""},
		{weightChoice, o.Weight != ""},
		{labelChoice, o.Label != ""},
		{variableChoice, o.Variable != ""},
		{headerChoice, o.Header != nil},
		{separatorChoice, o.Separator != 0},
		{decimalChoice, o.Decimal != 0},
	} {
		if c.set && !slices.Contains(allowed, c.choice) {
			return fmt.Errorf("%s does not apply to %s; leave it out", c.choice, what)
		}
	}
	return nil
}
