package notebook

import (
	"encoding/base64"
	"encoding/json"
	"strings"
)

// The types of output that a GoNB cell gives when it succeeds.
const (
	Stream  = "stream"
	Display = "display_data"
)

// Output is printed text, or something displayed.
type Output struct {
	Type string `json:"output_type"`
	Name string `json:"name"` // of a stream: stdout or stderr
	Text Text   `json:"text"` // of a stream
	Data Bundle `json:"data"` // of a display
}

func (o *Output) fields() map[string]any {
	if o.Type == Stream {
		return map[string]any{"output_type": o.Type, "name": o.Name, "text": o.Text.lines()}
	}
	data := map[string]any{}
	for mime, content := range o.Data {
		data[mime] = content
		if textual(mime) {
			data[mime] = Text(o.Data.Text(mime)).lines()
		}
	}
	return map[string]any{"output_type": o.Type, "data": data, "metadata": struct{}{}}
}

// Text is a string that the format also allows as a list of lines.
type Text string

// UnmarshalJSON accepts both forms.
func (t *Text) UnmarshalJSON(text []byte) error {
	var lines []string
	if json.Unmarshal(text, &lines) == nil {
		*t = Text(strings.Join(lines, ""))
		return nil
	}
	return json.Unmarshal(text, (*string)(t))
}

func (t Text) lines() []string {
	lines := []string{}
	for line := range strings.Lines(string(t)) {
		lines = append(lines, line)
	}
	return lines
}

// Bundle holds one thing in several forms, by MIME type. Binary forms are in base64.
type Bundle map[string]any

// NewBundle takes forms as a cell sends them: strings and bytes.
func NewBundle(forms map[string]any) Bundle {
	bundle := Bundle{}
	for mime, content := range forms {
		var text string
		switch content := content.(type) {
		case string:
			text = content
		case []byte:
			text = string(content)
			if !textual(mime) && !strings.HasSuffix(mime, "json") {
				text = base64.StdEncoding.EncodeToString(content)
			}
		default:
			continue
		}
		bundle[mime] = text
		var value any
		if strings.HasSuffix(mime, "json") && decode([]byte(text), &value) == nil {
			bundle[mime] = value
		}
	}
	return bundle
}

// Text returns one form, or "" if there is none.
func (b Bundle) Text(mime string) string {
	lines, ok := b[mime].([]any)
	if !ok {
		lines = []any{b[mime]}
	}
	var text strings.Builder
	for _, line := range lines {
		s, _ := line.(string)
		text.WriteString(s)
	}
	return text.String()
}

func textual(mime string) bool {
	return strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript"
}
