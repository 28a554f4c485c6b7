package cli

import (
	"math"
	"os"
	"testing"

	"dispatchlab/internal/explain"
)

func TestProveExplains(t *testing.T) {
	contains(t, run(t, 0, "prove ww3 --explain").stdout,
		"proven optimal", "equal to λ", "5. Lambda iteration", "secant")
	type explained struct{ Explanation explain.Solution }
	got := decode[explained](t, run(t, 0, "prove ww3 --explain --json")).Explanation
	if len(got.Units) != 3 || len(got.Trials) < 3 || math.Abs(*got.Lambda-9.148) > 1e-3 {
		t.Errorf("got %+v", got)
	}
	contains(t, run(t, 0, "prove uc4 --explain --period 2").stdout, "This is period 2")
	contains(t, run(t, 0, "prove town --explain --period 18:00").stdout, "This is period 19 (18:00)")
	contains(t, run(t, 2, "prove uc4 --explain").stderr, "--period from 1 to 8")
	contains(t, run(t, 2, "prove ww3 --explain --period 2").stderr, "single hour")
	contains(t, run(t, 2, "prove sphere --explain").stderr, "benchmark function")
}

func TestHomeworkAsInTheGuideForTeachers(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, text string) {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("student7.yaml", run(t, 0, "show ww3 --perturb 5% --instance 7").stdout)
	run(t, 0, "prove ww3 --perturb 5% --instance 7 --explain -o solution7.txt")
	solution, _ := os.ReadFile("solution7.txt")
	contains(t, string(solution), "G1 makes 355.77 MW", "Lambda iteration")
	mark := func(code int, rows, status string) {
		write("answer7.csv", "name,power\n"+rows)
		contains(t, run(t, code, "check student7.yaml answer7.csv --tolerance 0.1").stdout, status)
	}
	mark(0, "G1,355.8\nG2,363.1\nG3,131.1\n", "proven optimal")
	mark(0, "G1,400\nG2,330\nG3,120\n", "0.071% above")
	mark(3, "G1,355.8\nG2,363.1\nG3,130\n", "INFEASIBLE")
	mark(0, "G1,370\nG2,350\nG3,129.91\n", "G1 is furthest from its optimal output, by 14.2")
	contains(t, run(t, 0, "check student7.yaml answer7.csv --tolerance 0.1 --json").stdout, `"deviation": 14.2`)
	mark(0, "G1,355.8\nG2,363.1\nG3,131.0\n", "cheaper only")
	mark(0, "G1,355.8 MW\nG2,363.1 MW\nG3,131.2MW\n", "above the proven optimum")
	mark(2, "G1,355.8 kW\nG2,363.1\nG3,131.2\n", "")
	run(t, 0, "prove ww3 --explain -o conditions=conditions.tex -o iterations=iterations.csv")
	conditions, _ := os.ReadFile("conditions.tex")
	contains(t, string(conditions), `equal to $\lambda$`, `\caption{Each unit`)
}
