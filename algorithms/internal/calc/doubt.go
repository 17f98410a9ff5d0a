package calc

// TieDoubt is what the provers say of digits that they rounded either way.
const TieDoubt = "the value cannot be told from a tie, so its last digit may be rounded either way"
