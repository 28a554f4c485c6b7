format: 1
name: eld40
about: The standard hard case for a search.
source: Sinha, Chakrabarti, Chattopadhyay, IEEE Trans. Evol. Comput. 7(1), 2003
demand: {power: 10500}
thermal:
  - {name: G1, min: 36, max: 114, cost: {p2: 0.0069, p: 6.73, fixed: 94.705}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G2, min: 36, max: 114, cost: {p2: 0.0069, p: 6.73, fixed: 94.705}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G3, min: 60, max: 120, cost: {p2: 0.02028, p: 7.07, fixed: 309.54}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G4, min: 80, max: 190, cost: {p2: 0.00942, p: 8.18, fixed: 369.03}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G5, min: 47, max: 97, cost: {p2: 0.0114, p: 5.35, fixed: 148.89}, valve: {amplitude: 120, frequency: 0.077}}
  - {name: G6, min: 68, max: 140, cost: {p2: 0.01142, p: 8.05, fixed: 222.33}, valve: {amplitude: 100, frequency: 0.084}}
  - {name: G7, min: 110, max: 300, cost: {p2: 0.00357, p: 8.03, fixed: 287.71}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G8, min: 135, max: 300, cost: {p2: 0.00492, p: 6.99, fixed: 391.98}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G9, min: 135, max: 300, cost: {p2: 0.00573, p: 6.6, fixed: 455.76}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G10, min: 130, max: 300, cost: {p2: 0.00605, p: 12.9, fixed: 722.82}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G11, min: 94, max: 375, cost: {p2: 0.00515, p: 12.9, fixed: 635.2}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G12, min: 94, max: 375, cost: {p2: 0.00569, p: 12.8, fixed: 654.69}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G13, min: 125, max: 500, cost: {p2: 0.00421, p: 12.5, fixed: 913.4}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G14, min: 125, max: 500, cost: {p2: 0.00752, p: 8.84, fixed: 1760.4}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G15, min: 125, max: 500, cost: {p2: 0.00708, p: 9.15, fixed: 1728.3}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G16, min: 125, max: 500, cost: {p2: 0.00708, p: 9.15, fixed: 1728.3}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G17, min: 220, max: 500, cost: {p2: 0.00313, p: 7.97, fixed: 647.85}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G18, min: 220, max: 500, cost: {p2: 0.00313, p: 7.95, fixed: 649.69}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G19, min: 242, max: 550, cost: {p2: 0.00313, p: 7.97, fixed: 647.83}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G20, min: 242, max: 550, cost: {p2: 0.00313, p: 7.97, fixed: 647.81}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G21, min: 254, max: 550, cost: {p2: 0.00298, p: 6.63, fixed: 785.96}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G22, min: 254, max: 550, cost: {p2: 0.00298, p: 6.63, fixed: 785.96}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G23, min: 254, max: 550, cost: {p2: 0.00284, p: 6.66, fixed: 794.53}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G24, min: 254, max: 550, cost: {p2: 0.00284, p: 6.66, fixed: 794.53}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G25, min: 254, max: 550, cost: {p2: 0.00277, p: 7.1, fixed: 801.32}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G26, min: 254, max: 550, cost: {p2: 0.00277, p: 7.1, fixed: 801.32}, valve: {amplitude: 300, frequency: 0.035}}
  - {name: G27, min: 10, max: 150, cost: {p2: 0.52124, p: 3.33, fixed: 1055.1}, valve: {amplitude: 120, frequency: 0.077}}
  - {name: G28, min: 10, max: 150, cost: {p2: 0.52124, p: 3.33, fixed: 1055.1}, valve: {amplitude: 120, frequency: 0.077}}
  - {name: G29, min: 10, max: 150, cost: {p2: 0.52124, p: 3.33, fixed: 1055.1}, valve: {amplitude: 120, frequency: 0.077}}
  - {name: G30, min: 47, max: 97, cost: {p2: 0.0114, p: 5.35, fixed: 148.89}, valve: {amplitude: 120, frequency: 0.077}}
  - {name: G31, min: 60, max: 190, cost: {p2: 0.0016, p: 6.43, fixed: 222.92}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G32, min: 60, max: 190, cost: {p2: 0.0016, p: 6.43, fixed: 222.92}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G33, min: 60, max: 190, cost: {p2: 0.0016, p: 6.43, fixed: 222.92}, valve: {amplitude: 150, frequency: 0.063}}
  - {name: G34, min: 90, max: 200, cost: {p2: 0.0001, p: 8.95, fixed: 107.87}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G35, min: 90, max: 200, cost: {p2: 0.0001, p: 8.62, fixed: 116.58}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G36, min: 90, max: 200, cost: {p2: 0.0001, p: 8.62, fixed: 116.58}, valve: {amplitude: 200, frequency: 0.042}}
  - {name: G37, min: 25, max: 110, cost: {p2: 0.0161, p: 5.88, fixed: 307.45}, valve: {amplitude: 80, frequency: 0.098}}
  - {name: G38, min: 25, max: 110, cost: {p2: 0.0161, p: 5.88, fixed: 307.45}, valve: {amplitude: 80, frequency: 0.098}}
  - {name: G39, min: 25, max: 110, cost: {p2: 0.0161, p: 5.88, fixed: 307.45}, valve: {amplitude: 80, frequency: 0.098}}
  - {name: G40, min: 242, max: 550, cost: {p2: 0.00313, p: 7.97, fixed: 647.83}, valve: {amplitude: 300, frequency: 0.035}}
