#!/bin/sh
# Runs a find or a count as shards with GNU parallel, and merges them to standard output.
#
#     parallel.sh 16 shards/ find verbs.fst2 corpus/ --format html > verbs.html
#
# A worker that dies is started again. After any other stop, the same command does only the shards
# that are missing. GNU parallel takes further options from $PARALLEL, such as the machines to use:
#
#     PARALLEL='--sshloginfile nodes --workdir .' parallel.sh …
set -eu

if [ $# -lt 4 ]; then
    echo "usage: $0 SHARDS FOLDER {find | count} ARGUMENTS..." >&2
    exit 2
fi
count=$1 folder=$2 command=$3
shift 3
mkdir -p "$folder"

# A grammar may hold "{}" or "{.}", which GNU parallel would replace in a command. So each job is
# given as a whole line, quoted for the shell.
quote() {
    for word in "$@"; do
        printf "'%s' " "$(printf '%s\n' "$word" | sed "s/'/'\\\\''/g")"
    done
}

arguments=$(quote "$@")
# The merge judges whether the run is whole, and names what is not.
for shard in $(seq "$count"); do
    quote lacis "$command" --shard "$shard/$count" --threads 1 --resume -o "$folder/$shard.shard"
    printf '%s\0' "$arguments"
done | PARALLEL_SHELL=/bin/sh parallel --null --retries 3 || true

exec lacis merge "$folder"/*.shard
