package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dispatchlab/cases"
	"dispatchlab/internal/disk"
	"dispatchlab/internal/ranking"
	"dispatchlab/internal/record"
	"dispatchlab/internal/report"
	"dispatchlab/model/words"
	"dispatchlab/solver/study"
)

// studyFlags say where a study's runs are kept, which of them are made, and where its report goes.
type studyFlags struct {
	outputFlags
	title, record, shard string
}

func (f *studyFlags) register(cmd *cobra.Command, tables, charts string) {
	f.outputFlags.register(cmd, tables, charts)
	cmd.Flags().StringVar(&f.title, "title", "", "write `TEXT` above each chart, which otherwise has no title")
}

func (f *studyFlags) registerRecord(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.record, "record", "", "append each run to `FILE` as it ends, and skip those already there")
	cmd.Flags().StringVar(&f.shard, "shard", "",
		"make only part `I/N` of the runs, such as 2/8; the command report adds the parts up")
}

func parseShard(text string) (study.Shard, error) {
	if text == "" {
		return study.Shard{}, nil
	}
	partText, ofText, _ := strings.Cut(text, "/")
	part, partErr := strconv.Atoi(partText)
	of, ofErr := strconv.Atoi(ofText)
	if partErr != nil || ofErr != nil || part < 1 || part > of {
		return study.Shard{}, fmt.Errorf("--shard is %s; expected I/N with I from 1 to N, such as 2/8",
			words.Quote(text))
	}
	return study.Shard{Part: part, Of: of}, nil
}

// The parts that only one kind of study has.
var (
	partsOfOneCase = []string{"dispatches", "curves", "boxes", "times"}
	partsOfSeveral = []string{"summary", "ranks"}
)

// checkParts refuses, before any run, a file that this study cannot fill or that would replace its record.
func (f *studyFlags) checkParts(s *record.Study) error {
	for _, d := range f.destinations() {
		switch {
		case f.record != "" && sameFile(d.file, f.record):
			return fmt.Errorf("--output %s would replace the record; name another file", d.file)
		case len(s.Cases) > 1 && slices.Contains(partsOfOneCase, d.part):
			return fmt.Errorf("--output: the part %s is of one case, and this study has %d", d.part, len(s.Cases))
		case len(s.Cases) == 1 && slices.Contains(partsOfSeveral, d.part):
			return fmt.Errorf("--output: the part %s needs several cases", d.part)
		}
	}
	return nil
}

// prepare proves each case, and sets up its runs.
func (f *studyFlags) prepare(cmd *cobra.Command, s *record.Study) (*study.Suite, error) {
	if _, err := controlOf(s); err != nil {
		return nil, err
	}
	if err := f.checkParts(s); err != nil {
		return nil, err
	}
	var comparisons []*study.Comparison
	for _, c := range s.Cases {
		proof, err := f.boundFor(cmd, c.Case)
		var comparison *study.Comparison
		if err == nil {
			comparison, err = study.NewComparison(c.Problem, proof, c.Entries, s.Runs)
		}
		if err != nil && len(s.Cases) > 1 {
			err = fmt.Errorf("%s: %w", c.Name, err)
		}
		if err != nil {
			return nil, err
		}
		comparisons = append(comparisons, comparison)
	}
	return study.NewSuite(comparisons...)
}

// controlOf is the index of the entry to test the others against, or -1 for the leader.
func controlOf(s *record.Study) (int, error) {
	if s.Against == "" {
		return -1, nil
	}
	if len(s.Cases) == 1 {
		return 0, errors.New("--against needs several cases; on one, the entries are tested against the leader")
	}
	labels := s.Cases[0].Labels()
	i := slices.IndexFunc(labels, func(label string) bool { return strings.EqualFold(label, s.Against) })
	if i < 0 {
		return 0, fmt.Errorf("--against: there is no entry %s; %s",
			words.Quote(s.Against), words.Suggest(s.Against, labels))
	}
	return i, nil
}

