format: 1
name: rastrigin
about: A grid of local minima to escape from.
source: "Tang, Yu, Zhang, Li, Chen, Appl. Sci. 9(3):537, 2019, equation (41)"
function: {shape: rastrigin, dimensions: 2, shift: 0}
