format: 1
name: chp7
about: Heat and power with valve points and losses.
source: Basu, Expert Syst. Appl. 38, 2011; Mohammadi-Ivatloo et al., Electr. Power Syst. Res. 95, 2013
notes:
  - The loss matrix is the variant scaled by 1e-7, which one source prints whole. The variant scaled by 1e-6 has an optimum of 10,111.06 $/h.
demand: {power: 600, heat: 150}
thermal:
  - {name: G1, min: 10, max: 75, cost: {p2: 0.008, p: 2, fixed: 25}, valve: {amplitude: 100, frequency: 0.042}}
  - {name: G2, min: 20, max: 125, cost: {p2: 0.003, p: 1.8, fixed: 60}, valve: {amplitude: 140, frequency: 0.04}}
  - {name: G3, min: 30, max: 175, cost: {p2: 0.0012, p: 2.1, fixed: 100}, valve: {amplitude: 160, frequency: 0.038}}
  - {name: G4, min: 40, max: 250, cost: {p2: 0.001, p: 2, fixed: 120}, valve: {amplitude: 180, frequency: 0.037}}
chp:
  - {name: CHP1, cost: {p2: 0.0345, p: 14.5, h2: 0.03, h: 4.2, ph: 0.031, fixed: 2650}, region: [{p: 98.8, h: 0}, {p: 81, h: 104.8}, {p: 215, h: 180}, {p: 247, h: 0}]}
  - {name: CHP2, cost: {p2: 0.0435, p: 36, h2: 0.027, h: 0.6, ph: 0.011, fixed: 1250}, region: [{p: 44, h: 0}, {p: 44, h: 15.9}, {p: 40, h: 75}, {p: 110.2, h: 135.6}, {p: 125.8, h: 32.4}, {p: 125.8, h: 0}]}
boilers:
  - {name: H1, min: 0, max: 2695.2, cost: {h2: 0.038, h: 2.0109, fixed: 950}}
losses:
  b:
    - [4.9e-06, 1.4e-06, 1.5e-06, 1.5e-06, 2.0e-06, 2.5e-06]
    - [1.4e-06, 4.5e-06, 1.6e-06, 2.0e-06, 1.8e-06, 1.9e-06]
    - [1.5e-06, 1.6e-06, 3.9e-06, 1.0e-06, 1.2e-06, 1.5e-06]
    - [1.5e-06, 2.0e-06, 1.0e-06, 4.0e-06, 1.4e-06, 1.1e-06]
    - [2.0e-06, 1.8e-06, 1.2e-06, 1.4e-06, 3.5e-06, 1.7e-06]
    - [2.5e-06, 1.9e-06, 1.5e-06, 1.1e-06, 1.7e-06, 3.9e-06]
  b00: 0
