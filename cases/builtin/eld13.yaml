format: 1
name: eld13
about: Valve points make many local optima.
source: Sinha, Chakrabarti, Chattopadhyay, IEEE Trans. Evol. Comput. 7(1), 2003
notes:
  - Also commonly solved for a demand of 2,520 MW.
demand: {power: 1800}
thermal:
  - {name: G1, min: 0, max: 680, cost: {p2: 0.00028, p: 8.1, fixed: 550}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G2, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 309}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G3, min: 0, max: 360, cost: {p2: 0.00056, p: 8.1, fixed: 307}, valve: {amplitude: 200, frequency: 0.042}}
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
