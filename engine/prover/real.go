package prover

// decideReal decides a statement about real figures.
func (j *job) decideReal() *Result {
	return &Result{Verdict: Undecided, Method: Reals, Reason: "statements over the reals are not supported"}
}
