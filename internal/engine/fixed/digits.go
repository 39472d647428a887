package fixed

import (
	"math/big"
	"slices"
)

// rescale multiplies x by 2^bits, in place.
func rescale(x *big.Int, bits int) *big.Int {
	if bits < 0 {
		return x.Rsh(x, uint(-bits))
	}
	return x.Lsh(x, uint(bits))
}

// splitLimbs writes x/2^bits as limbs of a width. Each after the first is at most half the radix in size.
func splitLimbs(limbs []float64, width int, x *big.Int, bits int) {
	sign := int64(x.Sign())
	bytes := rescale(new(big.Int).Abs(x), width*(len(limbs)-1)-bits).Bytes()
	held, heldBits := int64(0), 0
	take := func(wanted int) {
		for ; heldBits < wanted && len(bytes) > 0; heldBits += 8 {
			held += int64(bytes[len(bytes)-1]) << heldBits
			bytes = bytes[:len(bytes)-1]
		}
	}
	for k := len(limbs) - 1; k > 0; k-- {
		take(width)
		carried := (held + 1<<(width-1)) >> width
		limbs[k] = float64(sign * (held - carried<<width))
		held = carried
		heldBits = max(0, heldBits-width)
	}
	take(2 * width)
	limbs[0] = float64(sign * held)
}

// joinLimbs returns the integer whose digits the limbs are.
func joinLimbs(limbs []float64, width int) *big.Int {
	bytes := make([]byte, 0, len(limbs)*width/8)
	held, heldBits := int64(0), 0
	for _, limb := range slices.Backward(limbs) {
		held += int64(limb) << heldBits
		for heldBits += width; heldBits >= 8; heldBits -= 8 {
			bytes = append(bytes, byte(held))
			held >>= 8
		}
	}
	slices.Reverse(bytes)
	top := rescale(big.NewInt(held), 8*len(bytes))
	return top.Add(top, new(big.Int).SetBytes(bytes))
}
