format: 1
name: eld6
about: Losses, prohibited zones and ramp limits.
source: Gaing, IEEE Trans. Power Syst. 18(3), 2003
notes:
  - b00 is 0.56 MW, which reproduces the losses that Gaing reports. Results near 15,443 $/h come from using 0.056 MW.
demand: {power: 1263}
thermal:
  - {name: G1, min: 100, max: 500, cost: {p2: 0.007, p: 7, fixed: 240}, zones: [[210, 240], [350, 380]], ramp: {from: 440, up: 80, down: 120}}
  - {name: G2, min: 50, max: 200, cost: {p2: 0.0095, p: 10, fixed: 200}, zones: [[90, 110], [140, 160]], ramp: {from: 170, up: 50, down: 90}}
  - {name: G3, min: 80, max: 300, cost: {p2: 0.009, p: 8.5, fixed: 220}, zones: [[150, 170], [210, 240]], ramp: {from: 200, up: 65, down: 100}}
  - {name: G4, min: 50, max: 150, cost: {p2: 0.009, p: 11, fixed: 200}, zones: [[80, 90], [110, 120]], ramp: {from: 150, up: 50, down: 90}}
  - {name: G5, min: 50, max: 200, cost: {p2: 0.008, p: 10.5, fixed: 220}, zones: [[90, 110], [140, 150]], ramp: {from: 190, up: 50, down: 90}}
  - {name: G6, min: 50, max: 120, cost: {p2: 0.0075, p: 12, fixed: 190}, zones: [[75, 85], [100, 105]], ramp: {from: 110, up: 50, down: 90}}
losses:
  b:
    - [1.7e-05, 1.2e-05, 7.0e-06, -1.0e-06, -5.0e-06, -2.0e-06]
    - [1.2e-05, 1.4e-05, 9.0e-06, 1.0e-06, -6.0e-06, -1.0e-06]
    - [7.0e-06, 9.0e-06, 3.1e-05, 0, -1.0e-05, -6.0e-06]
    - [-1.0e-06, 1.0e-06, 0, 2.4e-05, -6.0e-06, -8.0e-06]
    - [-5.0e-06, -6.0e-06, -1.0e-05, -6.0e-06, 0.000129, -2.0e-06]
    - [-2.0e-06, -1.0e-06, -6.0e-06, -8.0e-06, -2.0e-06, 0.00015]
  b0: [-0.0003908, -0.0001297, 0.0007047, 5.91e-05, 0.0002161, -0.0006635]
  b00: 0.56
