# Kinds of work with graphs, capacities and prices that nothing was tuned on. Keep it so: choose with other instances.
#
#   treeroute bench experiments/specs/kinds/held-out.spec --out held-out.csv --improve quick
#   treeroute bench experiments/specs/kinds/held-out.spec --out searched.csv --improve search --bound strong --time-limit 10
#   treeroute report held-out.csv searched.csv --by set --across improve --columns cost/least,cost/bound,seconds

threads = 2

[heat]
generate = clustered nodes=26000 terminals=5000 demands=4..40 seed=101
problem = cnd
cables = other-pipes.csv

[fibre]
generate = geometric nodes=26000 terminals=3500 demands=1..4 seed=102
kappa = 24
cables = other-fibres.csv

[fibre-with-trenches]
generate = grid nodes=32400 terminals=5000 demands=1..4 seed=103
kappa = 24
cables = other-fibres.csv
trench = 15

[roomy-copies]
generate = geometric nodes=26000 terminals=3500 demands=1..6 seed=104
kappa = 96
lambda = 12

[tight-routes]
generate = clustered nodes=26000 terminals=5000 demands=2..24 seed=105
kappa = 32
lambda = 4

[long-routes]
generate = clustered nodes=26000 terminals=5000 demands=1..8 seed=106
problem = cmtr
kappa = 1000

[random-graph]
generate = sparse nodes=12000 terminals=1500 demands=1..8 seed=107
problem = cnd
lambda = 60

[steiner]
generate = geometric nodes=40000 terminals=4000 seed=108
problem = steiner
