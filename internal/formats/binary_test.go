package formats

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
)

func packed(order binary.ByteOrder, data any) string {
	var out bytes.Buffer
	if err := binary.Write(&out, order, data); err != nil {
		panic(err)
	}
	return out.String()
}

// npy writes an array as NumPy's format description has it.
func npy(descr, shape string, data any) string {
	var order binary.ByteOrder = binary.LittleEndian
	if descr[0] == '>' {
		order = binary.BigEndian
	}
	descr, fortran := strings.CutSuffix(descr, " by columns")
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", descr, map[bool]string{true: "True", false: "False"}[fortran], shape)
	return "\x93NUMPY\x01\x00" + packed(binary.LittleEndian, uint16(len(header))) + header + packed(order, data)
}

func sparseNPZ(layout string, n int64, arrays ...string) string {
	return zipped(append([]string{"format.npy", npy("|S3", "", []byte(layout)), "shape.npy", npy("<i8", "2,", []int64{n, n}),
		"data.npy", npy("<f8", "2,", []float64{2, 3})}, arrays...)...)
}

func TestNumPy(t *testing.T) { check(t, numPyExamples()) }

func numPyExamples() []example {
	square := npy("<f8", "2, 2", []float64{0, 2, 3, 0})
	compressed := func(layout string, starts, indices []int32) string {
		return sparseNPZ(layout, 3, "indptr.npy", npy("<i4", "4,", starts), "indices.npy", npy("<i4", "2,", indices))
	}
	return []example{
		{name: "rows", text: square, want: "1>2:2 2>1:3"},
		{name: "columns", text: npy(">i2 by columns", "2, 2", []int16{0, 2, 3, 0}), want: "1>2:3 2>1:2"},
		{name: "booleans", text: npy("|b1", "2, 2", []bool{false, true, true, false}), want: "1-2"},
		{name: "half precision", text: npy("<f2", "2, 2", []uint16{0, 0x3e00, 0x0001, 0}), want: "1>2:1.5 2>1:5.960464477539063e-08"},
		{name: "single precision rounds", text: npy("<f4", "2, 2", []float32{0, 0.5, 0.50000006, 0}), want: "1-2:0.5", note: "single precision"},
		{name: "negative", text: npy("|i1 by columns", "2, 2", []int8{0, -2, 0, 0}), fails: `"2" to "1"…-2`},
		{name: "cut short", text: square[:len(square)-1], fails: "truncated"},
		{name: "oblong", text: npy("<f8", "1, 2", []float64{0, 1}), fails: "1 × 2"},
		{name: "cube", text: npy("<f8", "1, 1, 1", []float64{0}), fails: "two dimensions"},
		{name: "complex", text: npy("<c16", "1, 1", []float64{0, 0}), fails: "complex"},
		{name: "objects", text: npy("|O", "", []byte{}), fails: "save_npz"},
		{name: "csr", text: compressed("csr", []int32{0, 1, 2, 2}, []int32{1, 2}), want: "1>2:2 2>3:3"},
		{name: "csc", text: compressed("csc", []int32{0, 1, 2, 2}, []int32{1, 2}), want: "2>1:2 3>2:3"},
		{name: "coo", text: sparseNPZ("coo", 2, "row.npy", npy("<i4", "2,", []int32{0, 0}), "col.npy", npy("<i8", "2,", []int64{1, 1})), want: "1>2:5"},
		{name: "index out of range", text: compressed("csr", []int32{0, 1, 2, 2}, []int32{1, -1}), fails: "damaged"},
		{name: "starts out of order", text: compressed("csr", []int32{0, 2, 1, 2}, []int32{1, 2}), fails: "damaged"},
		{name: "part missing", text: sparseNPZ("csr", 3), fails: "indices"},
		{name: "diagonals", text: sparseNPZ("dia", 3), fails: "tocsr"},
		{name: "savez", text: zipped("A.npy", square, "who.npy", npy("<U2", "2,", []rune("é\x00bo"))), want: "é>bo:2 bo>é:3"},
		{name: "two arrays", text: zipped("A.npy", square, "B.npy", square), fails: `"A", "B"…--variable`},
		{name: "chosen array", text: zipped("A.npy", square, "B.npy", npy("<i4", "1, 1", []int32{4})), opts: Options{Variable: "B"}, want: "1-1:4"},
	}
}

// matFile writes the elements of MathWorks' "MAT-File Format".
type matFile struct{ binary.ByteOrder }

func (m matFile) file(elements ...string) string {
	return fmt.Sprintf("%-124s", "MATLAB 5.0 MAT-file") + packed(m, []uint16{0x100, 'M'<<8 | 'I'}) + strings.Join(elements, "")
}

