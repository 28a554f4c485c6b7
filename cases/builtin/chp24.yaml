format: 1
name: chp24
about: The standard heat and power case.
source: Mohammadi-Ivatloo, Moradi-Dalvand, Rabiee, Electr. Power Syst. Res. 95, 2013
demand: {power: 2350, heat: 1250}
thermal:
  - {name: G1, min: 0, max: 680, cost: {p2: 0.00028, p: 8.1, fixed: 550}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G2, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 309}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G3, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 309}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G4, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G5, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G6, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G7, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G8, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G9, min: 60, max: 180, cost: {p2: 0.00324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G10, min: 40, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G11, min: 40, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G12, min: 55, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G13, min: 55, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
chp:
  - {name: CHP1, cost: {p2: 0.0345, p: 14.5, h2: 0.03, h: 4.2, ph: 0.031, fixed: 2650}, region: [{p: 98.8, h: 0}, {p: 81, h: 104.8}, {p: 215, h: 180}, {p: 247, h: 0}]}
  - {name: CHP2, cost: {p2: 0.0435, p: 36, h2: 0.027, h: 0.6, ph: 0.011, fixed: 1250}, region: [{p: 44, h: 0}, {p: 44, h: 15.9}, {p: 40, h: 75}, {p: 110.2, h: 135.6}, {p: 125.8, h: 32.4}, {p: 125.8, h: 0}]}
  - {name: CHP3, cost: {p2: 0.0345, p: 14.5, h2: 0.03, h: 4.2, ph: 0.031, fixed: 2650}, region: [{p: 98.8, h: 0}, {p: 81, h: 104.8}, {p: 215, h: 180}, {p: 247, h: 0}]}
  - {name: CHP4, cost: {p2: 0.0435, p: 36, h2: 0.027, h: 0.6, ph: 0.011, fixed: 1250}, region: [{p: 44, h: 0}, {p: 44, h: 15.9}, {p: 40, h: 75}, {p: 110.2, h: 135.6}, {p: 125.8, h: 32.4}, {p: 125.8, h: 0}]}
  - {name: CHP5, cost: {p2: 0.1035, p: 34.5, h2: 0.025, h: 2.203, ph: 0.051, fixed: 2650}, region: [{p: 20, h: 0}, {p: 10, h: 40}, {p: 45, h: 55}, {p: 60, h: 0}]}
  - {name: CHP6, cost: {p2: 0.072, p: 20, h2: 0.02, h: 2.34, ph: 0.04, fixed: 1565}, region: [{p: 35, h: 0}, {p: 35, h: 20}, {p: 90, h: 45}, {p: 90, h: 25}, {p: 105, h: 0}]}
boilers:
  - {name: H1, min: 0, max: 2695.2, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
  - {name: H2, min: 0, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
  - {name: H3, min: 0, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
  - {name: H4, min: 0, max: 120, cost: {h2: 0.052, h: 3.0651, fixed: 480}}
  - {name: H5, min: 0, max: 120, cost: {h2: 0.052, h: 3.0651, fixed: 480}}
