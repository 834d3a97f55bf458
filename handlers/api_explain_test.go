package handlers

import (
	"net/http"
	"strings"
	"testing"
)

func TestExplaining(t *testing.T) {
	site := startSite(t, Config{})
	graph := site.upload("file", twoTriangles)
	const group = `{"k":2,"query":["Ann"],"members":["Ann","Bo","Cy"]}`
	for _, c := range []struct {
		path, body string
		status     int
		want       string
	}{
		{"/explain?name=Bo", group, 200, `"loss":{"short":["Ann","Cy"],"dropped":["Ann"],"parted":[],"remaining":0}`},
		{"/explain?name=Di", group, 200, `"member":false,"degree":2,"max_k":2,"ties":[{"name":"Ann","number":5,"distance":5}]`},
		{"/explain?name=Di", `{}`, 200, `"ties":[],`},
		{"/explain?name=Zed", group, 400, "unknown_node"},
		{"/explain", group, 400, "bad_query"},
		{"/explain?name=Bo", `{"k":2,"query":["Ann"],"members":["Ann","Bo"]}`, 400, "no group"},
		{"/explain?name=Bo", `{"k":2,"query":["Di"],"members":["Ann","Bo","Cy"]}`, 400, "no group"},
		{"/explain?name=Bo", `{"k":2,"members":["Ann","Bo","Cy"]}`, 400, "bad_query"},
		{"/basis", group, 200, `{"ties":3,"papers":0,"shared":0,"sole":0}`},
		{"/basis", "[", 400, "bad_query"},
		{"/papers?name=Ann&name=Bo", "", 200, `{"papers":[]}`},
		{"/papers?name=Ann", "", 400, "bad_query"},
	} {
		method := http.MethodPost
		if c.body == "" {
			method = http.MethodGet
		}
		got := site.do(site.request(method, graph+c.path, strings.NewReader(c.body)))
		if got.status != c.status || !strings.Contains(string(got.body), c.want) {
			t.Errorf("%s %s: %d %s", c.path, c.body, got.status, got.body)
		}
	}
}
