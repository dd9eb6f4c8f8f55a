ana: [north, south]
bo: [north]