// run makes the runs of a comparison or a grid, and prints it.
func (f *studyFlags) run(cmd *cobra.Command, s *record.Study, search *searchFlags) error {
	shard, err := parseShard(f.shard)
	if err != nil {
		return err
	}
	s.Programs = search.external.commandsOf(s.Cases[0].Entries)
	suite, err := f.prepare(cmd, s)
	if err != nil {
		return err
	}
	suite.Shard = shard
	finish := func() error { return nil }
	if f.record != "" {
		finish, err = f.startRecord(cmd, s, suite)
		if err != nil {
			return err
		}
	}
	runStudy(cmd, suite, search.workers)
	unrecorded := finish()
	isWholeShard := shard.Of > 1 && cmd.Context().Err() == nil
	r, scores := reportOf(s, suite, isWholeShard)
	if isWholeShard {
		text := fmt.Sprintf("part %d of %d is done; dispatchlab report adds up the records of all",
			shard.Part, shard.Of)
		r.Facts = slices.Insert(r.Facts, 0, report.Fact{Label: "shard", Text: text})
	}
	return cmp.Or(unrecorded, f.conclude(cmd, r, scores))
}

// startRecord takes in the runs that are recorded, and has the others recorded. A failure to write stops the study.
func (f *studyFlags) startRecord(cmd *cobra.Command, s *record.Study, suite *study.Suite) (func() error, error) {
	writer, err := record.Open(disk.ExpandHome(f.record), s, suite)
	if err != nil {
		return nil, err
	}
	if done, total := suite.Progress(); done > 0 {
		warn(cmd, f.record, []string{fmt.Sprintf("%s of the %s are there already",
			words.Count(done), words.Plural(total, "run"))})
	}
	whole := cmd.Context()
	ctx, stop := context.WithCancel(whole)
	cmd.SetContext(ctx)
	suite.OnTrial = func(caseIndex int, t study.Trial) {
		if writer.Add(caseIndex, t) != nil {
			stop()
		}
	}
	return func() error {
		stop()
		cmd.SetContext(whole)
		if err := writer.Close(); err != nil {
			return exit{exitFailed, err}
		}
		return nil
	}, nil
}

// reportOf also returns the entries of all cases together. For partial, see ranking.Scores.
func reportOf(s *record.Study, suite *study.Suite, partial bool) (*report.Report, ranking.Scores) {
	var named []*cases.Case
	for _, c := range s.Cases {
		named = append(named, c.Case)
	}
	if len(named) > 1 {
		control, _ := controlOf(s) // which prepare has checked
		several := ranking.ScoreSeveral(suite, named, control)
		for i := range several.Each {
			several.Each[i].Partial = partial
		}
		return several.Report(s.Command), several.Pooled()
	}
	scores := ranking.Score(suite.Cases[0])
	scores.Partial = partial
	if s.Factors != nil {
		return ranking.Tune(named[0], scores, s.Factors, s.Command), scores
	}
	return ranking.Compare(named[0], scores, s.Command), scores
}

// A job is a suite or a race.
type job interface {
	Run(ctx context.Context, workers int)
	Progress() (done, total int)
}

func runStudy(cmd *cobra.Command, j job, workers int) {
	stop := watch(cmd, cmd.Name(), func() float64 {
		done, total := j.Progress()
		return float64(done) / float64(total)
	})
	defer stop()
	j.Run(cmd.Context(), workers)
}

// conclude prints a study. Infeasible runs are findings, so they do not change the exit code.
func (f *studyFlags) conclude(cmd *cobra.Command, r *report.Report, scores ranking.Scores) error {
	r.Paper.Title = f.title
	if err := f.emit(cmd, r); err != nil {
		return err
	}
	failure := studyError(cmd, scores)
	return cmp.Or(exitStatus(cmd.Context().Err() != nil, true), failure)
}
