# The Steiner oracles against the best known trees.
#
#   treeroute bench experiments/specs/oracles.spec --data ../shared/data --out oracles.csv
#   treeroute report oracles.csv --by set,oracle,time-limit \
#     --columns runs,failed,gap-to-best,max:gap-to-best,at-best,optimal,seconds,max:seconds

problem = steiner
improve = none

[track1]
files = pace/Track1
best = pace/best_known.csv
oracle = mehlhorn, mst, path, zelikovsky, loss
time-limit = 10

[track1-local]
files = pace/Track1
best = pace/best_known.csv
oracle = local
time-limit = 1

[track1-exact]
files = pace/Track1
best = pace/best_known.csv
oracle = exact
time-limit = 10
threads = 2

[track3]
files = pace/Track3
best = pace/best_known.csv
oracle = mehlhorn, mst, path, zelikovsky, loss
time-limit = 5

[track3-local]
files = pace/Track3
best = pace/best_known.csv
oracle = local
time-limit = 15
threads = 2

[track3-proofs]
files = pace/Track3
best = pace/best_known.csv
oracle = lp, exact
time-limit = 5

[streets]
files = steinlib/vienna, osm/liechtenstein.stp.gz
oracle = exact
time-limit = 60
threads = 2

[B-lp]
files = steinlib/B
best = steinlib/optima.csv
oracle = lp
time-limit = 20

[C-lp]
files = steinlib/C
best = steinlib/optima.csv
oracle = lp
time-limit = 20

[B-C-lp-round]
files = steinlib/B, steinlib/C
best = steinlib/optima.csv
oracle = lp-round
time-limit = 5
