format: 1
name: eld3
about: Valve points, on just three units.
source: Walters and Sheble, IEEE Trans. Power Syst. 8(3), 1993
demand: {power: 850}
thermal:
  - {name: G1, min: 100, max: 600, cost: {p2: 0.001562, p: 7.92, fixed: 561}, valve: {amplitude: 300, frequency: 0.0315}}
  - {name: G2, min: 100, max: 400, cost: {p2: 0.00194, p: 7.85, fixed: 310}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G3, min: 50, max: 200, cost: {p2: 0.00482, p: 7.97, fixed: 78}, valve: {amplitude: 150, frequency: 0.063}}
