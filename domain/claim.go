package domain

// Claim says what is known about a result.
type Claim string

// The claims, from the strongest down.
const (
	// ClaimExact means that the result is the mathematical one.
	ClaimExact Claim = "exact"
	// ClaimCertified means that an enclosure of it was proved.
	ClaimCertified Claim = "certified"
	// ClaimEstimated means that two precisions agreed, or an error estimate vouches for it.
	ClaimEstimated Claim = "estimated"
	// ClaimRounded means that nothing is claimed.
	ClaimRounded Claim = "rounded"
)

// Claim returns what a direct method can claim in an arithmetic of this accuracy.
func (a Accuracy) Claim() Claim {
	switch a {
	case Exact:
		return ClaimExact
	case Enclosing:
		return ClaimCertified
	}
	return ClaimRounded
}
