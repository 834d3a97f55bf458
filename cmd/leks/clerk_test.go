package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// ledger lists what a store holds. A key is "CLERK-NUMBER" for a graph or a draft, and goes on with
// "/searches/NUMBER" or "/experiments/NUMBER" for what belongs to a graph.
type ledger map[string]entry

type entry struct{ path, says string }

func (l ledger) agrees(other ledger) bool {
	return maps.EqualFunc(l, other, func(a, b entry) bool { return a.says == b.says })
}

// clerk makes random changes, one at a time, and notes what the store must hold.
type clerk struct {
	prefix       string
	random       *rand.Rand
	number       int
	acknowledged ledger
	intended     ledger // with the change that is under way
	done         map[string]int
}

const kindsOfChange = 7

func newClerk(n uint64) *clerk {
	return &clerk{prefix: fmt.Sprint(n, "-"), random: rand.New(rand.NewPCG(n, 1)), acknowledged: ledger{}, done: map[string]int{}}
}

// resume takes the clerk's own entries out of what was found, and checks them.
func (c *clerk) resume(t *testing.T, found ledger) {
	t.Helper()
	own := maps.Clone(found)
	maps.DeleteFunc(own, func(key string, _ entry) bool { return !strings.HasPrefix(key, c.prefix) })
	maps.DeleteFunc(found, func(key string, _ entry) bool { return strings.HasPrefix(key, c.prefix) })
	if !own.agrees(c.acknowledged) && (c.intended == nil || !own.agrees(c.intended)) {
		t.Fatalf("found %v\nwant  %v\nor    %v", own, c.acknowledged, c.intended)
	}
	c.acknowledged, c.intended = own, nil
}

// work goes on until the server is gone.
func (c *clerk) work(server *process, answers chan<- struct{}) error {
	for {
		if err := c.change(server); err != nil {
			return err
		}
		select {
		case answers <- struct{}{}:
		default:
		}
	}
}

func (c *clerk) change(server *process) (err error) {
	c.number++
	c.intended = maps.Clone(c.acknowledged)
	keys := slices.Sorted(maps.Keys(c.acknowledged))
	var key, kind string
	if pick := c.random.IntN(len(keys) + 1); pick < len(keys) {
		key = keys[pick]
	}
	old := c.acknowledged[key]
	add := func(key, says, collection string, send func(into any) error) error {
		var made struct{ ID string }
		c.intended[key] = entry{says: says}
		err := send(&made)
		c.intended[key] = entry{collection + "/" + made.ID, says}
		return err
	}
	post := func(path, body string) func(any) error {
		return func(into any) error { return server.call(http.MethodPost, path, body, into) }
	}
	switch choice := c.random.IntN(6); {
	case key == "":
		kind, key = []string{"/graphs", "/drafts"}[choice%2], fmt.Sprint(c.prefix, c.number)
		err = add(key, kind+" "+key, kind, func(into any) error { return server.upload(kind, key, ring(membersOf(key)), into) })
	case choice == 0 || strings.Contains(key, "/") || len(keys) > 5:
		kind = "delete"
		maps.DeleteFunc(c.intended, func(other string, _ entry) bool { return other == key || strings.HasPrefix(other, key+"/") })
		err = server.call(http.MethodDelete, old.path, "", nil)
	case strings.HasPrefix(old.path, "/drafts"):
		kind, err = "keep", add(key, "/graphs "+key, "/graphs", post(old.path+"/keep", ""))
	case choice == 1:
		name := fmt.Sprint(key, " ", c.number)
		c.intended[key] = entry{old.path, "/graphs " + name}
		kind, err = "rename", server.call(http.MethodPatch, old.path, fmt.Sprintf(`{"name":%q}`, name), nil)
	case choice == 2 && c.prefix == "0-" && !slices.ContainsFunc(keys, func(key string) bool { return strings.Contains(key, "/experiments") }):
		// Only one runs at a time, and a deletion stops it.
		kind, err = "experiment", add(fmt.Sprint(key, "/experiments/", c.number), "", old.path+"/experiments",
			post(old.path+"/experiments", fmt.Sprintf(`{"vary":["k"],"ks":[1,2],"queries":2,"seed":%d}`, c.number)))
	default:
		note := fmt.Sprint("note ", c.number)
		kind, err = "save", add(fmt.Sprint(key, "/searches/", c.number), note, old.path+"/searches",
			post(old.path+"/searches", fmt.Sprintf(`{"title":"%d","note":%q,"query":"k=2&q=m0"}`, c.number, note)))
	}
	if err == nil {
		c.acknowledged = c.intended
		c.done[kind]++
	}
	return err
}

// membersOf gives each network its own size.
func membersOf(key string) (members int) {
	for _, letter := range key {
		members = (members*31 + int(letter)) % 200
	}
	return members + 5
}

// audit lists what a server holds. It checks that all is whole, and that nothing else is on disk.
func audit(t *testing.T, server *process, data string) ledger {
	t.Helper()
	found, folders := ledger{}, map[string]bool{}
	note := func(collection, folder, id, name string) (key, path string) {
		key, _, _ = strings.Cut(name, " ")
		path, folder = collection+"/"+id, filepath.Join(data, folder, id)
		if original, err := os.ReadFile(filepath.Join(folder, "0")); err != nil || string(original) != ring(membersOf(key)) || found[key].path != "" {
			t.Fatalf("%s is there twice, or its original is not whole: %v", path, err)
		}
		found[key], folders[folder] = entry{path, collection + " " + name}, true
		return key, path
	}
	var listed struct {
		Graphs []struct {
			ID, Name string
			Sample   bool
		}
	}
	must(t, server.call(http.MethodGet, "/graphs", "", &listed))
	for _, g := range listed.Graphs {
		if g.Sample {
			continue
		}
		key, path := note("/graphs", "graphs", g.ID, g.Name)
		server.wantRing(t, path, membersOf(key))
		var kept struct {
			Searches    []struct{ ID, Title, Note string }
			Experiments []struct {
				ID         string
				Experiment struct{ Seed int }
			}
		}
		must(t, server.call(http.MethodGet, path+"/searches", "", &kept))
		must(t, server.call(http.MethodGet, path+"/experiments", "", &kept))
		for _, s := range kept.Searches {
			found[key+"/searches/"+s.Title] = entry{path + "/searches/" + s.ID, s.Note}
		}
		for _, e := range kept.Experiments {
			found[fmt.Sprint(key, "/experiments/", e.Experiment.Seed)] = entry{path: path + "/experiments/" + e.ID}
		}
	}
	onDisk, err := filepath.Glob(filepath.Join(data, "*", "*"))
	must(t, err)
	for _, folder := range onDisk {
		if !folders[folder] { // then it must be a draft
			var draft struct{ ID, Name string }
			must(t, server.call(http.MethodGet, "/drafts/"+filepath.Base(folder), "", &draft))
			note("/drafts", "incoming", draft.ID, draft.Name)
		}
		if parts, _ := filepath.Glob(filepath.Join(folder, "*.part")); len(parts) > 0 {
			t.Fatalf("%v was left", parts)
		}
	}
	return found
}
