#!/usr/bin/env bash
# Makes the runs that `stokrig start` or `next` asks for, for a shop that starts each day with DESIGN units.
# A run is 50 days, and gives the mean units left over (cost) and the mean share of demand that is met (fill).
awk -F, 'NR == 1 { print "design,demand,spread,seed,cost,fill"; next }
  { for (seed = $5; seed < $5 + $4; seed++) {
      srand(seed); cost = fill = 0
      for (day = 1; day <= 50; day++) {
        wanted = $2 * exp($3 * sqrt(-2 * log(1 - rand())) * cos(6.283185307 * rand()))
        cost += wanted < $1 ? $1 - wanted : 0; fill += wanted < $1 ? 1 : $1 / wanted }
      printf "%s,%s,%s,%d,%.6f,%.6f\n", $1, $2, $3, seed, cost / 50, fill / 50 } }' "$@"
