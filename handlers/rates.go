package handlers

import (
	"cmp"
	"maps"
	"math"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/time/rate"
)

// Rates say how much one address may ask in a minute. A field that is zero takes its default.
type Rates struct {
	Requests int
	Changes  int // requests other than GET and HEAD
}

// DefaultRates leave room for a class behind one address.
var DefaultRates = Rates{Requests: 60_000, Changes: 3000}

// mostAddresses bounds a limiter's memory. Those past it share one allowance.
const mostAddresses = 100_000

// limiter gives each address an allowance that fills up again at a steady rate.
type limiter struct {
	what             string
	perMinute, burst int

	mu      sync.Mutex
	buckets map[netip.Prefix]*rate.Limiter
	swept   time.Time
}

func newLimiter(what string, perMinute, burst int) *limiter {
	return &limiter{what: what, perMinute: perMinute, burst: burst, buckets: map[netip.Prefix]*rate.Limiter{}}
}

func (l *limiter) bucket(from netip.Prefix, now time.Time) *rate.Limiter {
	l.mu.Lock()
	defer l.mu.Unlock()
	if now.Sub(l.swept) > time.Minute {
		l.swept = now
		maps.DeleteFunc(l.buckets, func(_ netip.Prefix, b *rate.Limiter) bool { return b.TokensAt(now) >= float64(l.burst) })
	}
	if l.buckets[from] == nil && len(l.buckets) >= mostAddresses {
		from = netip.Prefix{}
	}
	if l.buckets[from] == nil {
		l.buckets[from] = rate.NewLimiter(rate.Limit(l.perMinute)/60, l.burst)
	}
	return l.buckets[from]
}

// spend takes one from the address's allowance, or refuses and says when to come back.
func (l *limiter) spend(c echo.Context, from netip.Prefix) error {
	now := time.Now()
	bucket := l.bucket(from, now)
	if bucket.AllowN(now, 1) {
		return nil
	}
	return l.refuse(c, bucket.TokensAt(now))
}

// check refuses as spend would, but takes nothing.
func (l *limiter) check(c echo.Context, from netip.Prefix) error {
	now := time.Now()
	if left := l.bucket(from, now).TokensAt(now); left < 1 {
		return l.refuse(c, left)
	}
	return nil
}

func (l *limiter) refuse(c echo.Context, left float64) error {
	seconds := max(1, int(math.Ceil((1-left)*60/float64(l.perMinute))))
	c.Response().Header().Set(echo.HeaderRetryAfter, strconv.Itoa(seconds))
	return newProblem(http.StatusTooManyRequests, codeRateLimited,
		"Your address has passed the limit of %d %s a minute. Try again in %s.", l.perMinute, l.what, time.Duration(seconds)*time.Second)
}

// limitRates slows an address that floods the server. It lets a whole minute's worth come at once.
func (s *Server) limitRates() echo.MiddlewareFunc {
	perMinute := func(what string, n int) *limiter { return newLimiter(what, n, n) }
	requests := perMinute("requests", cmp.Or(s.config.Rates.Requests, DefaultRates.Requests))
	changes := perMinute("changes", cmp.Or(s.config.Rates.Changes, DefaultRates.Changes))
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r := c.Request()
			if r.URL.Path == "/healthz" {
				return next(c)
			}
			from := s.clientAddress(r)
			err := requests.spend(c, from)
			if err == nil && r.Method != http.MethodGet && r.Method != http.MethodHead {
				err = changes.spend(c, from)
			}
			if err != nil {
				return err
			}
			return next(c)
		}
	}
}

// newGuessLimiter lets a whole class mistype the password at once, and is slow after that.
func newGuessLimiter() *limiter { return newLimiter("wrong passwords", 10, 40) }

// countGuess charges for wrong guesses only. Once they are used up it refuses the right one too,
// or else guessing could go on.
func (s *Server) countGuess(c echo.Context, right bool) error {
	if right {
		return s.guesses.check(c, s.clientAddress(c.Request()))
	}
	return s.guesses.spend(c, s.clientAddress(c.Request()))
}

// clientAddress is where a request comes from: for IPv6, the network that one customer is given.
// Only what our own proxy added to X-Forwarded-For is believed, since a client may send the rest.
func (s *Server) clientAddress(r *http.Request) netip.Prefix {
	peer, _ := netip.ParseAddrPort(r.RemoteAddr) // those with no address count as one
	address := peer.Addr().Unmap()
	if s.config.PublicURL != nil && (address.IsLoopback() || address.IsPrivate()) {
		hops := strings.Join(r.Header.Values(echo.HeaderXForwardedFor), ",")
		if client, err := netip.ParseAddr(strings.TrimSpace(hops[strings.LastIndexByte(hops, ',')+1:])); err == nil {
			address = client.Unmap()
		}
	}
	network, _ := address.Prefix(min(address.BitLen(), 64)) // the length is in range
	return network
}
