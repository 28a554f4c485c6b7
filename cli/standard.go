package cli

import "github.com/spf13/cobra"

// completionHelp says, for each shell, how to load its script.
var completionHelp = map[string]string{
	"bash": `It needs the package bash-completion. Put this line in ~/.bashrc:

  eval "$(dispatchlab completion bash)"`,
	"zsh": `Put these lines in ~/.zshrc:

  autoload -U compinit && compinit
  source <(dispatchlab completion zsh)`,
	"fish": `Put this line in ~/.config/fish/config.fish:

  dispatchlab completion fish | source`,
	"powershell": `Put this line in the file that $PROFILE names:

  dispatchlab completion powershell | Out-String | Invoke-Expression`,
}

// addStandard adds the commands and flags that cobra brings, in our words.
// The root must have its output by now, since the completion command holds on to it.
func addStandard(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	root.Flags().Lookup("version").Usage = "print the version and the commit"
	for _, cmd := range commandsFrom(root) {
		cmd.InitDefaultHelpFlag()
		cmd.Flags().Lookup("help").Usage = "print this help"
		switch name := cmd.Name(); {
		case name == "help":
			cmd.Use = "help [COMMAND]"
			cmd.Short = "Print the help of a command"
			cmd.Long = ""
		case name == "completion":
			cmd.Short = "Print a script that lets a shell complete what you type"
			cmd.Long = cmd.Short + ": commands, flags, cases and paths.\n\n" +
				"Each shell's help says how to load it, as in dispatchlab completion bash --help."
		case completionHelp[name] != "":
			cmd.Short = "Print the completion script for " + name
			cmd.Long = cmd.Short + ". " + completionHelp[name]
		}
	}
}

// commandsFrom lists a command and all those below it.
func commandsFrom(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, c := range cmd.Commands() {
		all = append(all, commandsFrom(c)...)
	}
	return all
}
