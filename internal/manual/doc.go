// Package manual holds no code, only the tests that read README.md and the pages in docs.
//
// They follow every link, and run every command as a reader would: in order, with the example files, in a fresh
// folder for each page. The explorer is opened on a pseudo-terminal, and quit. A command is a line of a block
// marked sh or console, or a code span or a line of any other block that begins with dispatchlab or go.
// Of go test, only the packages, flags and names are checked. The steps that install a download are not run.
//
// A page tells the tests more in ways that do not disturb its reader.
//
//	```csv units.csv             the block is saved as that file
//	```text output               the commands before it print these lines, in this order; … stands for any text
//	# exits with 3               after a command: its exit code, if that is not 0
//	<!-- figures -->             the commands before it print the figures of the next paragraph or table
//	<!-- figures: COMMANDS -->   these commands print them
//
// A figure may be rounded. In a paragraph, whole numbers under 1,000 are no figures. In a table, a figure must
// come from the command or the line that names its row, and from the command that its heading names in code.
// Code, links, italics and a column headed "seconds" are not checked.
//
// Searches are cut short, so what they print is not checked. This runs them at full size, in some minutes;
// their figures hold on amd64:
//
//	go test ./internal/manual -timeout 1h -full
package manual
