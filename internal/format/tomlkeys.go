package format

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"cardioid/render"
)

// setPlace reads a center and a zoom that stand under three keys of a TOML text.
func setPlace(v *render.View, text string, keys [3]string, re, im, zoom string) error {
	var errs [3]error
	v.Center.Re, errs[0] = render.ParseDecimal(re)
	v.Center.Im, errs[1] = render.ParseDecimal(im)
	v.Zoom, errs[2] = render.ParseZoom(zoom)
	return cmp.Or(atKey(text, keys[0], errs[0]), atKey(text, keys[1], errs[1]), atKey(text, keys[2], errs[2]))
}

// atKey says on which line of a TOML text a key's value was found wrong.
func atKey(text, key string, err error) error {
	if err == nil {
		return nil
	}
	at := regexp.MustCompile(`(?m)(^|[ \t.])` + key + `[ \t]*=`).FindStringIndex(text)
	if at == nil {
		return fmt.Errorf("%s is missing", key)
	}
	return fmt.Errorf("line %d: %s: %w", 1+strings.Count(text[:at[0]], "\n"), key, err)
}
