package launch

// ReportVariable names the variable of the environment with which a test can follow a real window. If it is set, the
// window answers each line on its standard input with a Report, as one line of JSON on its standard output.
// It answers once it has taken, and drawn, all the input that came before the line.
const ReportVariable = "CARDIOID_REPORT"

// Report is the state of a window.
type Report struct {
	Idle  bool   // nothing is moving, being computed or being written
	Place string // in Cardioid's format
	Texts []Text // on the screen
}

// Text is a line of text, and the position of its middle.
type Text struct {
	Text string
	X, Y int
}
