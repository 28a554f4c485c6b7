format: 1
name: sphere
about: "One smooth bowl: speed of convergence."
source: "Tang, Yu, Zhang, Li, Chen, Appl. Sci. 9(3):537, 2019, equation (39)"
function: {shape: sphere, dimensions: 2, shift: 0}
