package biblio

import (
	"strings"
	"testing"
)

func TestListsOfShortNames(t *testing.T) {
	for list, want := range map[string]string{
		"Bo, A.C., Li, W.-J., Öz, Yu.V.":            "A.C. Bo|W.-J. Li|Yu.V. Öz",
		"Bo Jr., A., Li, W., III, Oz, P.":           "A. Bo Jr.|W. Li III|P. Oz",
		"Bo A., Jr., van Dam K. L.":                 "A. Bo Jr.|K. L. van Dam",
		"Bo, Al":                                    "Al Bo",
		"K., Dam, Kay; A., Bo, Al":                  "Kay Dam|Al Bo",
		"Bo, A.":                                    "A. Bo",
		"Bo A., Rope Group":                         "A. Bo|Rope Group",
		"Petrov IV, Bo A III":                       "IV Petrov|A Bo III",
		"Petrov, IV; Bo, Al Jr; Al Bo, Jr.; A. Bo;": "IV Petrov|Al Bo Jr|Al Bo Jr.|A. Bo",
	} {
		var got []string
		for _, author := range authorsOf(splitAuthors(list), initialsFirst) {
			got = append(got, author.Name)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s gave %q", list, got)
		}
	}
}
