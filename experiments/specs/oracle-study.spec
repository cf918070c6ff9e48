# Does a better Steiner oracle give a better routing, before and after improvement, as kappa * lambda varies?
# The search is limited by its moves and not by the clock, so every cost can be reproduced.
#
#   treeroute bench experiments/specs/oracle-study.spec --data ../shared/data --out study.csv
#   treeroute report study.csv --by oracle --where improve=none --columns tree/least,oracle-seconds
#   treeroute report study.csv --by improve,capacity --across oracle
#   treeroute report study.csv --out study.html

generate = grid nodes=625 terminals=100 seed=1,2
generate = geometric nodes=625 terminals=100 seed=1,2
generate = clustered nodes=625 terminals=100 seed=1,2
generate = sparse nodes=625 terminals=100 seed=1,2
files = steinlib/C/c08.stp, steinlib/C/c14.stp, steinlib/misc/mc11.stp

problem = ctr
kappa = 4, 16, 64
lambda = 1, 4

[oracles]
oracle = mehlhorn, path, zelikovsky, loss, lp-round, local patience=20
improve = none, quick

[search]
oracle = mehlhorn, local patience=20
improve = search
iterations = 25000
