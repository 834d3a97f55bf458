package engine

import "encoding/json"

// Result is the answer to a [Query].
type Result struct {
	Method string   `json:"method"`
	K      int      `json:"k"`
	Query  []string `json:"query"`
	Found  bool     `json:"found"`
	// Weight is the sum of the distances of all ties among the members.
	Weight float64 `json:"weight"`
	// Members has the query nodes first, then the rest by name.
	Members []string `json:"members"`
	Ties    int      `json:"ties"`
	// Rounds counts the rounds of refinement.
	Rounds int `json:"rounds"`
	// Millis is the time that the search took, in milliseconds.
	Millis float64 `json:"ms"`
	// Reason says why no group was found.
	Reason string `json:"reason,omitempty"`
	// MaxK is the largest k at which the query nodes have a group.
	MaxK int `json:"max_k"`
	// TimedOut says that [Query.Timeout] passed before the method had a group.
	TimedOut bool `json:"timed_out,omitempty"`
}

// MarshalJSON leaves out the weight where there is no group, since 0 would read as a perfect one.
func (r Result) MarshalJSON() ([]byte, error) {
	type plain Result
	if r.Found {
		return json.Marshal(plain(r))
	}
	r.Members = []string{}
	return json.Marshal(struct {
		plain
		Weight *float64 `json:"weight,omitempty"`
	}{plain: plain(r)})
}
