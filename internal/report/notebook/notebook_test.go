package notebook

import (
	"strings"
	"testing"
)

// saved is byte for byte what Python's nbformat 5.5 writes for this notebook.
const saved = `{
 "cells": [
  {
   "attachments": {
    "a.png": {
     "image/png": "AAE="
    }
   },
   "cell_type": "markdown",
   "id": "intro",
   "metadata": {
    "mine": 12345678901234567890
   },
   "source": [
    "# α < β\n",
    "text"
   ]
  },
  {
   "cell_type": "code",
   "execution_count": 1,
   "id": "work",
   "metadata": {},
   "outputs": [
    {
     "name": "stdout",
     "output_type": "stream",
     "text": [
      "1\n"
     ]
    },
    {
     "data": {
      "image/png": "AAE=",
      "text/plain": [
       "a\n",
       "b"
      ]
     },
     "metadata": {},
     "output_type": "display_data"
    }
   ],
   "source": []
  }
 ],
 "metadata": {
  "kernelspec": {
   "display_name": "Go (gonb)",
   "language": "go",
   "name": "gonb"
  },
  "language_info": {
   "name": "go"
  }
 },
 "nbformat": 4,
 "nbformat_minor": 5
}
`

func TestSavingChangesNothing(t *testing.T) {
	n, err := Parse([]byte(saved))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := n.Encode(); err != nil || string(got) != saved {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestOldNotebooksAreCompleted(t *testing.T) {
	n, err := Parse([]byte("\ufeff" + `{"nbformat": 4, "nbformat_minor": 2, "cells": [
		{"cell_type": "code", "source": "a\nb", "id": "cell-2"},
		{"cell_type": "raw", "source": ["c"]},
		{"cell_type": "raw", "source": [], "id": "cell-2"},
		{"cell_type": "raw", "source": [], "id": "no spaces"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	ids := map[string]bool{}
	for _, cell := range n.Cells {
		ids[cell.ID] = true
	}
	if len(ids) != 4 || ids[""] || ids["no spaces"] || n.Minor != 5 || n.Cells[0].Source != "a\nb" {
		t.Errorf("IDs %v, minor version %d, source %q", ids, n.Minor, n.Cells[0].Source)
	}
	text, _ := n.Encode()
	for _, want := range []string{`"name": "gonb"`, `"execution_count": null`, `"outputs": []`} {
		if !strings.Contains(string(text), want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

func TestParseErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "not a Jupyter notebook",
		"{\n\n<<<<<<< HEAD":                "line 3",
		`{"nbformat": 4} {}`:               "not a Jupyter notebook",
		`[]`:                               "not a Jupyter notebook",
		`{}`:                               `no "nbformat"`,
		`{"nbformat": 3}`:                  "format 3",
		`{"nbformat": 4, "cells": [null]}`: "entry 1",
		`{"nbformat": 4, "cells": [{"cell_type": "heading"}]}`:                "entry 1",
		`{"nbformat": 4, "metadata": {"kernelspec": {"language": "python"}}}`: "in python",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestNewBundle(t *testing.T) {
	b := NewBundle(map[string]any{"image/png": []byte{0, 1}, "image/svg+xml": []byte("<svg/>"), "application/json": `{"a": true}`})
	object, _ := b["application/json"].(map[string]any)
	if b.Text("image/png") != "AAE=" || b.Text("image/svg+xml") != "<svg/>" || object["a"] != true {
		t.Errorf("got %v", b)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(saved))
	f.Add([]byte(`{"nbformat": 4, "cells": [{"cell_type": "code", "outputs": [null]}]}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		n, err := Parse(text)
		if err != nil {
			return
		}
		if text, err = n.Encode(); err == nil {
			_, err = Parse(text)
		}
		if err != nil {
			t.Errorf("what was read cannot be written and read again: %v", err)
		}
	})
}
