// Package formats reads and writes graph files.
//
// [Read] is the one entry point. It unwraps compression and archives
// (archive.go), turns text into UTF-8 with plain line ends (text.go) and picks
// a reader by looking at the content (sniff.go). Each reader only records what
// its file says in a draft (draft.go); what repeated edges, directions and
// weights then mean is decided once, in meaning.go.
//
// A reader that has to guess leaves a note on the graph. One that cannot guess
// safely fails, and names the option that settles the matter.
package formats
