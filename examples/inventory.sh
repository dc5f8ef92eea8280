#!/usr/bin/env bash
# The daily cost of a shop that orders up to LEVEL units each day, and gets them LEAD days later.
while read -r level demand lead seed; do
  awk -v level="$level" -v demand="$demand" -v lead="$lead" -v seed="$seed" 'BEGIN {
    srand(seed); stock = level
    for (day = 1; day <= 100; day++) {
      sold[day] = -demand * log(1 - rand()); stock += sold[day - lead] - sold[day]
      cost += stock > 0 ? stock : -4 * stock }
    print cost / 100 }'
done
