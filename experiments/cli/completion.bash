# shellcheck shell=bash
# Bash completion for treeroute. Commands, options and oracles come from the program itself.

_treeroute() {
  local program=$1 word=$2 previous=$3 choices=
  program=${program/#\~/$HOME}
  if ((COMP_CWORD == 1)); then
    choices="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
  else
    case $previous in
      --problem) choices="ctr cnd cmtr cmst steiner" ;;
      --algorithm) choices="cover unit last savings exact" ;;
      --improve) choices="none quick search" ;;
      --colour) choices="route cable sink" ;;
      --bound) choices="quick strong" ;;
      --oracle | --check) choices=$("$program" oracles | sed -n '2,/^$/s/^\([a-z]\{1,\}\)  .*/\1/p') ;;
    esac
  fi
  # With no choices, bash completes file names.
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _treeroute treeroute
