# shellcheck shell=bash
# Completion for floorc. It asks the command for its options, languages and passes.

_floorc() {
    local current=$2 previous=$3 words help
    # Bash makes the = of --emit=tac a word of its own.
    [[ $current != = ]] || current=
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    help=$("$1" --help 2>/dev/null)

    case $previous in
    -o) words= ;;
    --max-steps) return ;;
    -x) words=$(grep -oE -- ' -x [a-z][a-z0-9-]*' <<<"$help" | cut -c5-) ;;
    --emit) words=$(sed -nE '/^  --emit/{s/.*://; s/,| or / /g; p}' <<<"$help") ;;
    --target) words='rv64 rv32 rars' ;;
    --for-bound) words='exclusive inclusive' ;;
    --division) words='floor truncate' ;;
    --repeat-until) words='true false' ;;
    --diagnostics-format) words='text json' ;;
    --disable-pass | --dump-after) words=$("$1" --list-passes 2>/dev/null | cut -d ' ' -f 1) ;;
    *) [[ $current != -* ]] || words="-O1 -O2 $(grep -oE -- '^  -[A-Za-z0-9-]+' <<<"$help" | sed 's/NAME$//')" ;;
    esac

    if [[ -n $words ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
        return
    fi
    compopt -o filenames 2>/dev/null
    local wanted='\.(flr|ci|stl|min|c\+\+|gr|gpp|gre|latb|lat|cpy|o)$'
    [[ $previous != -o ]] || wanted=.
    mapfile -t COMPREPLY < <({ compgen -d -- "$current"; compgen -f -- "$current" | grep -iE "$wanted"; } | sort -u)
}
complete -F _floorc floorc

_floorgen() {
    local current=$2 previous=$3 words
    [[ $current != = ]] || current=
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    case $previous in
    -x) words=$("$1" --help 2>/dev/null | sed -nE '/^  -x LANGUAGE/{s/^  -x LANGUAGE//; s/,| or / /g; p}') ;;
    --bits) words='32 64' ;;
    --division) words='floor truncate' ;;
    --edition) words='2021 2022' ;;
    --features | --no-features)
        # Each name is offered after those that the list already has.
        words=$("$1" --list-features 2>/dev/null | while read -r name _; do echo "${current%"${current##*,}"}$name"; done)
        ;;
    --seed | --size | --rounds | --without | --save) words= ;;
    *)
        words=$("$1" --help 2>/dev/null | grep -oE -- '^  -[a-z-]*[a-z] ')
        [[ $current != --no* ]] || words+=" $("$1" --list-features 2>/dev/null | sed -E 's/ .*//; s/^/--no-/')"
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -F _floorgen floorgen

_floorjudge() {
    local current=$2 previous=$3 words=
    # After --, the words are another command's.
    if [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " != *' -- '* ]]; then
        case $previous in
        -x) words=$("$1" --help 2>/dev/null | sed -nE '/^  -x LANGUAGE/{s/^  -x LANGUAGE//; s/,| or / /g; p}') ;;
        --for-bound) words='exclusive inclusive' ;;
        --division) words='floor truncate' ;;
        --repeat-until) words='true false' ;;
        *) [[ $current != -* ]] || words=$("$1" --help 2>/dev/null | grep -oE -- '^  -[a-z-]+') ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _floorjudge floorjudge
