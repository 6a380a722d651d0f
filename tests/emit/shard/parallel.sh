#!/bin/sh
# Runs examples/parallel.sh, kills one of its workers in mid-run, and expects one run's result.
# Needs GNU parallel. Usage: tests/emit/shard/parallel.sh [BUILD_FOLDER]
set -eu
source=$(cd "$(dirname "$0")/../../.." && pwd)
LACIS=$(cd "${1:-$source/build}" && pwd)/lacis
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export LACIS PARALLEL_HOME="$work" PARALLEL='--will-cite --jobs 2'

fail() {
    echo "FAIL: $1" >&2
    exit 1
}

mkdir bin "l'île {}"
for chapter in 1 2 3 4 5 6 7; do
    yes "$(cat "$source/corpora/phare.txt")" | head -n $((chapter * 400)) >"l'île {}/$chapter.txt"
done

# Stands before lacis on PATH. The first worker on shard 2 gets an eighth input, a pipe, and is
# killed when it opens that: by then it has searched its files, and is writing its shard.
cat >bin/lacis <<'SCRIPT'
#!/bin/sh
if [ "$3" = 2/3 ] && mkfifo stall 2>/dev/null; then
    "$LACIS" "$@" stall &
    exec 3>stall
    kill -KILL $!
    wait $!
    status=$?
    [ -e shards/2.shard ] || echo "$status" >killed
    exit "$status"
fi
exec "$LACIS" "$@"
SCRIPT
chmod +x bin/lacis
PATH=$work/bin:$PATH

check() {
    rm -rf shards stall killed
    "$LACIS" "$@" >whole
    "$source/examples/parallel.sh" 3 shards "$@" >merged 2>log || fail "$(cat log)"
    [ "$(cat killed)" = 137 ] || fail "no worker was killed, or it left a shard: $*"
    cmp whole merged || fail "the merge differs from one run: $*"
}

check find -e '<DET> <N>' "l'île {}" --sort right --format html
check count -e '<DET> <N>' "l'île {}"

kept=$(ls -i shards/1.shard)
rm shards/3.shard
"$source/examples/parallel.sh" 3 shards count -e '<DET> <N>' "l'île {}" >merged
cmp whole merged || fail "the resumed run differs"
[ "$(ls -i shards/1.shard)" = "$kept" ] || fail "a complete shard was done again"
echo "PASS: shards under GNU parallel, with a worker killed"
