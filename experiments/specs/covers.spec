# The cover for equal demands beside the paper's, on cmtr with unit demands and no improvement.
#
#   treeroute bench experiments/specs/covers.spec --data ../shared/data --out covers.csv
#   treeroute report covers.csv --by kappa --across algorithm --columns cost/least

generate = grid nodes=2500 terminals=400 seed=1,2
generate = geometric nodes=2500 terminals=400 seed=1,2
generate = clustered nodes=2500 terminals=400 seed=1,2
generate = sparse nodes=2500 terminals=400 seed=1,2
files = steinlib/C/c08.stp, steinlib/C/c14.stp, steinlib/misc/mc11.stp

problem = cmtr
kappa = 3, 10, 30, 100
algorithm = cover, unit
improve = none
