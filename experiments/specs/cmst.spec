# cmst on OR-Library against the best known trees.
#
#   treeroute bench experiments/specs/cmst.spec --data ../shared/data --out cmst.csv
#   treeroute report cmst.csv --by set --columns runs,cost/best,max:cost/best,at-best

problem = cmst
table = orlib/best_known.csv
improve = search

[tc80]
files = orlib/capmst1.txt
instance = tc80-1, tc80-2, tc80-3
time-limit = 2

[te80]
files = orlib/capmst1.txt
instance = te80-1, te80-2, te80-3
time-limit = 2

[cm50]
files = orlib/capmst2.txt
instance = cm50r1, cm50r2, cm50r3
time-limit = 2

[cm100]
files = orlib/capmst2.txt
instance = cm100r1, cm100r2, cm100r3
time-limit = 5
threads = 2

[cm200]
files = orlib/capmst2.txt
instance = cm200r1, cm200r2, cm200r3
time-limit = 10
threads = 2
