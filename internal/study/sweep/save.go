package sweep

import (
	"errors"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

// Save writes the tables, plots and page of the runs so far into the folder, if there is one.
// A sweep with runs still pending gets no plots: they would mislead, and delay Ctrl-C.
func (s *Sweep) Save() error {
	if s.folder == nil {
		return nil
	}
	if err := s.folder.unchanged(); err != nil {
		return err
	}
	averages := s.averages()
	err := errors.Join(
		safecsv.WriteFile(s.folder.path(resultsFile), s.resultRows()),
		safecsv.WriteFile(s.folder.path(summaryFile), s.summaryRows(averages)),
	)
	if err != nil {
		return err
	}
	return s.savePage(s.workloads(averages))
}

// savePage also saves the files that come and go with the plan, and removes those that it no longer has.
func (s *Sweep) savePage(loads []workload) error {
	var plots map[string]chart.Chart
	if s.ended == len(s.runs) {
		plots = s.plots(loads)
	}
	drawn, err := chart.Screen().AllFiles(plots)
	if err != nil {
		return err
	}
	page, err := s.page(loads, plots, drawn)
	if err != nil {
		return err
	}
	files := report.NewFolder(s.folder.dir, manifestFile)
	files.Add(pageFile, page)
	for name, content := range drawn {
		files.Add(name, content)
	}
	if s.skipped != nil {
		files.AddCSV("skipped", s.skippedRows())
	}
	return files.Save()
}
