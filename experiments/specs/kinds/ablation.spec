# What each part of the default search gains, on kinds of work that differ in graph, capacities and prices. Each value of
# `tune` switches one part off, but for the first, which changes nothing.
#
#   treeroute bench experiments/specs/kinds/ablation.spec --out ablation.csv
#   treeroute report ablation.csv --by options --across set --columns cost/least

seed = 1..2
tune = stem=4, subtree_reach=0, smoothing=0, route_fill=1, trial_share=0.01
tune = ejection_tries=0, far_distances=0, savings_bias=0, region_groups=0
tune = most_start_share=1, stem=0, retraction=0, plateau_slope=0, pick_up=0, most_ejections=0, nodes_for_corridors=1e9

[heat]
generate = geometric nodes=10000 terminals=1500 demands=1..12 seed=41
problem = cnd
cables = pipes.csv
tune = stem=4, subtree_reach=0, smoothing=0

[priced]
generate = geometric nodes=10000 terminals=1500 demands=1..12 seed=42
kappa = 36
cables = fibres.csv

[grid]
generate = grid nodes=14400 terminals=1500 demands=1..10 seed=43
kappa = 50
lambda = 4

[tight]
generate = clustered nodes=10000 terminals=2000 demands=1..16 seed=44
kappa = 20
lambda = 3

[long]
generate = clustered nodes=10000 terminals=2000 demands=1..16 seed=45
problem = cmtr
kappa = 900

[few]
generate = geometric nodes=20000 terminals=150 seed=46
kappa = 6
lambda = 3

[points]
generate = geometric nodes=2000 degree=16 terminals=all demands=1..10 seed=47
problem = cmtr
kappa = 120
