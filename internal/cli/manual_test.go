package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

// manual returns the text of each page, the README too, by its path.
func manual(t *testing.T) map[string]string {
	paths, _ := filepath.Glob("../../docs/*.md")
	pages := map[string]string{}
	for _, path := range append(paths, "../../README.md") {
		pages[filepath.Clean(path)] = string(contentOf(t, path))
	}
	return pages
}

// anchorsOf returns what a link can name in a page: each heading in lower case, with hyphens and no punctuation.
func anchorsOf(page string) (anchors []string) {
	punctuation := regexp.MustCompile(`[^\pL\d -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*?)\r?$`).FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return anchors
}

func TestTheManualsLinksLeadSomewhereAndToEverything(t *testing.T) {
	pages, linked := manual(t), map[string]bool{}
	for path, page := range pages {
		for _, link := range regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`).FindAllStringSubmatch(page, -1) {
			target, anchor := path, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
				linked[target] = true
			}
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchorsOf(pages[target]), anchor) {
				t.Errorf("%s: %s leads nowhere", path, link[0])
			}
		}
	}
	docs, _ := filepath.Glob("../../docs/*.md")
	pictures, _ := filepath.Glob("../../docs/pictures/*")
	for _, path := range append(docs, pictures...) {
		if !linked[filepath.Clean(path)] {
			t.Errorf("nothing leads to %s", path)
		}
	}
}

func TestTheManualHasEveryFlagAndNoOther(t *testing.T) {
	othersOwn := []string{"parsable", "array", "cpus-per-task", "wrap", "dependency"} // Slurm's
	named := map[string]bool{}
	for _, page := range manual(t) {
		for _, flag := range regexp.MustCompile("[ `]--([a-z][a-z-]*)").FindAllStringSubmatch(page, -1) {
			named[flag[1]] = true
		}
	}
	root, flags := rootCommand(), map[string]bool{"help": true}
	for _, command := range append(root.Commands(), root) {
		if !command.Hidden {
			command.Flags().VisitAll(func(f *pflag.Flag) { flags[f.Name] = true })
		}
	}
	for name := range flags {
		if !named[name] && name != "output" { // which it writes as -o
			t.Errorf("the manual lacks --%s", name)
		}
	}
	for name := range named {
		if !flags[name] && !slices.Contains(othersOwn, name) {
			t.Errorf("no command has --%s", name)
		}
	}
}
