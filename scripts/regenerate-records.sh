#!/usr/bin/env bash
# Finds and proves every built-in record again from nothing, into the folder $1, and
# compares the result with catalog/records/data. Allow ten hours on two cores.
# The order matters: each search begins from what the earlier ones found. After a stop,
# run it again with the same folder.
set -euo pipefail
cd "$(dirname "$0")/.."
work=${1:?name a folder to work in}
mkdir -p "$work"

# once COMMAND FOLDER FLAGS... runs a step on a folder of records, unless it has run.
once() {
  grep -qxF -- "$*" "$work/done" 2>/dev/null && return
  bin/minab "$1" --fresh --records "$work/$2" "${@:3}"
  echo "$*" >>"$work/done"
}
search() { once search searched "$@"; }
prove() { once prove joined "$@"; }

once generate quick --out "$work/out" --scope theorem4
small=4,8,16,32,64,128,256,512,1024
once generate quick --out "$work/out" --runs $small --factors 3-50

search --runs 8,16,32,64,128 --seed 1 --rounds 6 --effort 5
search --runs 256 --seed 1 --rounds 10 --effort 20
search --runs 512 --factors 10-135,161-256 --seed 1 --rounds 20 --effort 30
search --runs 1024 --factors 233-271 --parent 5N/16 --seed 1 --rounds 30 --effort 40
search --runs 1024 --factors 11-232,321-512 --seed 1 --rounds 15 --effort 30
search --runs 512 --factors 24-116,161-232 --seed 2 --rounds 30 --effort 40
search --runs 1024 --factors 34-232 --seed 2 --rounds 30 --effort 40 --starts doubles,orbits
search --runs 1024 --factors 233-271 --parent 5N/16 --seed 3 --rounds 40 --effort 60
search --runs 1024 --factors 321-484 --seed 3 --rounds 30 --effort 50 --starts neighbours,orbits
search --runs 1024 --factors 29-160 --seed 3 --rounds 30 --effort 60
search --runs 1024 --factors 321-482 --seed 5 --rounds 20 --effort 50 --starts doubles,neighbours,orbits
search --runs 1024 --factors 34-224 --seed 5 --rounds 12 --effort 60 --starts orbits

once merge joined --best-only "$work/quick" "$work/searched"
prove --runs 128 --factors 19-33,41-45
prove --together --runs 256 --factors 19-36,94-109
prove --together --runs 512 --factors 19-30,226-237
prove --together --runs 1024 --factors 19-28,275-289,480-493
once generate joined --out "$work/out" --runs $small
once merge data --best-only "$work/joined"
once tabulate data

once generate large --out "$work/out" --runs 2048,4096 --factors 12-65
once search large --runs 2048,4096 --factors 19-65 --seed 1 --rounds 20 --effort 100
once search large --runs 2048 --factors 36-45 --seed 2 --rounds 20 --effort 200
once search large --runs 4096 --factors 27-60 --seed 2 --rounds 20 --effort 200
once search large --runs 2048 --factors 42-43 --seed 3 --rounds 30 --effort 400 --starts orbits,random
once search large --runs 4096 --factors 57-64 --seed 4 --rounds 20 --effort 400 --starts neighbours,orbits

# The designs of these searches supersede some of those above.
once merge later --best-only "$work/large" "$work/data"
later() { once search later "$@"; }
# pass SEED searches every cell that is not proved, in about ten minutes. Seeds that found nothing are left out.
pass() {
  later --runs 256 --factors 37-67,81-93 --seed "$1" --rounds 10 --effort 50
  later --runs 512 --factors 30-135,161-225 --seed "$1" --rounds 10 --effort 60
  later --runs 1024 --factors 29-232,321-479 --seed "$1" --rounds 18 --effort 100
  later --runs 1024 --factors 233-274 --parent 5N/16 --seed "$1" --rounds 18 --effort 100 --starts doubles,neighbours,orbits,pairs
  later --runs 2048,4096 --factors 27-65 --seed "$1" --rounds 18 --effort 200
}
pass 11
later --runs 1024 --factors 321-479 --seed 12 --rounds 20 --effort 150 --starts neighbours,orbits
later --runs 1024 --factors 321-420 --seed 13 --rounds 30 --effort 150 --starts orbits
later --runs 1024 --factors 321-450 --seed 14 --rounds 25 --effort 150 --starts orbits
later --runs 2048,4096 --factors 27-65 --seed 14 --rounds 20 --effort 300
later --runs 4096 --factors 28-65 --seed 15 --rounds 25 --effort 400 --starts neighbours,orbits
later --runs 1024 --factors 321-479 --seed 15 --rounds 20 --effort 150 --starts neighbours,orbits
pass 16
pass 17
once prove later --together --runs 256 --factors 37-40
once prove later --together --runs 2048 --factors 19-32
once prove later --together --runs 4096 --factors 19-27
once prove later --runs 1024 --factors 29
later --runs 1024 --factors 233-274 --parent 5N/16 --seed 18 --rounds 18 --effort 100 --starts doubles,neighbours,orbits,pairs
later --runs 2048,4096 --factors 27-65 --seed 18 --rounds 18 --effort 200
pass 21
later --runs 1024 --factors 321-430 --seed 22 --rounds 30 --effort 150 --starts neighbours,orbits
pass 23
once prove later --runs 512 --factors 31
pass 24
later --runs 1024 --factors 80-99 --seed 25 --rounds 30 --effort 300 --starts neighbours,orbits
once merge data --best-only "$work/later"

# newest prints records without the proofs of an earlier edition, which a new run does not make.
newest() { sed -E 's/\{"method":"(columns|even)"[^}]*"\},?//g; s/,"check":"[^"]*"//' "$1"/*.jsonl; }
cmp <(newest "$work/data") <(newest catalog/records/data) && echo "The records are the same."
