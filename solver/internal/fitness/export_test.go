package fitness

import "dispatchlab/model"

var Arch = arch

const TableCells = tableCells

func Tabulate(plant model.Renewable) func(float64) float64 { return newCostTable(plant).at }
