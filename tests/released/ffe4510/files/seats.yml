north: 1
south: 1
