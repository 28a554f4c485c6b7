format: 1
name: step
about: Flat stairs that give no slope to follow.
source: "Tang, Yu, Zhang, Li, Chen, Appl. Sci. 9(3):537, 2019, equation (40)"
notes:
  - The paper prints no floor. This is the usual step function, the sum of floor(x + 0.5)².
function: {shape: step, dimensions: 5, shift: 0}
