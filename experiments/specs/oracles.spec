# The Steiner oracles against the best known trees.
#
#   treeroute bench experiments/specs/oracles.spec --data ../shared/data --out oracles.csv
#   treeroute report oracles.csv --by set,oracle,time-limit \
#     --columns runs,failed,gap-to-best,max:gap-to-best,at-best,optimal,seconds,max:seconds

problem = steiner
improve = none
best = pace/best_known.csv, steinlib/optima.csv

[track1]
files = pace/Track1
oracle = mehlhorn, mst, path, zelikovsky, loss
time-limit = 10

[track1-local]
files = pace/Track1
oracle = local
time-limit = 1

[track1-exact]
files = pace/Track1
oracle = exact
time-limit = 10
threads = 2

[track3]
files = pace/Track3
oracle = mehlhorn, mst, path, zelikovsky, loss
time-limit = 5

[track3-local]
files = pace/Track3
oracle = local
time-limit = 15
threads = 2

[track3-proofs]
files = pace/Track3
oracle = lp, exact
time-limit = 5

[streets]
files = steinlib/vienna, osm/liechtenstein.stp.gz
oracle = exact
time-limit = 60
threads = 2

[B-lp]
files = steinlib/B
oracle = lp
time-limit = 20

[C-lp]
files = steinlib/C
oracle = lp
time-limit = 20

[B-C-lp-round]
files = steinlib/B, steinlib/C
oracle = lp-round
time-limit = 5