func (m matFile) element(kind uint32, data any) string {
	body, ok := data.(string)
	if !ok {
		body = packed(m, data)
	}
	if len(body) > 0 && len(body) <= 4 {
		return packed(m, uint32(len(body))<<16|kind) + (body + "\x00\x00\x00")[:4]
	}
	return packed(m, []uint32{kind, uint32(len(body))}) + body + strings.Repeat("\x00", -len(body)&7)
}

func (m matFile) compressed(element string) string {
	var out bytes.Buffer
	z := zlib.NewWriter(&out)
	_, _ = z.Write([]byte(element))
	_ = z.Close()
	return packed(m, []uint32{miCompressed, uint32(out.Len())}) + out.String()
}

func (m matFile) array(name string, class uint32, rows, cols int32, parts ...string) string {
	return m.element(miMatrix, m.element(6, []uint32{class, 0})+m.element(5, []int32{rows, cols})+m.element(1, name)+strings.Join(parts, ""))
}

func (m matFile) dense(name string, rows, cols int32, byColumn ...float64) string {
	return m.array(name, mxDouble, rows, cols, m.element(9, byColumn))
}

func (m matFile) text(name string, rows int32, byColumn string) string {
	units := utf16.Encode([]rune(byColumn))
	return m.array(name, mxChar, rows, int32(len(units))/rows, m.element(4, units))
}

// record takes the names of the fields, each padded to 8 bytes.
func (m matFile) record(name, fields string, values ...string) string {
	return m.array(name, mxStruct, 1, 1, append([]string{m.element(5, int32(8)), m.element(1, strings.ReplaceAll(fields, " ", "\x00"))}, values...)...)
}

func TestMATLAB(t *testing.T) { check(t, matlabExamples()) }

func matlabExamples() []example {
	m, big := matFile{binary.LittleEndian}, matFile{binary.BigEndian}
	a := m.dense("A", 2, 2, 0, 2, 3, 0)
	sparse := func(class uint32, values string) string {
		return m.array("", class, 3, 3, m.element(5, []int32{1, 0}), m.element(5, []int32{0, 1, 2, 2}), values)
	}
	problem := m.file(m.compressed(m.record("Problem", "A       Zeros   aux     ", sparse(mxSparse, m.element(9, []float64{4, 4})), m.dense("", 2, 2, 0, 0, 0, 0),
		m.record("", "coord   nodename", m.dense("", 3, 2, 1, 2, 3, 4, 5, 6), m.text("", 3, "abcx  ")))))
	return []example{
		{name: "dense", text: m.file(a, m.dense("n", 1, 1, 2)), want: "1>2:3 2>1:2"},
		{name: "big-endian", text: big.file(big.dense("A", 2, 2, 0, 2, 3, 0)), want: "1>2:3 2>1:2"},
		{name: "doubles stored as bytes", text: m.file(m.array("A", mxDouble, 2, 2, m.element(2, []uint8{0, 200, 200, 0}))), want: "1-2:200"},
		{name: "SuiteSparse", text: problem, want: "ax-b:4 c", at: "[[1 4] [2 5] [3 6]]"},
		{name: "sparse logical", text: m.file(m.record("s", "A       ", sparse(mxSparse|logicalFlag, m.element(9, []uint8{1, 1})))), want: "1-2 3"},
		{name: "cell of names", text: m.file(a, m.array("who", mxCell, 2, 1, m.text("", 1, "Zoë"), m.array("", mxChar, 1, 2, m.element(miUTF8, "Bö")))), want: "Zoë>Bö:3 Bö>Zoë:2"},
		{name: "two matrices", text: m.file(a, m.dense("B", 2, 2, 0, 1, 1, 0)), fails: `"A", "B"…--variable`},
		{name: "chosen matrix", text: m.file(a, m.dense("B", 2, 2, 0, 1, 1, 0)), opts: Options{Variable: "B"}, want: "1-2"},
		{name: "no such variable", text: m.file(a), opts: Options{Variable: "B"}, fails: `no variable "B"…"A"`},
		{name: "no such names", text: m.file(a), opts: Options{Label: "who"}, fails: `no variable "who"`},
		{name: "oblong", text: m.file(m.dense("A", 1, 2, 1, 1)), fails: `"A"…1 × 2`},
		{name: "complex", text: m.file(m.array("A", mxDouble|complexFlag, 1, 1, m.element(9, 1.0), m.element(9, 1.0))), fails: "complex"},
		{name: "object", text: m.file(m.element(miMatrix, m.element(6, []uint32{mxOpaque, 0})+m.element(1, "G")+m.element(1, "MCOS"))), fails: "adjacency(G"},
		{name: "too few numbers", text: m.file(m.dense("A", 3, 3, 1, 2)), fails: "damaged"},
		{name: "cut short", text: m.file(a[:len(a)-8]), fails: "truncated"},
		{name: "cut while compressed", text: problem[:len(problem)-9], fails: "truncated"},
		{name: "no variables", text: m.file(), fails: "holds no graph"},
	}
}
