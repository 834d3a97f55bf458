package handlers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/labstack/echo/v4"

	"example.com/leks/handlers/internal/store"
)

// Quota is the most that may be kept. A field that is zero takes its default.
type Quota = store.Usage

// The quotas that apply where a [Config] sets none.
var (
	DefaultOwnerQuota = Quota{Graphs: 100, Drafts: 20, Searches: 2000, Experiments: 200, Bytes: 10 << 30}
	DefaultSiteQuota  = Quota{Graphs: 5000, Drafts: 1000, Searches: 100_000, Experiments: 10_000, Bytes: 100 << 30}
)

// idleDraft is how long a draft must lie unused before it gives way to its owner's next upload.
const idleDraft = 30 * time.Minute

var quotaKinds = []struct {
	flag, noun, remedy string
	of                 func(Quota) int64
}{
	{"graphs", "networks", "Delete a network", func(q Quota) int64 { return q.Graphs }},
	{"drafts", "unfinished uploads", "Finish or cancel one, or wait half an hour", func(q Quota) int64 { return q.Drafts }},
	{"searches", "saved searches", "Delete a saved search", func(q Quota) int64 { return q.Searches }},
	{"experiments", "experiments", "Delete an experiment", func(q Quota) int64 { return q.Experiments }},
	{"disk", "of disk space", "Delete a network", func(q Quota) int64 { return q.Bytes }},
}

// claims holds what the requests under way will add, so that they cannot pass a quota together.
type claims struct {
	mu   sync.Mutex
	list map[*claim]bool
}

type claim struct {
	owner store.Owner
	Quota
}

// What routes add to the store. Where Bytes is set, the request's own length is added to it.
var (
	aGraph       = Quota{Graphs: 1, Bytes: 1}
	aDraft       = Quota{Drafts: 1, Bytes: 1}
	aKeptDraft   = Quota{Graphs: 1} // which is on disk already
	aSearch      = Quota{Searches: 1, Bytes: 1}
	anExperiment = Quota{Experiments: 1, Bytes: 1}
)

// adds guards a route that adds so much to the store.
func (s *Server) adds(amount Quota) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			ctx, held, more := c.Request().Context(), &claim{owner: s.visitor(c)}, amount
			defer s.claims.release(held)
			length := max(c.Request().ContentLength, 0)
			if _, limited := bodyLimit(c.Path()); !limited && length > s.config.Limits.FileBytes+formOverhead {
				return s.uploadTooLarge() // which no deleting would cure
			}
			more.Bytes *= 1 + length
			err := s.claim(ctx, held, more)
			if _, full := errors.AsType[*problem](err); full && amount == aDraft {
				err = cmp.Or(s.store.DiscardIdleDrafts(held.owner, idleDraft), s.claim(ctx, held, more))
			}
			if err != nil {
				return err
			}
			// A body of unknown length is claimed as it comes, in growing steps.
			return watchBody(c, next, func(size int64) error {
				if unclaimed := size - held.Bytes; unclaimed > max(held.Bytes/8, 64<<10) {
					return s.claim(ctx, held, Quota{Bytes: unclaimed})
				}
				return nil
			})
		}
	}
}

// claim adds to a claim, if both quotas have room.
func (s *Server) claim(ctx context.Context, held *claim, more Quota) error {
	s.claims.mu.Lock()
	defer s.claims.mu.Unlock()
	own, all, err := s.store.Usage(ctx, held.owner)
	if err != nil {
		return err
	}
	for other := range s.claims.list {
		if all = all.Plus(other.Quota); other.owner == held.owner {
			own = own.Plus(other.Quota)
		}
	}
	if held.owner != localOwner { // who has the whole server
		err = checkQuota(own, more, s.config.OwnerQuota, DefaultOwnerQuota, "each visitor's", "owner")
	}
	if err = cmp.Or(err, checkQuota(all, more, s.config.SiteQuota, DefaultSiteQuota, "this server's", "site")); err != nil {
		return err
	}
	if s.claims.list == nil {
		s.claims.list = map[*claim]bool{}
	}
	held.Quota, s.claims.list[held] = held.Plus(more), true
	return nil
}

func (c *claims) release(held *claim) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.list, held)
}

func checkQuota(used, more, quota, defaults Quota, whose, scope string) error {
	for _, kind := range quotaKinds {
		limit := cmp.Or(kind.of(quota), kind.of(defaults))
		if kind.of(more) == 0 || kind.of(more) <= limit-kind.of(used) {
			continue
		}
		amount, flag := humanize.Comma(limit), fmt.Sprintf("--%s-%s", scope, kind.flag)
		if kind.flag == "disk" {
			amount = humanize.IBytes(uint64(limit))
		}
		return newProblem(http.StatusForbidden, codeQuotaExceeded, "That would pass %s limit of %s %s. %s, or ask whoever runs the server to raise %s.",
			whose, amount, kind.noun, kind.remedy, flag)
	}
	return nil
}
