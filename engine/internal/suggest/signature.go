package suggest

import "math/bits"

// signature is a Bloom filter of a folded text: 32 bits for its letters, and 96 for its pairs of
// neighbouring characters, spaces included. A part of a text has a subset of its bits.
type signature struct{ low, high uint64 }

const letterBits, signatureBits = 32, 128

func sign(text []rune) signature {
	var s [2]uint64
	for i, r := range text {
		if r != ' ' {
			s[0] |= 1 << (uint32(r) % letterBits)
		}
		if i > 0 {
			hash := (uint32(text[i-1])*0x01000193 + uint32(r)) * 0x9e3779b1
			bit := letterBits + uint64(hash)*(signatureBits-letterBits)>>32
			s[bit/64%2] |= 1 << (bit % 64)
		}
	}
	return signature{s[0], s[1]}
}

func (s signature) with(t signature) signature { return signature{s.low | t.low, s.high | t.high} }

func (s signature) without(t signature) signature { return signature{s.low &^ t.low, s.high &^ t.high} }

func (s signature) sharedWith(t signature) signature {
	return signature{s.low & t.low, s.high & t.high}
}

// each yields the bits from the highest, so that pairs come before letters, which rule out less.
func (s signature) each(yield func(bit int) bool) {
	for i, half := range [2]uint64{s.high, s.low} {
		for half != 0 {
			bit := bits.Len64(half) - 1
			if !yield(64*(1-i) + bit) {
				return
			}
			half &^= 1 << bit
		}
	}
}
