package records_test

import (
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"

	"minab/catalog"
	"minab/catalog/records"
	. "minab/internal/testkit"
	"minab/internal/usage"
)

func record(runs int, generators ...int) records.Record {
	return records.New(Design(runs, generators...), catalog.Origin{Kind: catalog.Contributed, Credit: `Ünal "Q" <b>`})
}

func TestOnlyLessAberrationSupersedes(t *testing.T) {
	set, dir := records.NewSet(), t.TempDir()
	weak, good, twin := record(32, 7, 11), record(32, 7, 27), record(32, 15, 19)
	good.Proofs = []records.Proof{{Method: "columns", Nodes: 7}}
	if got := []bool{set.Offer(weak), set.Offer(good), set.Offer(twin), set.Offer(record(32, 3, 5)), set.Keep(twin)}; !reflect.DeepEqual(got, []bool{true, true, false, false, false}) {
		t.Errorf("the offers gave %v", got)
	}
	Check(t, set.Save(dir))
	if got := Must(records.Load(records.Source{Fresh: true, Dir: dir})).History(good.Cell()); !reflect.DeepEqual(got, []records.Record{good, twin, weak}) {
		t.Errorf("read back %v", got)
	}
}

func TestAFolderCannotDisplaceABuiltInDesignWithAnEqualOne(t *testing.T) {
	set, dir, twin := records.NewSet(), t.TempDir(), record(32, 23, 30)
	set.Offer(twin)
	Check(t, set.Save(dir))
	builtIn, _ := Must(records.Load(records.Source{}, twin.Cell())).Current(twin.Cell())
	history := Must(records.Load(records.Source{Dir: dir}, twin.Cell())).History(twin.Cell())
	if len(history) != 2 || history[0].ID != builtIn.ID || twin.Design.Pattern().Compare(builtIn.Design.Pattern()) != 0 {
		t.Errorf("the history is %v", history)
	}
}

func TestWritersSharingAFolderLoseNothing(t *testing.T) {
	dir := t.TempDir()
	generators := []int{3, 5, 6, 7, 9, 10, 11, 12}
	var group sync.WaitGroup
	for count := range len(generators) {
		group.Go(func() {
			set := records.NewSet()
			set.Offer(record(16, generators[:count+1]...))
			if err := set.Save(dir); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if cells := Must(records.Load(records.Source{Fresh: true, Dir: dir})).Cells(); len(cells) != len(generators) {
		t.Errorf("only %v are there", cells)
	}
}

func TestAlteredFilesAreNamedAndLeftAlone(t *testing.T) {
	set, dir, r := records.NewSet(), t.TempDir(), record(32, 7, 27)
	r.Proofs = []records.Proof{{Method: "columns", Nodes: 7}}
	set.Offer(r)
	Check(t, set.Save(dir))
	path := filepath.Join(dir, "0032.jsonl")
	original := Get(t, path)
	for _, c := range [][3]string{
		{"7 27", "7 29", "line 2: record " + r.ID + " has the generators of another ID"},
		{"7 27", "7 99", "generator 99 is not a column"},
		{`"nodes":7`, `"nodes":8`, "does not match its checksum"},
		{`"check"`, `"che`, "not a record"},
		{`"version":1`, `"version":2`, "newer minab"},
		{"minab records", "shopping", "not a minab records file"},
		{"\n", "\r\n", ""},
	} {
		altered := strings.ReplaceAll(original, c[0], c[1])
		Put(t, path, altered)
		_, err := records.Load(records.Source{Dir: dir})
		if c[2] == "" {
			Check(t, err)
		} else if !usage.Is(err) || !strings.Contains(err.Error(), c[2]) || set.Save(dir) == nil || Get(t, path) != altered {
			t.Errorf("with %q for %q: %v", c[1], c[0], err)
		}
	}
}
