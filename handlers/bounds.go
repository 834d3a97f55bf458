package handlers

import "time"

// Bounds say how much visitors may ask of the site. A field that is zero takes its default.
type Bounds struct {
	Rates                 Rates
	StallTime             time.Duration // how long a transfer may stand still
	OwnerQuota, SiteQuota Quota
}
