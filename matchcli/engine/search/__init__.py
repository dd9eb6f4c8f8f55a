"""The search for coalitionally stable matchings. `find` is the way in, and describes the method."""
