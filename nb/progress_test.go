package nb_test

import (
	"sync"
	"testing"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/nb"
)

func TestProgressUpdatesOneOutput(t *testing.T) {
	const steps = 20_000
	outputs := received(t, func() {
		report := nb.Progress("<b>")
		var workers sync.WaitGroup
		for range 2 {
			workers.Go(func() {
				for done := range steps {
					report(done, steps)
				}
			})
		}
		workers.Wait()
		report(steps, steps)
	})
	if len(outputs) < 2 || len(outputs) > steps/2 {
		t.Fatalf("%d updates were sent", len(outputs))
	}
	for _, o := range outputs {
		if o.ID == "" || o.ID != outputs[0].ID {
			t.Fatalf("the updates have the IDs %q and %q", outputs[0].ID, o.ID)
		}
	}
	last := outputs[len(outputs)-1].Data
	expect(t, outputs[0].Data["text/plain"].(string), "<b> [....................] 0 of 20,000")
	expect(t, last["text/plain"].(string), "<b> [####################] 20,000 of 20,000")
	expect(t, last["text/html"].(string), "&lt;b&gt;", "20,000 of 20,000")
}

func TestEachBarIsAnOutputOfItsOwn(t *testing.T) {
	outputs := received(t, func() {
		nb.Progress("unknown total")(7, 0)
		nb.Must(centrality.KatzSweep(karate(), centrality.Alphas(0.05, 0.1), centrality.OnProgress(nb.Progress("α"))))
	})
	first, last := outputs[0], outputs[len(outputs)-1]
	expect(t, first.Data["text/plain"].(string), "[....................] 7")
	if expect(t, last.Data["text/plain"].(string), "α [####################]"); first.ID == last.ID {
		t.Error("two bars share an ID")
	}
}

func TestProgressStaysOutOfFiles(t *testing.T) {
	if stdout, stderr := printed(t, "", func() { nb.Progress("α")(1, 1) }); stdout+stderr != "" {
		t.Errorf("it printed %q and %q", stdout, stderr)
	}
}
