package report

import (
	"bytes"
	"embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

//go:embed page
var pageFiles embed.FS

// pageRows is the most increments that the page lists.
const pageRows = 1000

// page is what page/report.html shows. The template escapes every string in it.
type page struct {
	Title       string
	Setup       []string
	Notices     []string
	Stop        *stopView
	Headlines   [][2]string // a name and a figure
	Stride      string
	Plots       []pagePlot
	Explanation *pageExplanation
	ActiveNote  string
	Increments  [][]string
	Blocks      [][]string
	Tables      [][][]string
	Config      [][][]string
	Result      *streaming.Result
	Data        pageData
	Style       template.CSS
	Script      template.JS
	DataJSON    template.JS

	layout *template.Template
}

type pagePlot struct {
	Description string
	Source      template.URL
}

func newPage(r *streaming.Result, f *film.Film, heat []heatMap) *page {
	p := &page{
		Title: Title(r), Setup: setup(r), Stride: digits.Count(f.Stride()), Result: r, ActiveNote: film.ActiveNote,
		Stop:       newStopView(r),
		Increments: incrementTable(r),
		Tables:     [][][]string{energyTable(r), actionTable(r), factTable(r)},
		Config:     configTables(r.Config),
		Data:       newPageData(f, heat),
	}
	heading, total := p.Increments[0], p.Increments[len(p.Increments)-1]
	for column := 1; column < len(heading); column++ {
		p.Headlines = append(p.Headlines, [2]string{heading[column], total[column]})
	}
	if more := len(r.Increments) - pageRows; more > 0 {
		p.Increments = append(p.Increments[:1+pageRows], []string{digits.Count(more) + " more in increments.csv"}, total)
	}
	if p.Blocks = blockTable(r); len(p.Blocks) > 1+pageRows {
		p.Blocks = append(p.Blocks[:1+pageRows], []string{"the rest are in result.json"})
	}
	if r.Graph.Source == streaming.Generated && isStandIn(r.Graph.Name) {
		p.Notices = append(p.Notices, "This graph was generated to stand in for "+r.Graph.Name+". The figures are not those of the real stream.")
	}
	if notice := partialNotice(r); notice != "" {
		p.Notices = append(p.Notices, notice+" The tables cover those; the player and the heat maps cover every cycle run.")
	}
	return p
}

// newPagePlot embeds a plot as an image, in which a browser runs nothing.
func newPagePlot(description string, svg []byte) pagePlot {
	return pagePlot{description, template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg))}
}

// prepare does all of the rendering that can be done while the plots are drawn.
func (p *page) prepare() error {
	style, err := pageFiles.ReadFile("page/report.css")
	if err != nil {
		return err
	}
	p.Style, p.Script = template.CSS(style), ""
	for _, name := range []string{"grid.js", "player.js", "heat.js"} {
		script, err := pageFiles.ReadFile("page/" + name)
		if err != nil {
			return err
		}
		p.Script += template.JS(script)
	}
	layout, err := template.ParseFS(pageFiles, "page/report.html")
	if err != nil {
		return err
	}
	data, err := json.Marshal(p.Data) // it escapes what could end a script
	p.layout, p.DataJSON = layout, template.JS(data)
	return err
}

func (p *page) render() ([]byte, error) {
	const usualRest = 160 << 10
	html := bytes.NewBuffer(make([]byte, 0, len(p.DataJSON)+usualRest))
	err := p.layout.Execute(html, p)
	return html.Bytes(), err
}

// configTables has a table for each section of the configuration.
func configTables(config configs.Config) [][][]string {
	var tables [][][]string
	for _, key := range configs.Keys() {
		section, name, _ := strings.Cut(key, ".")
		if len(tables) == 0 || tables[len(tables)-1][0][0] != section {
			tables = append(tables, [][]string{{section, ""}})
		}
		value, _ := config.Get(key) // every key of Keys is known
		tables[len(tables)-1] = append(tables[len(tables)-1], []string{name, value})
	}
	return tables
}
