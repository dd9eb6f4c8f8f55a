"""The steps that `solve` takes before a solver runs, and undoes in its result: promises and the lottery."""
