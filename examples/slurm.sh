#!/bin/sh
# Runs a find or a count as a Slurm job array, one shard a task, then merges them in a last job.
#
#     slurm.sh 64 shards/ verbs.html find verbs.fst2 corpus/
#
# The nodes must share the current folder, and have lacis on PATH. Logs go beside the shards. After
# a failure, the same command does only the shards that are missing. sbatch takes further options
# from its variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
#
#SBATCH --job-name=lacis
#SBATCH --cpus-per-task=1
set -eu

# Slurm runs this same script on the nodes.
case ${1:-} in
--task)
    count=$2 folder=$3 command=$4
    shift 4
    exec lacis "$command" --shard "$SLURM_ARRAY_TASK_ID/$count" --resume \
        --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$folder/$SLURM_ARRAY_TASK_ID.shard" "$@"
    ;;
--merge)
    exec lacis merge -o "$3" "$2"/*.shard
    ;;
esac

if [ $# -lt 5 ]; then
    echo "usage: $0 SHARDS FOLDER RESULT {find | count} ARGUMENTS..." >&2
    exit 2
fi
count=$1 folder=$2 result=$3
shift 3
mkdir -p "$folder"

array=$(sbatch --parsable --array="1-$count" --output="$folder/%a.log" \
    "$0" --task "$count" "$folder" "$@")
# Even after a failed task, so that the merge's log names the shards that are missing.
sbatch --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
    "$0" --merge "$folder" "$result"
