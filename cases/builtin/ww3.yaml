format: 1
name: ww3
about: "The textbook case: equal incremental cost."
source: Wood and Wollenberg, Power Generation, Operation and Control, example 3A
notes:
  - The book gives 8,194.36 $/h, at an incremental cost of 9.148 $/MWh.
demand: {power: 850}
thermal:
  - {name: G1, min: 150, max: 600, cost: {p2: 0.001562, p: 7.92, fixed: 561}}
  - {name: G2, min: 100, max: 400, cost: {p2: 0.00194, p: 7.85, fixed: 310}}
  - {name: G3, min: 50, max: 200, cost: {p2: 0.00482, p: 7.97, fixed: 78}}
