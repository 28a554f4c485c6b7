format: 1
name: tang27
about: "The paper's system: heat and power, with wind and solar."
source: "Tang, Yu, Zhang, Li, Chen, Appl. Sci. 9(3):537, 2019"
notes:
  - "The letters over Table 3 do not match equation (17). Its columns are read as P², P, H², H, P·H and the constant, as in the standard systems."
  - Table 5 prints a cut-in speed of 15 m/s and a rated speed of 5. The two are exchanged here.
  - Each PV plant has the 150 MW of the text; the panel figures of Table 5 would give 7.84 MW. Its k and c are taken as the Beta shapes.
  - G8 and G9 keep the printed p2 of 0.000324, where the standard systems have 0.00324.
  - The CHP regions are the standard A to D of the literature, as Figure 9 was not available. The paper gives no loss data, so there are no losses.
  - The costs printed in Table 6 cannot be reproduced from the paper's data.
demand: {power: 3837.136, heat: 615.372}
thermal:
  - {name: G1, min: 10, max: 75, cost: {p2: 0.008, p: 2, fixed: 25}, valve: {amplitude: 100, frequency: 0.042}}
  - {name: G2, min: 20, max: 125, cost: {p2: 0.003, p: 1.8, fixed: 60}, valve: {amplitude: 140, frequency: 0.04}}
  - {name: G3, min: 30, max: 175, cost: {p2: 0.0012, p: 2.1, fixed: 100}, valve: {amplitude: 160, frequency: 0.038}}
  - {name: G4, min: 40, max: 250, cost: {p2: 0.001, p: 2, fixed: 120}, valve: {amplitude: 180, frequency: 0.037}}
  - {name: G5, min: 0, max: 680, cost: {p2: 0.00028, p: 8.1, fixed: 550}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G6, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 309}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G7, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 309}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G8, min: 60, max: 180, cost: {p2: 0.000324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G9, min: 60, max: 180, cost: {p2: 0.000324, p: 7.74, fixed: 240}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G10, min: 40, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G11, min: 40, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G12, min: 55, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G13, min: 55, max: 120, cost: {p2: 0.00284, p: 8.6, fixed: 126}, valve: {amplitude: 100, frequency: 0.084}}
chp:
  - {name: CHP1, cost: {p2: 0.0345, p: 14.5, h2: 0.03, h: 4.2, ph: 0.031, fixed: 2650}, region: [{p: 98.8, h: 0}, {p: 81, h: 104.8}, {p: 215, h: 180}, {p: 247, h: 0}]}
  - {name: CHP2, cost: {p2: 0.0435, p: 36, h2: 0.027, h: 0.6, ph: 0.011, fixed: 1250}, region: [{p: 44, h: 0}, {p: 44, h: 15.9}, {p: 40, h: 75}, {p: 110.2, h: 135.6}, {p: 125.8, h: 32.4}, {p: 125.8, h: 0}]}
  - {name: CHP3, cost: {p2: 0.1035, p: 34.5, h2: 0.025, h: 2.203, ph: 0.051, fixed: 2650}, region: [{p: 20, h: 0}, {p: 10, h: 40}, {p: 45, h: 55}, {p: 60, h: 0}]}
  - {name: CHP4, cost: {p2: 0.072, p: 20, h2: 0.02, h: 2.34, ph: 0.04, fixed: 1565}, region: [{p: 35, h: 0}, {p: 35, h: 20}, {p: 90, h: 45}, {p: 90, h: 25}, {p: 105, h: 0}]}
boilers:
  - {name: H1, min: 0, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
  - {name: H2, min: 0, max: 60, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
  - {name: H3, min: 0, max: 120, cost: {h2: 0.052, h: 3.0651, fixed: 480}}
  - {name: H4, min: 0, max: 120, cost: {h2: 0.052, h: 3.0651, fixed: 480}}
wind:
  - {name: WT1, rated: 130, weibull: {shape: 2, scale: 15}, speed: {cut_in: 5, rated: 15, cut_out: 45}, price: {direct: 120, under: 15, over: 20}}
  - {name: WT2, rated: 94, weibull: {shape: 2, scale: 15}, speed: {cut_in: 5, rated: 15, cut_out: 45}, price: {direct: 120, under: 15, over: 20}}
  - {name: WT3, rated: 94, weibull: {shape: 2, scale: 15}, speed: {cut_in: 5, rated: 15, cut_out: 45}, price: {direct: 120, under: 15, over: 20}}
solar:
  - {name: PV1, rated: 150, beta: {alpha: 0.95, beta: 0.95}, price: {direct: 200, under: 15, over: 20}}
  - {name: PV2, rated: 150, beta: {alpha: 0.95, beta: 0.95}, price: {direct: 200, under: 15, over: 20}}
  - {name: PV3, rated: 150, beta: {alpha: 0.95, beta: 0.95}, price: {direct: 200, under: 15, over: 20}}
