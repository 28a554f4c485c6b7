format: 1
name: chp5
about: Non-convex regions and a cubic cost.
source: Vasebi, Fesanghary, Bathaee, Int. J. Electr. Power Energy Syst. 29, 2007
notes:
  - Also commonly solved for 250 MW with 175 MWth, and for 160 MW with 220 MWth.
  - Some papers give CHP3 an h of 2.3, and so report costs about 1 $/h lower.
demand: {power: 300, heat: 150}
thermal:
  - {name: G1, min: 35, max: 135, cost: {p3: 0.000115, p2: 0.00172, p: 7.6997, fixed: 254.8863}}
chp:
  - {name: CHP1, cost: {p2: 0.0435, p: 36, h2: 0.027, h: 0.6, ph: 0.011, fixed: 1250}, region: [{p: 44, h: 0}, {p: 44, h: 15.9}, {p: 40, h: 75}, {p: 110.2, h: 135.6}, {p: 125.8, h: 32.4}, {p: 125.8, h: 0}]}
  - {name: CHP2, cost: {p2: 0.1035, p: 34.5, h2: 0.025, h: 2.203, ph: 0.051, fixed: 2650}, region: [{p: 20, h: 0}, {p: 10, h: 40}, {p: 45, h: 55}, {p: 60, h: 0}]}
  - {name: CHP3, cost: {p2: 0.072, p: 20, h2: 0.02, h: 2.34, ph: 0.04, fixed: 1565}, region: [{p: 35, h: 0}, {p: 35, h: 20}, {p: 90, h: 45}, {p: 90, h: 25}, {p: 105, h: 0}]}
boilers:
  - {name: H1, min: 0, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
