# shellcheck shell=bash
# Bash completion for mint. It reads the commands, options and choices from the program's --help.

# Prints each command, which is one word or two.
_mint_commands() {
    "$1" --help 2>/dev/null | awk -F '  +' '/^  [a-z]/ { print $2 }'
}

# Prints each spelling of each option, followed by what its value looks like, if it takes one.
_mint_options() {
    "$@" --help 2>/dev/null | awk '/^  -/ {
        sub(/^  /, ""); sub(/  .*/, "")
        if (sub(/, /, " ")) { print $1, $3; print $2, $3 } else print }'
}

_mint() {
    local mint=${1/#\~/$HOME} word=$2 previous=$3 words="" option value command=("${COMP_WORDS[1]}")
    if [[ $COMP_CWORD == 1 || ($COMP_CWORD == 2 && $previous == help) ]]; then
        words=$(_mint_commands "$mint" | grep -v ' ')
        [[ $COMP_CWORD == 2 ]] || words+=" help --help --version"
    else
        [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]} # --method=l
        if [[ $COMP_CWORD == 2 ]]; then
            words=$(_mint_commands "$mint" | awk -v first="$previous" '$1 == first { print $2 }')
        elif _mint_commands "$mint" | grep -qxF -- "${COMP_WORDS[1]} ${COMP_WORDS[2]}"; then
            command+=("${COMP_WORDS[2]}")
        fi
        [[ $word != -* ]] || words=--help
        while read -r option value; do
            if [[ $option == "$previous" && $value ]]; then
                words=$(tr '|' '\n' <<<"$value" | grep '[[:lower:][:digit:]]') # not FILE
                break
            fi
            [[ $word != -* ]] || words+=" $option"
        done < <(_mint_options "$mint" "${command[@]}")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where nothing is offered, bash completes file names.
complete -o default -F _mint mint
