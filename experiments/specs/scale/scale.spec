# Cost and bound at size, on two threads: against Esau and Williams' baseline, known optima, and the run's own bound.
#
#   experiments/specs/scale/files ../shared/data scale
#   treeroute bench experiments/specs/scale/scale.spec --data scale --out scale.csv
#   treeroute report scale.csv --by set,instance --columns cost,cost/best,bound/best,cost/bound,seconds
#   treeroute report scale.csv --where set=joined,joined-search --by improve --out scale.svg

threads = 2

[savings]
files = *.vrp
problem = cmtr
algorithm = savings
improve = none

[points]
files = *.vrp
problem = cmtr

[points-search]
files = *.vrp
problem = cmtr
improve = search
time-limit = 30

[joined]
generate = joined terminals=1000,10000,114000

[joined-search]
generate = joined terminals=1000,10000,114000
improve = search
bound = strong
time-limit = 20

[joined-b]
generate = joined parts=B terminals=114000

[joined-b-search]
generate = joined parts=B terminals=114000
improve = search
bound = strong
time-limit = 20

[networks]
files = city.stp
generate = grid nodes=100000,1000000 demands=1..10 kappa=50 lambda=4

[networks-search]
files = city.stp
generate = grid nodes=1000000 demands=1..10 kappa=50 lambda=4
improve = search
bound = strong
time-limit = 40

[grid-search]
generate = grid nodes=100000 demands=1..10 kappa=50 lambda=4
improve = search
bound = strong
time-limit = 30
