# Wind farms whose cables must not cross, against the published layouts. Their tables name sites and capacities in words
# of their own, so awk first makes one reference table of them.
#
#   awk -F, 'BEGIN { print "file,kappa,cables,best" } FNR == 1 { next }
#     FILENAME ~ /priced/ { print "wind_priced/" $3 ".csv,,wind_priced/cables_" $1 ".csv," $8 }
#     FILENAME ~ /farms/ { print "windfarms/" $1 ".csv," $4 ",," $8 }
#     FILENAME ~ /areas/ && $3 == "branched" { print "wind_areas/" $1 ".csv," $2 ",," $9 }' \
#     ../shared/data/wind{_priced,farms,_areas}/best_known.csv > published.csv
#   treeroute bench experiments/specs/radial.spec --data ../shared/data --best "$PWD/published.csv" --out radial.csv
#   treeroute report radial.csv --by set --columns runs,cost/best,max:cost/best,at-best

problem = cmst
no-crossings = yes
improve = search
threads = 2
time-limit = 10

[priced-horns-rev-1]
files = wind_priced/horns_rev_1.csv
feeders = 10
cables = wind_priced/cables_01.csv, wind_priced/cables_02.csv, wind_priced/cables_03.csv, wind_priced/cables_04.csv
cables = wind_priced/cables_05.csv, wind_priced/cables_06.csv

[priced-kentish-flats]
files = wind_priced/kentish_flats.csv
cables = wind_priced/cables_07.csv, wind_priced/cables_08.csv, wind_priced/cables_09.csv, wind_priced/cables_10.csv
cables = wind_priced/cables_12.csv, wind_priced/cables_13.csv, wind_priced/cables_14.csv, wind_priced/cables_15.csv

[priced-ormonde]
files = wind_priced/ormonde.csv
feeders = 4
cables = wind_priced/cables_16.csv, wind_priced/cables_17.csv, wind_priced/cables_18.csv, wind_priced/cables_19.csv

[priced-dantysk]
files = wind_priced/dantysk.csv
feeders = 10
cables = wind_priced/cables_20.csv, wind_priced/cables_21.csv

[priced-thanet]
files = wind_priced/thanet.csv
feeders = 10
cables = wind_priced/cables_26.csv, wind_priced/cables_27.csv, wind_priced/cables_28.csv, wind_priced/cables_29.csv

[lengths]
files = windfarms/anholt.csv, windfarms/dantysk.csv, windfarms/horns_rev_1.csv
files = windfarms/london_array.csv, windfarms/ormonde.csv, windfarms/ronne_bank_north.csv
files = windfarms/ronne_bank_south.csv, windfarms/tess.csv, windfarms/tess3.csv
files = windfarms/thanet.csv, windfarms/west_of_duddon_sands.csv
kappa = 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
time-limit = 5

# The published layout of yi_2019 has the fewest feeders over both substations, which no option asks for.
[area-yi-2019]
files = wind_areas/yi_2019.csv
area = wind_areas/yi_2019.area.csv
kappa = 6

[area-taylor-2023]
files = wind_areas/taylor_2023.csv
area = wind_areas/taylor_2023.area.csv
kappa = 12

[area-iea-regular]
files = wind_areas/iea_regular.csv
area = wind_areas/iea_regular.area.csv
kappa = 7

[area-iea-irregular]
files = wind_areas/iea_irregular.csv
area = wind_areas/iea_irregular.area.csv
kappa = 7
