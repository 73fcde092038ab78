# shellcheck shell=bash
# Bash completion for mint. It reads the commands, options and choices from the program's --help.

# Prints each spelling of each option, followed by what its value looks like, if it takes one.
_mint_options() {
    "$1" "$2" --help 2>/dev/null | awk '/^  -/ {
        sub(/^  /, ""); sub(/  .*/, "")
        if (sub(/, /, " ")) { print $1, $3; print $2, $3 } else print }'
}

_mint() {
    local mint=${1/#\~/$HOME} word=$2 previous=$3 words="" option value
    if [[ $COMP_CWORD == 1 || ($COMP_CWORD == 2 && $previous == help) ]]; then
        words=$("$mint" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
        [[ $COMP_CWORD == 2 ]] || words+=" help --help --version"
    else
        [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]} # --method=l
        [[ $word != -* ]] || words=--help
        while read -r option value; do
            if [[ $option == "$previous" && $value ]]; then
                words=$(tr '|' '\n' <<<"$value" | grep '[[:lower:][:digit:]]') # not FILE
                break
            fi
            [[ $word != -* ]] || words+=" $option"
        done < <(_mint_options "$mint" "${COMP_WORDS[1]}")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where nothing is offered, bash completes file names.
complete -o default -F _mint mint
