north: [bo, ana]
south: [ana]
