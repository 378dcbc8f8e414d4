package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/graphs"
)

// rankFlags say which ranking to compute.
type rankFlags struct {
	measure, method           string
	alpha, tolerance, epsilon numberFlag
	incoming                  bool
	changes                   changeFlags
}

func newRankCommand() *cobra.Command {
	var source sourceFlags
	var format outputFormat
	var top topFlag
	f := rankFlags{measure: "katz", method: "auto"}
	cmd := &cobra.Command{
		Use:   "rank SOURCE",
		Short: "Rank the nodes of a graph",
		Long: `Rank the nodes of a graph. SOURCE is the name of a data set, a path, or - for
standard input. Two nodes get different ranks only where the error bound
separates their scores.`,
		Example: `  walkrank rank karate
  walkrank rank links.csv --directed --measure pagerank --top 10
  walkrank rank minnesota --remove-edge 1011,1015 --format json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := f.check(); err != nil {
				return err
			}
			g, err := source.load(cmd, args[0])
			if err != nil {
				return err
			}
			result, err := f.rank(g)
			if err != nil {
				return err
			}
			if format != formatJSON {
				fmt.Fprintln(cmd.ErrOrStderr(), summary(result))
			}
			return printRanking(cmd.OutOrStdout(), result, format, top.rows(format))
		},
	}
	flags := cmd.Flags()
	flags.Var(oneOf{&f.measure, []string{"katz", "eigenvector", "pagerank", "nbt-pagerank"}}, "measure", "the centrality")
	flags.Var(&f.alpha, "alpha", "the weight `A` of each step of a walk (default: 0.85/spectral radius for Katz, 0.85 for PageRank)")
	flags.Var(&f.tolerance, "tol", "the largest relative error `T` of any score (default 1e-10)")
	flags.Var(oneOf{&f.method, []string{"auto", "classic", "complement"}}, "method", "work with the edges, or with those that are missing")
	flags.Var(&f.epsilon, "epsilon", "for Katz, first drop weights up to `E` times the largest from the graph or its complement")
	flags.BoolVar(&f.incoming, "incoming", false, "for Katz and eigenvector, count the walks that reach a node")
	f.changes.register(cmd)
	top.register(cmd)
	format.register(cmd)
	source.register(cmd)
	return cmd
}

// check finds the mistakes that no graph could put right.
func (f *rankFlags) check() error {
	switch {
	case f.tolerance.given && (f.tolerance.value <= 0 || f.tolerance.value >= 1):
		return usageErrorf("--tol must be between 0 and 1, not %v", f.tolerance.value)
	case f.epsilon.given && (f.epsilon.value < 0 || f.epsilon.value >= 1):
		return usageErrorf("--epsilon must be at least 0 and below 1, not %v", f.epsilon.value)
	case f.epsilon.given && f.measure != "katz":
		return usageErrorf("--epsilon applies to --measure katz only")
	case f.alpha.given && f.measure == "eigenvector":
		return usageErrorf("--alpha does not apply to --measure eigenvector")
	case f.method == "complement" && f.measure == "nbt-pagerank":
		return usageErrorf("--method complement does not apply to --measure nbt-pagerank, whose walk lives on the edges")
	case f.incoming && f.measure != "katz" && f.measure != "eigenvector":
		return usageErrorf("--incoming does not apply to --measure %s, which already scores a node by the edges that reach it", f.measure)
	}
	return nil
}

func (f *rankFlags) rank(g *graphs.Graph) (*centrality.Result, error) {
	measure := map[string]func(*graphs.Graph, ...centrality.Option) (*centrality.Result, error){
		"katz": centrality.Katz, "eigenvector": centrality.Eigenvector,
		"pagerank": centrality.PageRank, "nbt-pagerank": centrality.NBTPageRank,
	}[f.measure]
	changes := f.changes.all()
	if len(changes) == 0 {
		return measure(g, f.options(g)...)
	}
	edited, err := g.Edit(changes...)
	if err != nil {
		return nil, err
	}
	if f.measure != "katz" {
		return measure(edited, f.options(g)...)
	}
	// Katz keeps the α of the original graph.
	before, err := measure(g, f.options(g)...)
	if err != nil {
		return nil, err
	}
	var after *centrality.Result
	if f.method == "auto" {
		after, err = centrality.Update(before, changes...)
	} else { // an update takes a route of its own
		f.alpha = numberFlag{value: before.Alpha, given: true}
		after, err = measure(edited, f.options(edited)...)
	}
	if err != nil {
		return nil, err
	}
	after.Time += before.Time
	return after, nil
}

func (f *rankFlags) options(g *graphs.Graph) []centrality.Option {
	var options []centrality.Option
	addIf := func(given bool, option centrality.Option) {
		if given {
			options = append(options, option)
		}
	}
	addIf(f.alpha.given, centrality.Alpha(f.alpha.value))
	addIf(f.tolerance.given, centrality.Tolerance(f.tolerance.value))
	addIf(f.epsilon.given, centrality.Epsilon(f.epsilon.value))
	addIf(f.incoming, centrality.Incoming())
	addIf(f.method == "classic" && f.measure != "nbt-pagerank", centrality.Via(centrality.Classic))
	addIf(f.method == "complement", centrality.Via(centrality.Complement))
	// A named route would run the power method, which fails on a periodic graph.
	if f.method != "auto" && f.measure == "eigenvector" {
		addIf(g.Directed(), centrality.Solver(centrality.Arnoldi))
		addIf(!g.Directed(), centrality.Solver(centrality.Lanczos))
	}
	return options
}
