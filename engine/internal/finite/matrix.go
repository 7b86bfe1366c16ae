package finite

// A Matrix is a linear map, given by the image of each unit vector.
type Matrix[E comparable] struct {
	ring          *Ring[E]
	inputs, width int
	entries       []E // by rows for the vector unit, and otherwise by columns
}

// NewMatrix returns the zero map from vectors with so many entries to those of the given width.
func (r *Ring[E]) NewMatrix(inputs, width int) *Matrix[E] {
	r.Reserve(inputs * width)
	return &Matrix[E]{r, inputs, width, make([]E, inputs*width)}
}

// Set gives the entries of the image of unit vector i, from the given one on.
func (m *Matrix[E]) Set(i, from int, row []E) {
	if m.ring.narrow != nil {
		copy(m.entries[i*m.width+from:], row)
		return
	}
	for j, c := range row {
		m.entries[(from+j)*m.inputs+i] = c
	}
}

// SetShifts gives the image of each unit vector i, from the given entry on, as a·x^i modulo a monic polynomial.
func (m *Matrix[E]) SetShifts(from int, a, monic []E) {
	// Each is x times the one before, so it slides down the buffer.
	f, n := m.ring.Field, len(monic)-1
	buffer := make([]E, m.inputs+n)
	copy(buffer[m.inputs:], a)
	m.ring.Spend(m.inputs * n)
	for i := range m.inputs {
		at := m.inputs - i
		m.Set(i, from, buffer[at:at+n])
		f.AddMultiple(buffer[at-1:], monic[:n], Neg(f, buffer[at+n-1]))
	}
}

// Apply puts in image that of the vector, which may lack trailing zeros.
func (m *Matrix[E]) Apply(image, vector []E) {
	m.ring.Spend(len(vector) * m.width)
	if m.ring.narrow != nil {
		var zero E
		m.ring.narrow.combine(image[:m.width], zero, vector, m.entries, 0, m.width)
		return
	}
	for j := range m.width {
		image[j] = m.ring.Field.Dot(vector, m.entries[j*m.inputs:])
	}
}
