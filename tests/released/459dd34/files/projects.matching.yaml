# First come, first served. It is feasible, but not stable.
matching: {ivo: compilers, jun: compilers, kim: databases, lev: databases, mia: networks}
