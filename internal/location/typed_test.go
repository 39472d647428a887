package location

import "testing"

func TestReadTyped(t *testing.T) {
	for _, text := range []string{"-0.75 -0.1", "−0.75 − 0.1i", "-0.75-1e-1i", "(-0.75, -0.1)", "-0.75,-0.1", "-.75; -.1; 1.4"} {
		if v, err := ReadTyped(text, Home().View); err != nil || v.Center.Float() != -0.75-0.1i || v.Zoom.String() != "1.4" {
			t.Errorf("%q gives %v, %v", text, v.Center, err)
		}
	}
	for _, text := range []string{"", "1", "-0,75", "-0,75 0,1", "0 0 0", "a b", "1e99 0"} {
		if _, err := ReadTyped(text, Home().View); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
