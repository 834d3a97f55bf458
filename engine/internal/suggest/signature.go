package suggest

import "math/bits"

// signature is a Bloom filter of a folded text: 32 bits for its letters, and 96 for its pairs of
// neighbouring characters, spaces included. A part of a text has a subset of its bits.
type signature struct{ low, high uint64 }

const letterBits = 32

func sign(text []rune) signature {
	var s [2]uint64
	for i, r := range text {
		if r != ' ' {
			s[0] |= 1 << (uint32(r) % letterBits)
		}
		if i > 0 {
			hash := (uint32(text[i-1])*0x01000193 + uint32(r)) * 0x9e3779b1
			bit := letterBits + uint64(hash)*(128-letterBits)>>32
			s[bit/64%2] |= 1 << (bit % 64)
		}
	}
	return signature{s[0], s[1]}
}

func (s signature) with(t signature) signature { return signature{s.low | t.low, s.high | t.high} }

func (s signature) holds(t signature) bool { return t.low&^s.low|t.high&^s.high == 0 }

// nearlyHolds allows for what one typo can change: a letter and three pairs.
func (s signature) nearlyHolds(t signature) bool {
	low, high := t.low&^s.low, t.high&^s.high
	letters := uint32(low)
	return letters&(letters-1) == 0 && bits.OnesCount64(low>>letterBits)+bits.OnesCount64(high) <= 3
}
