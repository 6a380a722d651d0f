#!/bin/sh
# The man pages and the completions name every command and flag that --help does, and lacis(3) every
# name in lacis.h. A slip of the keyboard gets a suggestion.
set -eu
: "${LACIS_SOURCE:?}" "${LACIS_BUILD:?}"
cd "$LACIS_BUILD"

fail() {
    echo "$*"
    exit 1
}

# What bash offers for the last of these words.
offered() {
    bash -c '. "completions/bash/$1"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        "_$1" "$1" "${@: -1}" "${@: -2:1}"; echo " ${COMPREPLY[*]} "' bash "$@"
}

has() {
    case $1 in *"$2"*) ;; *) return 1 ;; esac
}

check_command() {
    has "$(offered "$1" '')" " $2 " || fail "bash does not complete $1 $2"
    section=$(sed -n "/^\.SS $2\$/,/^\.S[SH]/p" "man/$1.1" | sed 's/\\-/-/g')
    bash_flags=$(offered "$1" "$2" --)
    zsh_flags=$(sed -n "/^$2)/,/;;/p" "completions/zsh/_$1")
    fish_flags=$(grep -F "from $2'" "completions/fish/$1.fish")
    flags=$("./$1" "$2" --help | sed -n 's/^  \(-.,\|   \) --\([^ []*\).*/\2/p')
    has "$flags" help || fail "found no flags in $1 $2 --help"
    for flag in $flags; do
        has "$section" "--$flag\\fR" || fail "man $1 lacks $2 --$flag"
        if has "$bash_flags" " --$flag "; then
            has "$zsh_flags" "*--$flag" || fail "zsh does not complete $1 $2 --$flag"
            has "$fish_flags" " -l $flag " || fail "fish does not complete $1 $2 --$flag"
        else
            "./$1" "$2" --help | grep -A 1 -e "--$flag" | grep -q 'refused:' ||
                fail "bash does not complete $1 $2 --$flag"
        fi
    done
}

for program in lacis lacis-unitex; do
    commands=$("./$program" --help | sed -n 's/^  \([A-Za-z][A-Za-z0-9]*\) .*/\1/p')
    [ -n "$commands" ] || fail "found no commands in $program --help"
    for command in $commands; do
        check_command "$program" "$command"
    done
done
[ "$(offered lacis tag --match s)" = ' shortest ' ] || fail "bash does not complete a flag's value"

has "$(./lacis tga 2>&1)" "did you mean 'tag'?" || fail "no command is suggested"
has "$(./lacis tag --lnag 2>&1)" 'did you mean --lang?' || fail "no flag is suggested"
has "$(./lacis-unitex Locte 2>&1)" 'did you mean Locate?' || fail "no tool is suggested"

grep -oE '(lacis|LACIS)_[A-Za-z_]{2,}' "$LACIS_SOURCE/src/lacis.h" | sort -u | while read -r name; do
    grep -qw "$name" man/lacis.3 || fail "lacis(3) lacks $name"
done
if grep '@[A-Za-z_]*@' man/*.[135]; then
    fail "a man page has a blank that was not filled in"
fi
