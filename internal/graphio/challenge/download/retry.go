package download

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

const (
	attempts     = 7
	firstPause   = time.Second // it doubles, so the pauses come to about a minute
	longestPause = 10 * time.Minute
)

// refusal is an HTTP status other than OK.
type refusal struct {
	status     int
	retryAfter time.Duration // 0 unless the server names a time to come back
}

// newRefusal reads Retry-After as seconds or as a date. A date is counted from the server's own clock, if it gives one.
func newRefusal(response *http.Response) *refusal {
	r, header := &refusal{status: response.StatusCode}, response.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		r.retryAfter = time.Duration(seconds) * time.Second
	} else if date, err := http.ParseTime(header); err == nil {
		now, err := http.ParseTime(response.Header.Get("Date"))
		if err != nil {
			now = time.Now()
		}
		r.retryAfter = max(date.Sub(now), 0)
	}
	return r
}

func (r *refusal) Error() string {
	return fmt.Sprintf("the server says %d %s", r.status, http.StatusText(r.status))
}

// isFinal is false for any status that comes with a time, as the 403 of GitHub's rate limit may.
func (r *refusal) isFinal() bool {
	return r.status < http.StatusInternalServerError && r.status != http.StatusRequestTimeout && r.status != http.StatusTooManyRequests && r.retryAfter == 0
}

// pauseAfter announces and returns the wait before the next attempt, or returns the error that ends the download.
func (c *Client) pauseAfter(attempt int, failure error) (time.Duration, error) {
	pause := firstPause << (attempt - 1)
	if refused, ok := errors.AsType[*refusal](failure); ok {
		switch pause = max(pause, refused.retryAfter); {
		case refused.isFinal():
			return 0, failure
		case pause > longestPause:
			return 0, fmt.Errorf("%w, and asks for a wait of %v; run fetch again after that", failure, pause.Round(time.Second))
		}
	}
	if attempt == attempts {
		return 0, fmt.Errorf("%w; gave up after %d attempts", failure, attempts)
	}
	c.Retrying(failure, pause)
	return pause, nil
}
