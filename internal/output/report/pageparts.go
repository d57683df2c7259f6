package report

import "html/template"

// PageStyle returns the style sheet of a run's page, for other pages to share.
func PageStyle() (template.CSS, error) {
	style, err := pageFiles.ReadFile("page/report.css")
	return template.CSS(style), err
}

// ImageSource embeds a plot as an image, in which a browser runs nothing.
func ImageSource(svg []byte) template.URL { return newPagePlot("", svg).Source }
