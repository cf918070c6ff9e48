# Does a better Steiner oracle give a better routing, before and after improvement, as the capacity and the trench
# price vary? The search is limited by its moves and not by the clock.
#
#   treeroute bench experiments/specs/oracle-study.spec --data ../shared/data --out study.csv
#   treeroute report study.csv --by oracle --where improve=none --columns tree/least,oracle-seconds
#   treeroute report study.csv --by improve,trench,capacity --across oracle --columns cost/least
#   treeroute report study.csv --out study.html

generate = grid nodes=10000 terminals=1000 seed=1
generate = geometric nodes=10000 terminals=1000 seed=1
generate = clustered nodes=10000 terminals=1000 seed=1
files = steinlib/vienna/G207.stp

problem = ctr
kappa = 4, 64
lambda = 4
trench = 0, 15
oracle = mehlhorn, zelikovsky, local patience=20

[oracles]
improve = none, quick

[search]
improve = search
iterations = 25000
