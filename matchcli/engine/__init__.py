"""Model in, result out. Nothing here prints, exits or reads a file. Start with `solve`."""
