package picture

import (
	"fmt"
	"time"
)

// TimeLeft estimates the rest of some work from the time that a share of it took.
// It is 0 while that share is too little to go by.
func TimeLeft(share float64, elapsed time.Duration) time.Duration {
	const leastShare = 0.02
	if share <= leastShare {
		return 0
	}
	return time.Duration(float64(elapsed) * max(0, 1-share) / share)
}

// Duration returns a time in its largest unit, to about two digits.
func Duration(d time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", max(1, d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 2*day:
		return fmt.Sprintf("%.0f h", d.Hours())
	}
	return fmt.Sprintf("%d days", d/day)
}

// Percent returns a share that was estimated from a sample, in no more digits than that gives.
func Percent(share float64) string {
	if share < 0.0095 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}
